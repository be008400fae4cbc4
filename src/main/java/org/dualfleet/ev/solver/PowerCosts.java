package org.dualfleet.ev.solver;

import org.dualfleet.core.problem.Marginals;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * One inner problem's objective at a modulated charger, in each usable slot counted from the
 * vehicle's first. Reused for every solve.
 */
public final class PowerCosts {
  /** What rows charge for a slot. */
  public interface SetPointCharges {
    /** The mean power is nearer to 0 than the set-point if the slot is cut short. */
    double of(int slot, double setPointKw, double meanKw);
  }

  /** What the rows charge for the set-point, and the set-points that they allow. */
  public final Marginals rows;

  /**
   * What the rows charge in full. {@link #rows} leaves out a fine that any use incurs, and knows no
   * slot that is cut short, so this prices the slots that are at the minimum power.
   */
  public SetPointCharges atMinimum;

  /** For one kW through a whole slot; selling is net of wear. */
  final double[] buy;

  final double[] sell;
  final Shortfall shortfall;

  public PowerCosts(int slots, Shortfall shortfall) {
    this.rows = new Marginals(slots);
    this.atMinimum = (slot, setPointKw, meanKw) -> rows.charge(slot, setPointKw);
    this.buy = new double[slots];
    this.sell = new double[slots];
    this.shortfall = shortfall;
  }

  /** Allows any power that the vehicle has, at no charge. It discharges only in whole slots. */
  public void allow(Vehicle vehicle) {
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      rows.reset(slot, vehicle.share(slot) == 1 ? -vehicle.dischargeKw() : 0, vehicle.chargeKw());
    }
  }

  /** Of a slot's mean power. */
  double of(Vehicle vehicle, int slot, double kw) {
    return kw == 0 ? 0 : bill(vehicle, slot, kw) + rows.charge(slot, kw);
  }

  /** That without the rows' charge. */
  double bill(Vehicle vehicle, int slot, double kw) {
    return kw * (kw > 0 ? vehicle.share(slot) * buy[slot] : sell[slot]);
  }

  /** The bill for a kWh in the battery that charging (1) adds, or that discharging (-1) spares. */
  double pricePerKwh(Vehicle vehicle, int slot, int direction) {
    return direction > 0 ? buy[slot] / vehicle.kwhInPerKw() : sell[slot] / vehicle.kwhOutPerKw();
  }
}
