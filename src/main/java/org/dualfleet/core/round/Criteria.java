package org.dualfleet.core.round;

import org.dualfleet.core.problem.Tuning;

/** The inequalities that end the phases of a solve. All amounts are money. */
public final class Criteria {
  private Criteria() {}

  /** Better prices could gain at most a share of what they cannot, beyond the allowance. */
  public static boolean pricesConverged(Residuals now, double relativeTolerance) {
    return now.reducible() <= relativeTolerance * now.noise() + now.allowance();
  }

  /** The likely gap has fallen well below what it was. */
  public static boolean sufficientDecrease(double gap, double before) {
    return gap < (1 - Tuning.SIGNIFICANT_GAIN) * before;
  }

  /** The dual function has risen above its best by a significant share of the likely gap. */
  public static boolean sufficientIncrease(double dualValue, double best, double likelyGap) {
    return dualValue - best > Tuning.SIGNIFICANT_GAIN * likelyGap;
  }

  /** A repair loses about what the rows' residuals are worth, and that is allowed. */
  public static boolean repairAffordable(double residual, double allowance) {
    return residual <= allowance;
  }

  /** A round of local search has closed only a small share of the gap that is open. */
  public static boolean searchStalled(double gain, double openGap) {
    return gain <= Tuning.SEARCH_STALL * openGap;
  }

  /**
   * Another ascent and recovery can close a significant share of the gap that is open. Better
   * prices can, or a luckier repair: its cost varies by about the rows' residuals, and that evens
   * out over independent components.
   *
   * @param last as the last ascent ended
   * @param failures how many attempts have brought no {@link #sufficientDecrease}
   */
  public static boolean attemptPromises(
      double openGap, Residuals last, long components, int failures) {
    double byPrices = failures == 0 ? last.reducible() : 0;
    double byLuck = Math.min(last.noise() + last.drift(), openGap) / Math.sqrt((double) components);
    return byPrices + byLuck / (1 + failures) >= Tuning.SIGNIFICANT_GAIN * openGap;
  }
}
