package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * One inner problem's objective: what each action costs in each usable slot, counted from the
 * vehicle's first. Idling is free, and positive infinity forbids an action. Reused for every solve.
 */
public final class ActionCosts {
  public final double[] charge;
  public final double[] discharge;

  /** The part of {@link #charge} that pays for energy, and so shrinks if the slot is cut short. */
  public final double[] energy;

  /** The part that is for holding up a lower limit, which a slot that is cut short does not do. */
  public final double[] steady;

  final Shortfall shortfall;

  public ActionCosts(int slots, Shortfall shortfall) {
    this.charge = new double[slots];
    this.discharge = new double[slots];
    this.energy = new double[slots];
    this.steady = new double[slots];
    this.shortfall = shortfall;
  }

  /** Makes the dearest plan the cheapest. */
  public void negate(int slots) {
    for (int slot = 0; slot < slots; slot++) {
      charge[slot] = -charge[slot];
      discharge[slot] = -discharge[slot];
      energy[slot] = -energy[slot];
    }
  }

  /** The cost of a last slot of which only {@code share} flows. */
  double topUp(int slot, double share) {
    return charge[slot] - (1 - share) * energy[slot] - steady[slot];
  }

  /** The objective at a plan that the vehicle can follow. */
  public double of(Vehicle vehicle, Plan plan) {
    double cost = plan.sum(Plan.CHARGE, charge, 0) + plan.sum(Plan.DISCHARGE, discharge, 0);
    double unused = vehicle.unusedShare(plan);
    return unused > 0
        ? cost - unused * energy[plan.lastActive()] - steady[plan.lastActive()]
        : cost + shortfall.at(vehicle, vehicle.finalKwh(plan));
  }
}
