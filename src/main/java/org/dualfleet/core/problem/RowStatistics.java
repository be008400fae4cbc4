package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What a set of subsystems can do to each of a list of rows.
 *
 * @param least the lowest load that they can make
 * @param most the highest
 * @param largestRange the widest range of one subsystem
 * @param discreteRange the sum of the ranges of those that are not {@link Planner#divisible}
 * @param scale a typical price, see {@link Block#priceScales}
 */
public record RowStatistics(
    double[] least, double[] most, double[] largestRange, double[] discreteRange, double[] scale)
    implements Serializable {

  /** A price that finds no balance grows by a factor in each pass, and must not overflow. */
  private static final double MOST_MAGNITUDE = 1e60;

  /** Of no subsystem yet. */
  public RowStatistics(double[] scale) {
    this(
        new double[scale.length],
        new double[scale.length],
        new double[scale.length],
        new double[scale.length],
        scale);
  }

  /** Adds a subsystem, by its {@link Planner#reach}. */
  public void add(Use lowest, Use highest, boolean divisible) {
    for (int entry = 0; entry < lowest.size(); entry++) {
      double low = lowest.amount(entry);
      double high = highest.amount(entry);
      widen(lowest.row(entry), low, high, high - low);
      discreteRange[lowest.row(entry)] += divisible ? 0 : high - low;
    }
  }

  /** Adds other subsystems, whose k-th row is row {@code rows[k]} of these. */
  public void add(RowStatistics other, int[] rows) {
    for (int k = 0; k < rows.length; k++) {
      widen(rows[k], other.least[k], other.most[k], other.largestRange[k]);
      discreteRange[rows[k]] += other.discreteRange[k];
      scale[rows[k]] = Math.max(scale[rows[k]], other.scale[k]);
    }
  }

  private void widen(int row, double byLeast, double byMost, double range) {
    least[row] += byLeast;
    most[row] += byMost;
    if (range > largestRange[row]) {
      largestRange[row] = range;
    }
  }

  /** Whether the load is always 0. */
  public boolean isUnused(int row) {
    return least[row] == 0 && most[row] == 0;
  }

  /** Whether the subsystems' plans can make a difference to a row's cost or limits. */
  public boolean canBind(RowCosts costs, int row) {
    return !isUnused(row) && costs.matters(row, least[row], most[row]);
  }

  /** A row whose limits exclude every load that the subsystems can make, or -1. */
  public int infeasibleRow(RowCosts costs) {
    return IntStream.range(0, costs.size())
        .filter(
            row ->
                costs.excess(row, Math.max(Math.min(costs.max()[row], most[row]), least[row])) > 0)
        .findFirst()
        .orElse(-1);
  }

  /** Tells the user of that row, if there is one. */
  public Optional<String> infeasibility(RowCosts costs, IntFunction<String> names) {
    int row = infeasibleRow(costs);
    if (row < 0) {
      return Optional.empty();
    }
    return Optional.of(
        most[row] < costs.min()[row]
            ? "%s needs a load of at least %s, and at most %s is possible there; lower that limit"
                .formatted(names.apply(row), (float) costs.min()[row], (float) most[row])
            : "%s allows a load of at most %s, and at least %s is certain there; raise that limit"
                .formatted(names.apply(row), (float) costs.max()[row], (float) least[row]));
  }

  /** The sum of the subsystems' ranges. Never 0, so that it can divide. */
  public double totalRange(int row) {
    return most[row] > least[row] ? most[row] - least[row] : 1e-30;
  }

  /** The share of the total range that comes in whole plans, from 0 to 1. */
  public double discreteShare(int row) {
    return Math.min(discreteRange[row] / totalRange(row), 1);
  }

  /** By how much whole plans miss a load by chance. */
  public double roundingNoise(int row) {
    return largestRange[row] * discreteShare(row);
  }

  /** The size of a price of the row, or the row's scale if that is more. */
  public double magnitude(int row, double price) {
    return Math.max(scale[row], Math.abs(price));
  }

  /**
   * The penalty of the augmented Lagrangian at a relative penalty, which is the share of its
   * magnitude by which a price moves when the load is off by the row's whole total range. So
   * nothing needs tuning when prices or fleet are rescaled.
   */
  public double penalty(int row, double price, double relativePenalty) {
    return relativePenalty * Math.min(magnitude(row, price), MOST_MAGNITUDE) / totalRange(row);
  }

  /**
   * By how much one block can change a row's load at little loss. Like a block, it grows with the
   * root of the subsystems on the row.
   */
  public double easyChange(int row) {
    return largestRange[row] + Tuning.EASY_CHANGE * Math.sqrt(totalRange(row) * largestRange[row]);
  }

  /** Of the rows from one on. */
  public RowStatistics from(int row) {
    return select(IntStream.range(row, least.length).toArray());
  }

  public RowStatistics select(int[] rows) {
    return new RowStatistics(
        RowCosts.pick(least, rows),
        RowCosts.pick(most, rows),
        RowCosts.pick(largestRange, rows),
        RowCosts.pick(discreteRange, rows),
        RowCosts.pick(scale, rows));
  }
}
