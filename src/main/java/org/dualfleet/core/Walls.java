package org.dualfleet.core;

import java.util.SplittableRandom;

/**
 * Hard limits: a use that takes a row further past one is forbidden. Within them, a subsystem
 * either pays only its true costs, and is rewarded for mending a row, or leans toward the rows'
 * prices.
 */
final class Walls implements RowCosts {
  private final double[] load;
  private final Limits limits;
  private final double[] prices;
  private final Footprint footprint;
  private double lean;
  private double noise;
  private long seed;

  Walls(Ledger ledger, Limits limits, double[] prices) {
    this.load = ledger.load;
    this.limits = limits;
    this.prices = prices;
    this.footprint = ledger.footprint;
  }

  Walls atTrueCosts() {
    lean = 0;
    return this;
  }

  /**
   * Charges a little less than the prices, each blurred a little. Both amounts are drawn over
   * several decades, as the ties worth breaking are of any size.
   */
  Walls nearPrices(SplittableRandom random) {
    lean = 1 - Math.pow(10, random.nextDouble(-2.5, 0));
    noise = Math.pow(10, random.nextDouble(-3.5, -1.5));
    seed = random.nextLong();
    return this;
  }

  @Override
  public double of(int row, double amount) {
    double before = limits.excess(row, load[row]);
    double after = limits.excess(row, load[row] + amount);
    if (after > before) {
      return Double.POSITIVE_INFINITY;
    }
    if (lean > 0) {
      return prices[row] == 0
          ? 0
          : amount
              * (lean * prices[row]
                  + noise * footprint.scale()[row] * Hashes.signedUnit(seed, row));
    }
    double mended = after == before ? 0 : after == 0 ? Math.abs(amount) : before - after;
    return mended == 0 ? 0 : -2 * mended * (Math.abs(prices[row]) + footprint.scale()[row]);
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }
}
