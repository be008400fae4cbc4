package org.dualfleet.core;

import java.io.Serializable;

/**
 * What the driver tells every block about the shared rows, those that more than one block touches.
 * From it a block derives its allotment: private limits that add up to the shared ones, so that it
 * can work as if it were alone.
 *
 * @param load the total of all blocks after the last round
 * @param price the paper's μ − λ
 * @param step see {@link Multipliers#step}
 * @param meanPrice see {@link Multipliers#mean}
 * @param heir for {@link Split#ROOM_TO_HEIR}, a block for each row
 */
record Terms(
    double[] load, double[] price, double[] step, double[] meanPrice, Split split, int[] heir)
    implements Serializable {

  /** The heir of a row whose room is split by share after all. */
  static final int NO_HEIR = -1;

  /** How a shared row is divided. */
  enum Split {
    /** A block keeps its load, and gets a share of the room left, or of the excess. */
    ROOM_BY_SHARE,
    /** A block keeps its load; all the room goes to the row's heir, so no scraps are wasted. */
    ROOM_TO_HEIR,
    /** A block gets its share of the limit, whatever its load: doing nothing then always fits. */
    LIMIT_BY_SHARE
  }
}
