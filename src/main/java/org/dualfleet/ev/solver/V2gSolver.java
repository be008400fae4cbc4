package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;

/**
 * The exact inner solver for a vehicle that may discharge and has no switching rules: a dynamic
 * program over slot, charges and discharges so far, with no grid on the charge level.
 */
final class V2gSolver extends DynamicProgram {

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
    prepare(vehicle, 1);
    values[layer(0)] = 0;
    advance(vehicle, lattice, walls);
    offerEnds(vehicle, costs, mayFallShort, layer(vehicle.slots()), 0);
    for (int b = 0; vehicle.mayTopUp() && b < lattice.rows(); b++) {
      if (vehicle.isFull(lattice.high(b), b)) {
        for (int slot = lattice.high(b) + b; slot < vehicle.slots(); slot++) {
          offerTopUp(vehicle, costs, b, slot, layer(slot), 0);
        }
      }
    }
  }

  /** Each cell takes the cheapest of idling, charging and discharging. */
  void advance(Vehicle vehicle, Lattice lattice, int[] walls) {
    int gap = lattice.gap();
    for (int slot = 0, from = gap; slot < vehicle.slots(); slot++) {
      int to = from + lattice.length(slot) + gap;
      kernel.advance(
          values,
          to,
          walls,
          lattice.length(slot + 1),
          gap,
          from,
          0,
          from - 1,
          chargeTicks[slot],
          from - lattice.stride(),
          dischargeTicks[slot]);
      from = to;
    }
  }

  @Override
  void trace(Plan plan) {
    int cell = endCell;
    for (int slot = endSlot - 1; slot >= 0; slot--) {
      int from = layer(slot) + cell;
      int value = values[layer(slot + 1) + cell];
      if (values[from] == value) {
        continue;
      }
      boolean discharged = values[from - lattice.stride()] + dischargeTicks[slot] == value;
      plan.set(slot, discharged ? Plan.DISCHARGE : Plan.CHARGE);
      cell -= discharged ? lattice.stride() : 1;
    }
  }

  private int layer(int slot) {
    return lattice.layer(slot, 0, 1);
  }
}
