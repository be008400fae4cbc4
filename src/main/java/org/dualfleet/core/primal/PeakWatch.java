package org.dualfleet.core.primal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.Peaks;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;

/** Keeps a block's {@link PeakLevels} at what its load makes them, while plans change. */
final class PeakWatch {
  private final double[] load;
  private final PeakLevels levels;

  /** For each local row the rows of its peak. Empty if there are no peaks. */
  private final int[][] peakOf;

  private final List<int[]> touched = new ArrayList<>();

  PeakWatch(BlockContext<?> context) {
    load = context.load;
    levels = new PeakLevels(context.allotment());
    Peaks peaks = context.allotment().peaks();
    peakOf = new int[peaks.id().length][];
    int[] kept =
        IntStream.range(0, peakOf.length)
            .filter(row -> !context.rows().dropped().get(row))
            .toArray();
    Arrays.fill(peakOf, new int[0]);
    for (int[] peak : peaks.among(kept)) {
      Arrays.stream(peak).forEach(row -> peakOf[row] = peak);
      levels.follow(peak, load);
    }
  }

  /** See {@link PeakLevels#addedTo}. */
  RowCharges addedTo(RowCharges charges) {
    return levels.addedTo(charges, load);
  }

  /** Notes that a use has joined the load, or left it. */
  void notice(Use use) {
    for (int entry = 0; peakOf.length > 0 && entry < use.size(); entry++) {
      int[] peak = peakOf[use.row(entry)];
      if (peak.length > 0 && !touched.contains(peak)) {
        touched.add(peak);
      }
    }
  }

  /** By how much the changes noticed have made the peaks dearer. */
  double rise() {
    double rise = 0;
    for (int[] peak : touched) {
      rise += levels.rise(peak, load);
    }
    return rise;
  }

  /** Takes the load as it now is. */
  void catchUp() {
    for (int[] peak : touched) {
      levels.follow(peak, load);
    }
    touched.clear();
  }
}
