package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;

/**
 * The exact inner solver for a vehicle that may discharge and has no switching rules: a dynamic
 * program over slot, charges and discharges so far, with no grid on the charge level.
 */
final class V2gSolver extends DynamicProgram {
  private int origin;

  V2gSolver(int slots, Kernel kernel) {
    super(slots, kernel);
  }

  /**
   * A plan that falls short reaches the due level if its last idle or discharging slots charge
   * instead, one for each missing slot, and the charges that then overflow are dropped. While the
   * least penalty is above what that can cost, no such plan is optimal.
   */
  @Override
  boolean shortfallMayPay(Vehicle vehicle, ActionCosts costs, double largestCost) {
    return (3 + vehicle.downKwh() / vehicle.upKwh()) * largestCost > costs.shortfall.least(vehicle);
  }

  @Override
  void search(Vehicle vehicle, ActionCosts costs, boolean mayFallShort) {
    int[] walls = lattice.buildWalls();
    origin = prepare(vehicle.slots() + 1, 1);
    values[origin] = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      kernel.advance(
          values,
          layer(slot + 1),
          walls,
          lattice.length(),
          lattice.stride(),
          chargeTicks[slot],
          dischargeTicks[slot]);
    }
    offerEnds(vehicle, costs, mayFallShort, layer(vehicle.slots()), 0);
    for (int b = 0; vehicle.mayTopUp() && b < lattice.rows(); b++) {
      if (vehicle.isFull(lattice.high(b), b)) {
        for (int slot = lattice.high(b) + b; slot < vehicle.slots(); slot++) {
          offerTopUp(vehicle, costs, b, slot, layer(slot), 0);
        }
      }
    }
  }

  @Override
  void trace(Plan plan) {
    int cell = endCell;
    for (int slot = endSlot - 1; slot >= 0; slot--) {
      int from = layer(slot) + cell;
      int value = values[from + lattice.length()];
      if (values[from] == value) {
        continue;
      }
      boolean discharged = values[from - lattice.stride()] + dischargeTicks[slot] == value;
      plan.set(slot, discharged ? Plan.DISCHARGE : Plan.CHARGE);
      cell -= discharged ? lattice.stride() : 1;
    }
  }

  private int layer(int slot) {
    return origin + slot * lattice.length();
  }
}
