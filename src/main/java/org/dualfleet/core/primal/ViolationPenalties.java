package org.dualfleet.core.primal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;

/**
 * The charges of a {@link Repair}: an excess costs the row's price and a violation weight. Each
 * side of a row has its own violation weight, so that a load can jump over a narrow band and come
 * back from the other side.
 */
final class ViolationPenalties implements RowCharges {
  private final double[] load;
  private final RowStatistics statistics;
  private final PeakLevels levels;
  private final IntPredicate inPeak;
  private final RowCosts costs;
  private final double[] prices;

  /** Two for each row, the upper limit's first, as multiples of the price's magnitude. */
  private final double[] weights;

  /**
   * The least violation weight of each row. The more subsystems share a row, the nearer are their
   * ties.
   */
  private final double[] first;

  /** By the first row of each peak, how far its level last rose. */
  private final double[] lastStep;

  ViolationPenalties(BlockContext<?> context) {
    load = context.load;
    lastStep = new double[load.length];
    statistics = context.rows().statistics();
    levels = new PeakLevels(context.allotment());
    costs = levels.limits();
    inPeak = row -> costs.max()[row] < context.allotment().max()[row];
    prices = context.multipliers().mean();
    for (Component component : context.rows().components()) {
      levels.settle(
          component.ownRows(),
          load,
          prices,
          row ->
              statistics.penalty(row, prices[row], context.multipliers().relativePenalty()[row]));
    }
    weights = new double[2 * load.length];
    first = new double[load.length];
    Arrays.setAll(
        first,
        row ->
            Tuning.FIRST_WEIGHT
                * Math.sqrt(
                    Math.sqrt(statistics.largestRange()[row] / statistics.totalRange(row))));
  }

  /** What counts as broken: the allotment, with each peak as a limit at its level. */
  RowCosts limits() {
    return costs;
  }

  /**
   * Raises the violation weights of broken limits among some rows, and counts those. Under a cap
   * the others fade, else they grow too. The growth is blurred, which keeps an excess from going in
   * circles. The violation weights of a peak have no cap: its level gives way once they outweigh
   * its price.
   */
  int revise(int[] rows, int pass, double cap) {
    double drift = Double.isInfinite(cap) ? Tuning.WEIGHT_GROWTH : Tuning.WEIGHT_FADE;
    int broken = 0;
    for (int row : rows) {
      weights[2 * row] = Math.max(weights[2 * row] * drift, first[row]);
      weights[2 * row + 1] = Math.max(weights[2 * row + 1] * drift, first[row]);
      if (costs.excess(row, load[row]) > 0) {
        int side = side(row, load[row]);
        weights[side] =
            Math.min(
                    weights[side] * Tuning.WEIGHT_GROWTH,
                    inPeak.test(row) ? Double.POSITIVE_INFINITY : cap)
                * (1 + Hashes.signedUnit(pass, row) / 2);
        broken++;
      }
    }
    levels.among(rows).forEach(this::giveWay);
    return broken;
  }

  /**
   * A level first rises by an excess as spread over all its rows, and then by twice the last step.
   */
  private void giveWay(int[] peak) {
    double wanted = levels.worthRising(peak, load, row -> price(2 * row) + weight(2 * row));
    if (wanted > 0) {
      double least =
          Math.max(
              wanted / peak.length, Tuning.LEAST_PEAK_STEP * statistics.largestRange()[peak[0]]);
      lastStep[peak[0]] = Math.min(wanted, Math.max(2 * lastStep[peak[0]], least));
      levels.raise(peak, lastStep[peak[0]]);
      Arrays.stream(peak)
          .forEach(row -> weights[2 * row] /= Tuning.WEIGHT_GROWTH * Tuning.WEIGHT_GROWTH);
    }
  }

  private int side(int row, double total) {
    return 2 * row + (total > costs.max()[row] ? 0 : 1);
  }

  @Override
  public double of(int row, double amount) {
    return costs.isFree(row, load[row], amount)
        ? 0
        : at(row, load[row] + amount) - at(row, load[row]);
  }

  private double at(int row, double total) {
    double excess = costs.excess(row, total);
    if (excess == 0) {
      return costs.cost(row, total);
    }
    int side = side(row, total);
    // Weighing any excess as if it were a subsystem larger makes mending a row beat easing two.
    return costs.cost(row, total)
        + price(side) * excess
        + weight(side) * (excess + statistics.largestRange()[row]);
  }

  private double price(int side) {
    double price = costs.limitPrice(side / 2, prices[side / 2]);
    return Math.max(side % 2 == 0 ? price : -price, 0);
  }

  private double weight(int side) {
    return weights[side] * statistics.magnitude(side / 2, prices[side / 2]);
  }

  @Override
  public void addMarginals(int firstRow, int count, Marginals into, int place) {
    for (int k = 0; k < count; k++) {
      int row = firstRow + k;
      costs.addMarginal(row, load[row], into, place + k);
      into.addKnot(place + k, costs.max()[row] - load[row], price(2 * row) + weight(2 * row), 0);
      if (costs.min()[row] > Double.NEGATIVE_INFINITY) {
        into.addBelow(
            place + k, costs.min()[row] - load[row], -price(2 * row + 1) - weight(2 * row + 1), 0);
      }
    }
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }
}
