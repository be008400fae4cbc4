package org.dualfleet.core.dual;

import org.dualfleet.core.problem.Kinks;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;

/**
 * The rows' charges in the method of multipliers: each further unit of a row costs the price that
 * the row would get if its multiplier were updated at that load.
 *
 * @param load read as it changes
 */
public record AugmentedLagrangian(double[] load, RowCosts costs, double[] price, double[] penalty)
    implements RowCharges {

  @Override
  public double of(int row, double amount) {
    return costs.kinks().any(row)
        ? at(row, load[row] + amount) - at(row, load[row])
        : betweenWalls(
            amount, load[row], costs.min()[row], costs.max()[row], price[row], penalty[row]);
  }

  /** The row's term of the augmented Lagrangian, but for a constant. */
  double at(int row, double total) {
    double next = costs.nextPrice(row, total, price[row], penalty[row]);
    return next * (price[row] - next / 2) / penalty[row]
        + (next * total - costs.conjugate(row, next));
  }

  /** The difference of {@link #at} for a row with no kink, without its cancellation. */
  private static double betweenWalls(
      double amount, double load, double min, double max, double price, double penalty) {
    double rise = penalty * amount;
    double mu = price + penalty * (load - max);
    if (mu > 0 && mu + rise > 0) {
      return amount * (mu + rise / 2);
    }
    double lambda = penalty * (min - load) - price;
    if (mu <= 0 && mu + rise <= 0 && lambda <= 0 && lambda - rise <= 0) {
      return 0;
    }
    return (squared(mu + rise) - squared(mu) + (squared(lambda - rise) - squared(lambda)))
        / (2 * penalty);
  }

  private static double squared(double multiplier) {
    return multiplier > 0 ? multiplier * multiplier : 0;
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    if (costs.kinks().first()[firstRow] < costs.kinks().first()[firstRow + count]) {
      RowCharges.super.accrue(firstRow, count, amount, into);
      return;
    }
    double[] min = costs.min();
    double[] max = costs.max();
    for (int k = 0; k < count; k++) {
      int row = firstRow + k;
      into[k] += betweenWalls(amount, load[row], min[row], max[row], price[row], penalty[row]);
    }
  }

  @Override
  public void addMarginals(int firstRow, int count, Marginals into, int place) {
    Kinks kinks = costs.kinks();
    for (int k = 0; k < count; k++) {
      int row = firstRow + k;
      double rise = penalty[row];
      // The next price is listed from above, as most loads lie above the kinks and leave no knot.
      double slope = kinks.lastSlope(row);
      double offset = (slope - price[row]) / rise - load[row];
      into.addKnot(place + k, costs.max()[row] + offset, 0, rise);
      if (kinks.any(row)) {
        into.addLine(place + k, slope, 0);
        for (int kink = kinks.first()[row + 1] - 1; kink >= kinks.first()[row]; kink--) {
          into.addBelow(place + k, kinks.at()[kink] + offset, 0, rise);
          offset -= (kinks.above()[kink] - kinks.below()[kink]) / rise;
          into.addBelow(place + k, kinks.at()[kink] + offset, 0, -rise);
        }
      }
      into.addBelow(place + k, costs.min()[row] + offset, 0, rise);
    }
  }
}
