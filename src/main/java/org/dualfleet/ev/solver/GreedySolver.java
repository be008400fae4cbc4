package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * The exact inner solver for a vehicle that only charges and has no switching rules: the cheapest
 * slots of the stay, and further ones while they cost less than nothing and there is room. Of equal
 * slots it takes the earlier.
 */
final class GreedySolver {
  /** The cheapest slots seen so far, cheapest first. */
  private final int[] ranked;

  private final double[] rankedCost;
  private int held;

  GreedySolver(int slots) {
    ranked = new int[slots + 1];
    rankedCost = new double[slots + 1];
  }

  /** Writes the best plan to {@code plan} and returns its cost. */
  double solve(Vehicle vehicle, ActionCosts costs, Plan plan) {
    int room =
        Math.min(
            (int) vehicle.chargesTo(vehicle.capacityKwh() + Vehicle.SLACK_KWH), vehicle.slots());
    int topUpSlot = -1;
    double topUpCost = Double.POSITIVE_INFINITY;
    held = 0;
    if (vehicle.mayTopUp() && room < vehicle.slots()) {
      // A slot that is cut short comes last, after the cheapest whole ones before it.
      double share = vehicle.topUpShare(room, 0);
      double before = 0;
      for (int slot = 0; slot < vehicle.slots(); slot++) {
        double cost = before + costs.topUp(slot, share);
        if (held == room && cost < topUpCost - tie(cost)) {
          topUpCost = cost;
          topUpSlot = slot;
        }
        if (offer(slot, costs.charge[slot], room) && held == room) {
          before = sumOfRanked();
        }
      }
    } else {
      int wanted = Math.max(vehicle.chargesDue(), paidSlots(vehicle, costs));
      rank(costs, vehicle.slots(), Math.min(wanted, room));
    }

    double cost = keepWorthwhile(vehicle, costs.shortfall);
    plan.clear();
    if (topUpCost < cost - tie(cost)) {
      cost = topUpCost;
      rank(costs, topUpSlot, room);
      plan.set(topUpSlot, Plan.CHARGE);
    }
    for (int k = 0; k < held; k++) {
      plan.set(ranked[k], Plan.CHARGE);
    }
    return cost;
  }

  /** Sums of the same prices in another order differ by about this; the earlier plan then stays. */
  private static double tie(double cost) {
    return 1e-14 * Math.abs(cost);
  }

  private static int paidSlots(Vehicle vehicle, ActionCosts costs) {
    int paid = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      paid += costs.charge[slot] < 0 ? 1 : 0;
    }
    return paid;
  }

  /** Drops the dearest slots while the shortfall that leaves costs no more; returns the total. */
  private double keepWorthwhile(Vehicle vehicle, Shortfall shortfall) {
    double penalty = shortfall.at(vehicle, vehicle.levelKwh(held, 0));
    while (held > 0) {
      double without = shortfall.at(vehicle, vehicle.levelKwh(held - 1, 0));
      if (without - penalty > rankedCost[held - 1]) {
        break;
      }
      penalty = without;
      held--;
    }
    return sumOfRanked() + penalty;
  }

  private void rank(ActionCosts costs, int slots, int keep) {
    held = 0;
    for (int slot = 0; slot < slots; slot++) {
      offer(slot, costs.charge[slot], keep);
    }
  }

  /** Ranks a slot among the {@code keep} cheapest, if it is one of them. */
  private boolean offer(int slot, double cost, int keep) {
    if (held == keep ? keep == 0 || cost >= rankedCost[keep - 1] : Double.isInfinite(cost)) {
      return false;
    }
    int at = held < keep ? held++ : keep - 1;
    for (; at > 0 && rankedCost[at - 1] > cost; at--) {
      rankedCost[at] = rankedCost[at - 1];
      ranked[at] = ranked[at - 1];
    }
    rankedCost[at] = cost;
    ranked[at] = slot;
    return true;
  }

  private double sumOfRanked() {
    double sum = 0;
    for (int k = 0; k < held; k++) {
      sum += rankedCost[k];
    }
    return sum;
  }
}
