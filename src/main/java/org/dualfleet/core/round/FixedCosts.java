package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Kinks;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.Peaks;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;

/**
 * The part of some rows' costs that no plans can change, and which the solve leaves out: that of
 * rows which no subsystem uses, and of each peak up to its <i>floor</i>, the level of the least
 * loads.
 */
final class FixedCosts implements Serializable {
  private static final long serialVersionUID = 1;

  /** Those to solve under: each peak begins at its floor. */
  final RowCosts costs;

  /** What to add to their cost. A peak counts against its cost at no load. */
  final double constant;

  /** The part of that which is no money. */
  final double penalty;

  /** No loads make the rows dearer. */
  final double ceiling;

  private final RowCosts original;
  private final double[] least;
  private final int[] unused;

  /**
   * Splits the costs.
   *
   * @param fixedPenalty is due as well
   */
  FixedCosts(RowCosts original, RowStatistics statistics, double fixedPenalty) {
    this.original = original;
    least = statistics.least();
    int[] rows = IntStream.range(0, least.length).toArray();
    double[] none = new double[rows.length];
    unused = Arrays.stream(rows).filter(statistics::isUnused).toArray();
    PeakLevels levels = new PeakLevels(original);
    levels.follow(rows, least);
    double[] floor = levels.byRow();
    costs = original.withPeaksRaised(row -> floor[row]);
    penalty = fixedPenalty + original.penalty(unused, none);
    constant =
        fixedPenalty
            + Arrays.stream(unused).mapToDouble(row -> original.kinks().cost(row, 0)).sum()
            + (original.peaks().cost(rows, least) - original.peaks().cost(rows, none));
    ceiling = fixedPenalty + costs.convex().cost(rows, least) + costs.cost(rows, statistics.most());
  }

  /**
   * Prices that prove the constant too. An unused row gets its slope, and the row that sets a floor
   * what the others leave of the peak's price.
   */
  double[] restore(double[] prices) {
    double[] restored = prices.clone();
    Kinks kinks = original.kinks();
    Arrays.stream(unused)
        .filter(row -> kinks.cost(row, 0) != 0)
        .forEach(row -> restored[row] = kinks.slope(row, 0));
    Peaks peaks = original.peaks();
    for (int[] peak : peaks.all()) {
      double floor = peaks.level(peak, least);
      double left = peaks.price()[peak[0]] - original.peakPrice(peak, prices);
      Arrays.stream(peak)
          .filter(row -> floor > 0 && least[row] - peaks.threshold()[row] == floor)
          .findFirst()
          .ifPresent(row -> restored[row] = Math.max(prices[row], kinks.lastSlope(row)) + left);
    }
    return restored;
  }
}
