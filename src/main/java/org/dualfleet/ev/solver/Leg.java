package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * One stay of the itinerary that is being solved: what it may do, and what that costs. Directions
 * are 1 for charging and -1 for discharging. Reused for every solve.
 */
final class Leg {
  /** A run may be shorter than its minimum by this share of a slot. */
  static final double SLACK_SLOTS = 1e-9;

  final PowerCosts costs;
  final StorageSolver storage;

  /** A plan that is being made. */
  final PowerPlan candidate;

  /** The plan that the vehicle came with. */
  final PowerPlan earlier;

  Vehicle vehicle;

  /** The vehicle's own, which ends as the best that was found. */
  PowerPlan plan;

  /**
   * Added to any shortfall's penalty. Where the relaxation serves every stay, it keeps a plan from
   * missing a sliver to save a slot's price.
   */
  double shortfallFee;

  Leg(Vehicle vehicle, PowerPlan plan, int slots, Shortfall shortfall, Reservoir reservoir) {
    this.vehicle = vehicle;
    this.plan = plan;
    costs = new PowerCosts(slots, shortfall);
    storage = new StorageSolver(slots, reservoir);
    candidate = PowerPlan.blank(slots);
    earlier = PowerPlan.blank(slots);
  }

  /** The least set-point in a direction, as a magnitude. */
  double leastKw(int direction) {
    double minKw = vehicle.charger().minKw();
    return direction > 0 ? minKw : Math.min(minKw, vehicle.dischargeKw());
  }

  /** The most; 0 if the rows leave no room for the least. */
  double mostKw(int slot, int direction) {
    return StorageSolver.room(
        direction > 0 ? costs.rows.most(slot) : -costs.rows.least(slot), leastKw(direction));
  }

  double kwhPerKw(int slot, int direction) {
    return direction > 0 ? vehicle.share(slot) * vehicle.kwhInPerKw() : vehicle.kwhOutPerKw();
  }

  double costAtMinimum(int slot, int direction) {
    double kw = direction * leastKw(direction);
    return costs.bill(vehicle, slot, kw) + costs.atMinimum.of(slot, kw, kw);
  }

  double costCutShort(int slot, double meanKw) {
    return costs.bill(vehicle, slot, meanKw) + costs.atMinimum.of(slot, leastKw(1), meanKw);
  }

  /**
   * What a plan costs from a level, with its penalty. It is infinite if the plan breaks any rule of
   * the charger, the battery or the rows.
   */
  double cost(PowerPlan followed, double arrivesKwh) {
    double cost = 0;
    double levelKwh = arrivesKwh;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      if (followed.meanKw(slot) != 0) {
        levelKwh += followed.gainKwh(vehicle, slot);
        boolean fits =
            followed.meanKw(slot) > 0
                ? levelKwh <= vehicle.capacityKwh() + vehicle.slackKwh() / 2
                : levelKwh >= vehicle.minKwh() - vehicle.slackKwh() / 2;
        cost += fits ? cost(followed, slot) : Double.POSITIVE_INFINITY;
      }
    }
    boolean served = levelKwh >= vehicle.dueKwh() - vehicle.slackKwh() / 2;
    boolean drained = !served && levelKwh < arrivesKwh - vehicle.slackKwh() / 2;
    if (drained || (vehicle.hasSwitchingRules() && !keepsSwitchingRules(followed, served))) {
      return Double.POSITIVE_INFINITY;
    }
    return served ? cost : cost + shortfallFee + costs.shortfall.at(vehicle, levelKwh);
  }

  private double cost(PowerPlan followed, int slot) {
    int direction = followed.meanKw(slot) > 0 ? 1 : -1;
    double kw = direction * followed.setPointKw(vehicle, slot);
    if (kw < leastKw(direction) || kw > mostKw(slot, direction) + Reservoir.ROUNDING_KWH) {
      return Double.POSITIVE_INFINITY;
    }
    if (slot == followed.cutSlot()) {
      return costCutShort(slot, followed.meanKw(slot));
    }
    return kw == leastKw(direction)
        ? costAtMinimum(slot, direction)
        : costs.of(vehicle, slot, direction * kw);
  }

  /** A last run of charging may end early if the stay is served. */
  private boolean keepsSwitchingRules(PowerPlan followed, boolean served) {
    Rules rules = vehicle.rules();
    int last = followed.lastActive(vehicle.slots());
    int starts = 0;
    for (int from = 0, until; from <= last; from = until) {
      int action = (int) Math.signum(followed.meanKw(from));
      double length = 0;
      for (until = from; until <= last && Math.signum(followed.meanKw(until)) == action; until++) {
        length +=
            vehicle.share(until) * followed.meanKw(until) / followed.setPointKw(vehicle, until);
      }
      if (action != Plan.IDLE && !(from == 0 && action == rules.running())) {
        boolean excused = served && action == Plan.CHARGE && until > last;
        if (++starts > rules.starts()
            || (length < vehicle.charger().minRunSlots() - SLACK_SLOTS && !excused)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Writes the powers of {@link #storage} as the candidate, with a last slot that is under the
   * minimum as cut short.
   */
  void writeCandidate() {
    double before = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = storage.charge[slot] - storage.discharge[slot];
      // Powers that differ by rounding alone make one run.
      before = Math.abs(kw - before) < 1e-12 ? before : kw;
      candidate.set(slot, before);
    }
    int last = candidate.lastActive(vehicle.slots());
    boolean cut = last >= 0 && candidate.meanKw(last) > 0 && candidate.meanKw(last) < leastKw(1);
    candidate.validate(cut ? last : PowerPlan.UNCUT);
  }
}
