package org.dualfleet.core;

import java.util.Arrays;

/**
 * The charges of a {@link Repair}: an excess costs the row's price and a fine. Each side of a row
 * has its own fine, so that a load can jump over a narrow band and come back from the other side.
 */
final class Fines implements RowCosts {
  /** As a share of the row's price or scale. */
  private static final double FIRST = 0.012;

  private static final double GROWTH = 1.4;
  private static final double FADE = 0.99;

  /** Blurs the growth, which keeps an excess from going round in circles. */
  private static final double JITTER = 0.5;

  private final double[] load;
  private final Footprint footprint;
  private final Limits limits;
  private final double[] prices;

  /** Two for each row, the upper limit's first, as multiples of the row's price or scale. */
  private final double[] fines;

  Fines(Ledger ledger, Limits limits, double[] prices) {
    this.load = ledger.load;
    this.footprint = ledger.footprint;
    this.limits = limits;
    this.prices = prices;
    fines = new double[2 * load.length];
    Arrays.fill(fines, FIRST);
  }

  /**
   * Raises the fines of broken limits, and counts those. Under a cap the others fade, else grow.
   */
  int revise(int pass, double cap) {
    Arrays.setAll(
        fines, side -> Math.max(fines[side] * (Double.isInfinite(cap) ? GROWTH : FADE), FIRST));
    int broken = 0;
    for (int row = 0; row < load.length; row++) {
      if (limits.excess(row, load[row]) > 0) {
        int side = side(row, load[row]);
        fines[side] =
            Math.min(fines[side] * GROWTH, cap) * (1 + JITTER * Hashes.signedUnit(pass, row));
        broken++;
      }
    }
    return broken;
  }

  private int side(int row, double total) {
    return 2 * row + (total > limits.max()[row] ? 0 : 1);
  }

  @Override
  public double of(int row, double amount) {
    return at(row, load[row] + amount) - at(row, load[row]);
  }

  private double at(int row, double total) {
    double excess = limits.excess(row, total);
    if (excess == 0) {
      return 0;
    }
    int side = side(row, total);
    double price = Math.max(side % 2 == 0 ? prices[row] : -prices[row], 0);
    double fine = fines[side] * footprint.magnitude(row, prices[row]);
    // Fining any excess as if it were a subsystem larger makes mending a row beat easing two.
    return price * excess + fine * (excess + footprint.grain()[row]);
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }
}
