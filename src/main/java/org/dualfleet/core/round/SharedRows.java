package org.dualfleet.core.round;

import java.io.Serializable;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowStatistics;

/**
 * What the driver tells every block about the shared rows, those that several components touch.
 * From it a block derives its allotment: private limits that add up to the shared ones, so that it
 * can work as if it were alone.
 *
 * @param load the total of all blocks after the last round
 * @param relativePenalty see {@link RowStatistics#penalty}
 * @param level see {@link PeakLevels#byRow}. A block's part of a peak begins at this level.
 * @param rowOwner for {@link Split#ROOM_TO_OWNER}, a block for each row
 */
public record SharedRows(
    double[] load,
    double[] price,
    double[] relativePenalty,
    double[] level,
    Split split,
    int[] rowOwner)
    implements Serializable {

  /** How a shared row is divided. */
  public enum Split {
    /** A block keeps its load, and gets a share of the room left, or of the excess. */
    ROOM_BY_SHARE,
    /**
     * The row's owner takes as much of the room or excess as one block easily can, and only the
     * rest is shared. A share can be too small for any subsystem; this way no scraps are wasted.
     */
    ROOM_TO_OWNER,
    /** A block gets its share of the limit, whatever its load: doing nothing then always fits. */
    LIMIT_BY_SHARE
  }
}
