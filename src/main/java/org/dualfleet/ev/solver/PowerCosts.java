package org.dualfleet.ev.solver;

import org.dualfleet.core.problem.Marginals;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * One inner problem's objective at a modulated charger, in each usable slot counted from the
 * vehicle's first. Reused for every solve.
 */
public final class PowerCosts {
  /** What the rows charge for the set-point, and the set-points that they allow. */
  public final Marginals rows;

  /** The highest level to end at: from the initial and the due level up to the capacity. */
  public double mostFinalKwh;

  /** For one kW through a whole slot; selling is net of wear. */
  final double[] buy;

  final double[] sell;
  final Shortfall shortfall;

  public PowerCosts(int slots, Shortfall shortfall) {
    this.rows = new Marginals(slots);
    this.buy = new double[slots];
    this.sell = new double[slots];
    this.shortfall = shortfall;
  }

  /** Allows any power that the vehicle has, at no charge. It discharges only in whole slots. */
  public void allow(Vehicle vehicle) {
    mostFinalKwh = vehicle.capacityKwh();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      rows.reset(slot, vehicle.share(slot) == 1 ? -vehicle.dischargeKw() : 0, vehicle.chargeKw());
    }
  }

  /** Of a slot's mean power. */
  double of(Vehicle vehicle, int slot, double kw) {
    return kw == 0
        ? 0
        : kw * (kw > 0 ? vehicle.share(slot) * buy[slot] : sell[slot]) + rows.charge(slot, kw);
  }
}
