package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * The penalty for ending below the due level, which lets a fleet be scheduled on a grid that cannot
 * serve it. It is so far above every price that energy comes before cost, and convex in the share
 * of its need that a vehicle misses, so that the shortfall is spread.
 *
 * @param perKwh the penalty's slope at a small shortfall
 * @param modulatedFairness see {@link #FAIRNESS}. Modulated chargers need less to spread a
 *     shortfall, and so lose less energy by it.
 */
public record Shortfall(double perKwh, double modulatedFairness) implements Serializable {
  /** For modulated chargers, the missing energy itself. */
  public static final Shortfall BY_THE_KWH = new Shortfall(1, 0);

  /** How many times the highest price a missing kWh costs. */
  private static final double TIMES_PRICE = 200;

  /** Any shortfall counts as at least this much of a slot, so none is taken to save its price. */
  private static final double LEAST_SLOTS = 0.1;

  /** A vehicle that gets nothing pays this much more for each kWh than one that misses little. */
  private static final double FAIRNESS = 0.25;

  private static final double MODULATED_FAIRNESS = 0.02;

  public static Shortfall above(double highestPricePerKwh) {
    return new Shortfall(TIMES_PRICE * highestPricePerKwh, MODULATED_FAIRNESS);
  }

  /** The penalty at a final level. No vehicle is drained for others: that is infinite. */
  public double at(Vehicle vehicle, double levelKwh) {
    double missing = vehicle.dueKwh() - levelKwh;
    if (missing <= vehicle.slackKwh()) {
      return 0;
    }
    if (vehicle.modulates()) {
      return modulated(vehicle, missing);
    }
    if (levelKwh < vehicle.initialKwh() - Vehicle.SLACK_KWH) {
      return Double.POSITIVE_INFINITY;
    }
    double counted = Math.max(missing, LEAST_SLOTS * vehicle.upKwh());
    double need = Math.max(vehicle.dueKwh() - vehicle.initialKwh(), vehicle.upKwh());
    return perKwh * counted * (1 + FAIRNESS * counted / need);
  }

  /**
   * The least penalty for each kWh that a shortfall saves: what it misses, and a slot's overshoot.
   */
  public double leastPerKwhSaved() {
    return perKwh / (1 + 1 / LEAST_SLOTS);
  }

  /** No shortfall costs this vehicle less. */
  public double least(Vehicle vehicle) {
    return perKwh * LEAST_SLOTS * vehicle.upKwh();
  }

  /** The penalty at a modulated charger. */
  public double modulated(Vehicle vehicle, double missingKwh) {
    return missingKwh * (slopeAt(vehicle, 0) + slopeAt(vehicle, missingKwh)) / 2;
  }

  /**
   * What a further missing kWh costs there. Before a trip, each costs as much as the last of a
   * need.
   */
  public double slopeAt(Vehicle vehicle, double missingKwh) {
    if (vehicle.drivesOn()) {
      return perKwh * (1 + 2 * modulatedFairness);
    }
    double need = Math.max(vehicle.dueKwh() - vehicle.initialKwh(), vehicle.upKwh());
    return perKwh * (1 + 2 * modulatedFairness * missingKwh / need);
  }

  public double highestPricePerKwh() {
    return perKwh / TIMES_PRICE;
  }
}
