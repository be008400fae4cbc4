package org.dualfleet.core.round;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.Peaks;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;

/**
 * The part of the rows' costs that no plans can change, and which the solve leaves out: that of
 * rows which no subsystem uses, and of each peak up to its <i>floor</i>, the level of the least
 * loads.
 */
final class FixedCosts {
  /** Those to solve under: each peak begins at its floor. */
  final RowCosts costs;

  /** What to add to their cost. A peak counts against its cost at no load. */
  final double constant;

  /** The part of that which is no money. */
  final double penalty;

  private final RowCosts original;
  private final double[] least;
  private final int[] unused;

  FixedCosts(RowCosts original, RowStatistics statistics) {
    this.original = original;
    least = statistics.least();
    int[] rows = IntStream.range(0, least.length).toArray();
    double[] none = new double[rows.length];
    unused =
        Arrays.stream(rows)
            .filter(row -> statistics.isUnused(row) && original.cost(row, 0) > 0)
            .toArray();
    PeakLevels levels = new PeakLevels(original);
    levels.follow(rows, least);
    double[] floor = levels.byRow();
    costs = original.withPeaksRaised(row -> floor[row]);
    Peaks peaks = original.peaks();
    penalty = original.penalty(unused, none);
    constant =
        Arrays.stream(unused).mapToDouble(row -> original.cost(row, 0)).sum()
            + (peaks == null ? 0 : peaks.cost(rows, least) - peaks.cost(rows, none));
  }

  /**
   * Prices that prove the constant too. An unused row gets its slope, and the row that sets a floor
   * what the others leave of the peak's price.
   */
  double[] restore(double[] prices) {
    double[] restored = prices.clone();
    RowCosts.Kinks kinks = original.kinks();
    for (int k = 0; kinks != null && k < unused.length; k++) {
      restored[unused[k]] = (kinks.at()[unused[k]] > 0 ? kinks.below() : kinks.above())[unused[k]];
    }
    Peaks peaks = original.peaks();
    if (peaks != null) {
      for (int[] peak : peaks.all()) {
        double floor = peaks.level(peak, least);
        double left = peaks.price()[peak[0]] - original.peakPrice(peak, prices);
        Arrays.stream(peak)
            .filter(row -> floor > 0 && least[row] - peaks.threshold()[row] == floor)
            .findFirst()
            .ifPresent(
                row -> restored[row] = Math.max(prices[row], original.lastSlope(row)) + left);
      }
    }
    return restored;
  }
}
