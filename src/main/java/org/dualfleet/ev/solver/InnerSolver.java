package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;

/** Solves any vehicle's inner problem exactly, by the simplest solver that can. */
public final class InnerSolver {
  private final GreedySolver greedy;
  private final V2gSolver v2g;
  private final RuleSolver rules;
  private double tolerance;

  public InnerSolver(int slots, Kernel kernel) {
    greedy = new GreedySolver(slots);
    v2g = new V2gSolver(slots, kernel);
    rules = new RuleSolver(slots, kernel);
  }

  /** Writes the best plan to {@code plan} and returns its cost. */
  public double solve(Vehicle vehicle, ActionCosts costs, Plan plan) {
    tolerance = 0;
    double cost =
        vehicle.mayDischarge()
            ? run(v2g, vehicle, costs, plan)
            : greedy.solve(vehicle, costs, plan);
    // The best of all plans is also the best of those that keep the rules, if it keeps them.
    return !vehicle.rules().bind() || keepsRules(vehicle, plan)
        ? cost
        : run(rules, vehicle, costs, plan);
  }

  /** The true minimum of the last solve is at least its result less this. */
  public double tolerance() {
    return tolerance;
  }

  /** Whether the vehicle can follow a plan from elsewhere, and reaches its due level by it. */
  public static boolean serves(Vehicle vehicle, Plan plan) {
    int last = plan.lastActive();
    int charges = 0;
    int discharges = 0;
    for (int slot = 0; slot <= last; slot++) {
      if (plan.action(slot) == Plan.CHARGE) {
        if (vehicle.isFull(charges++, discharges) && !(slot == last && vehicle.mayTopUp())) {
          return false;
        }
      } else if (plan.action(slot) == Plan.DISCHARGE
          && (!vehicle.mayDischarge()
              || vehicle.levelKwh(charges, ++discharges) < vehicle.minKwh() - Vehicle.SLACK_KWH)) {
        return false;
      }
    }
    return last < vehicle.slots()
        && vehicle.levelKwh(charges, discharges) >= vehicle.dueKwh() - Vehicle.SLACK_KWH
        && keepsRules(vehicle, plan);
  }

  private static boolean keepsRules(Vehicle vehicle, Plan plan) {
    boolean endsFull = vehicle.isFull(plan.count(Plan.CHARGE), plan.count(Plan.DISCHARGE));
    return vehicle.rules().allow(plan, vehicle.slots(), endsFull);
  }

  private double run(DynamicProgram program, Vehicle vehicle, ActionCosts costs, Plan plan) {
    double cost = program.solve(vehicle, costs, plan);
    tolerance = program.tolerance(vehicle);
    return cost;
  }
}
