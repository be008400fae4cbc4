package org.dualfleet.core;

/**
 * The augmented Lagrangian of the limits: each further unit of a row costs the price that the row
 * would get if its multiplier were updated at that load.
 */
record AugmentedCosts(double[] load, double[] min, double[] max, double[] price, double[] penalty)
    implements RowCosts {

  @Override
  public double of(int row, double amount) {
    double rise = penalty[row] * amount;
    double mu = price[row] + penalty[row] * (load[row] - max[row]);
    if (mu > 0 && mu + rise > 0) {
      return amount * (mu + rise / 2);
    }
    double lambda = penalty[row] * (min[row] - load[row]) - price[row];
    if (mu <= 0 && mu + rise <= 0 && lambda <= 0 && lambda - rise <= 0) {
      return 0;
    }
    return (squared(mu + rise) - squared(mu) + (squared(lambda - rise) - squared(lambda)))
        / (2 * penalty[row]);
  }

  private static double squared(double multiplier) {
    return multiplier > 0 ? multiplier * multiplier : 0;
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }
}
