package org.dualfleet.ev.model;

/**
 * How a vehicle's charger differs from the paper's, which is on or off for whole slots.
 *
 * @param minKw the least set-point of a modulated charger; NaN for one that is on or off
 * @param firstShare modulated, the usable share of the first slot. On or off, that of the
 *     <i>lead</i>: the short first slot of a re-plan, which comes before the vehicle's whole ones.
 * @param lastShare modulated, the usable share of the last slot
 * @param minRunSlots modulated, the shortest run. Part slots make it matter that it need not be
 *     whole.
 */
public record Charger(double minKw, double firstShare, double lastShare, double minRunSlots) {
  public static final Charger ON_OFF = new Charger(Double.NaN, 0, 0, 0);

  /** No set-point is under a watt, and none that switching rules count as a run under this. */
  private static final double LEAST_KW = 0.001;

  private static final double LEAST_RUN_KW = 0.1;

  static double leastSetPoint(Stay stay) {
    boolean hasRules = stay.minRunMinutes() > 0 || stay.maxStarts() > 0;
    return Math.min(
        Math.max(stay.minPowerKw(), hasRules ? LEAST_RUN_KW : LEAST_KW), stay.powerKw());
  }

  public boolean modulates() {
    return !Double.isNaN(minKw);
  }

  public boolean hasLead() {
    return !modulates() && firstShare > 0;
  }
}
