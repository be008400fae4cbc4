package org.dualfleet.ev.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;

/**
 * The inner solver for a vehicle at a modulated charger. It is exact for the convex problem, which
 * has no minimum power and no switching rules. With those, it takes the best of a few plans that a
 * {@link Dive} and {@link Stretches} make of the convex optimum.
 */
public final class ModulatedSolver {
  /** A share of a power, or of the highest price, that makes no difference. */
  private static final double SLIGHT = 0.01;

  /** Faint slots are first rounded to the nearest. */
  private static final double NEAREST = 0.5;

  /** Stretches are chosen with energy worth so much more than in the convex optimum. */
  private static final double[] PREMIUMS = {1e-6, 0.03, 0.15, 0.6, 3, 300};

  private final StorageSolver storage;
  private final Dive dive;
  private final Stretches stretches = new Stretches();
  private final PowerPlan candidate;

  public ModulatedSolver(int slots) {
    storage = new StorageSolver(slots, new Reservoir());
    dive = new Dive(storage, slots);
    candidate = PowerPlan.blank(slots);
  }

  /** A lower bound on the cost of any plan. */
  public double bound(Vehicle vehicle, PowerCosts costs) {
    storage.open(vehicle, costs, 0);
    double dueKwh = vehicle.dueKwh() - vehicle.slackKwh();
    storage.solve(vehicle, costs, dueKwh);
    return storage.cost(vehicle, costs)
        + costs.shortfall.modulated(vehicle, Math.max(dueKwh - storage.finalKwh, 0));
  }

  /** Writes the convex optimum, with one direction in each slot. */
  public void solveRelaxed(Vehicle vehicle, PowerCosts costs, PowerPlan plan) {
    storage.open(vehicle, costs, 0);
    dive.settleDirections(vehicle, costs);
    dive.write(vehicle, plan);
    plan.relax();
  }

  /**
   * Replaces a plan by a valid one.
   *
   * @param objective the true cost of a plan, of which {@code costs} may leave parts out
   */
  public void solve(
      Vehicle vehicle, PowerCosts costs, PowerPlan plan, ToDoubleFunction<PowerPlan> objective) {
    reopen(vehicle, costs);
    double convexKwh = storage.finalKwh;
    double[] values = vehicle.hasSwitchingRules() ? storage.reservoir.values() : new double[0];
    Choice choice = new Choice(vehicle, plan, objective, convexKwh, costs.shortfall.least(vehicle));
    storage.mostFinalKwh = choice.mostKwh();
    dive.settlePowers(vehicle, costs, NEAREST, true);
    dive.write(vehicle, candidate);
    int cut = candidate.cutSlot();
    boolean allowed = !vehicle.hasSwitchingRules() || Stretches.allow(vehicle, candidate);
    boolean cutIsFree = cut < 0 || costs.rows.charge(cut, vehicle.charger().minKw()) == 0;
    boolean steep = raisedSteeply(vehicle, costs);
    if (allowed && cutIsFree && !steep && choice.serves(storage.finalKwh)) {
      plan.copyFrom(candidate, vehicle.slots());
      return;
    }
    choice.begin();
    choice.offer(candidate);
    if (!allowed) {
      keepRules(vehicle, costs, values, choice);
    } else {
      double threshold = steep ? Double.POSITIVE_INFINITY : 0;
      boolean mayCut = !choice.serves(storage.finalKwh) || cutIsFree;
      redive(vehicle, costs, choice, threshold, mayCut);
      if (isSteepAtMinimum(vehicle, costs, plan)) {
        // Where every slot is tight, only closing all faint ones avoids a fine.
        redive(vehicle, costs, choice, Double.POSITIVE_INFINITY, false);
      }
      if (isSteepAtMinimum(vehicle, costs, plan)) {
        diveAroundFines(vehicle, costs, choice);
      }
    }
    if (!choice.serves(plan.finalKwh(vehicle))) {
      fill(vehicle, costs, Stretches.longest(vehicle, costs), choice);
    }
  }

  private void reopen(Vehicle vehicle, PowerCosts costs) {
    storage.open(vehicle, costs, vehicle.charger().minKw());
    dive.settleDirections(vehicle, costs);
  }

  private void redive(
      Vehicle vehicle, PowerCosts costs, Choice choice, double threshold, boolean mayCut) {
    reopen(vehicle, costs);
    storage.mostFinalKwh = choice.mostKwh();
    if (dive.settlePowers(vehicle, costs, threshold, mayCut)) {
      dive.write(vehicle, candidate);
      choice.offer(candidate);
    }
  }

  /**
   * Closes only the slots in which the minimum is fined, so that the others can be raised to it.
   */
  private void diveAroundFines(Vehicle vehicle, PowerCosts costs, Choice choice) {
    double minKw = vehicle.charger().minKw();
    storage.open(vehicle, costs, minKw);
    storage.mostFinalKwh = choice.mostKwh();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      storage.mostCharge[slot] *= isSteep(vehicle, costs, slot, minKw) ? 0 : 1;
    }
    if (dive.settleDirections(vehicle, costs) && dive.settlePowers(vehicle, costs, 0, true)) {
      dive.write(vehicle, candidate);
      choice.offer(candidate);
    }
  }

  /** Whether a slot was raised to the minimum through a charge that rises fast, such as a fine. */
  private boolean raisedSteeply(Vehicle vehicle, PowerCosts costs) {
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      if (isSteep(vehicle, costs, slot, storage.leastCharge[slot] - storage.leastDischarge[slot])) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSteepAtMinimum(Vehicle vehicle, PowerCosts costs, PowerPlan plan) {
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = plan.setPointKw(vehicle, slot);
      if (Math.abs(kw) <= vehicle.charger().minKw() && isSteep(vehicle, costs, slot, kw)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSteep(Vehicle vehicle, PowerCosts costs, int slot, double kw) {
    return kw != 0
        && costs.rows.charge(slot, kw) - costs.rows.charge(slot, SLIGHT * kw) / SLIGHT
            > SLIGHT * costs.shortfall.highestPricePerKwh() * vehicle.kwhInPerKw() * Math.abs(kw);
  }

  /** Tries ever more generous stretches, until some serve the vehicle. */
  private void keepRules(Vehicle vehicle, PowerCosts costs, double[] values, Choice choice) {
    double[] raised = new double[vehicle.slots()];
    double typical = costs.shortfall.highestPricePerKwh();
    for (boolean discharges : vehicle.mayDischarge() ? List.of(true, false) : List.of(false)) {
      boolean served = false;
      for (int k = 0; k < PREMIUMS.length && !served; k++) {
        double premium = PREMIUMS[k] * typical;
        Arrays.setAll(raised, slot -> Math.max(values[slot], -typical) + premium);
        served =
            fill(vehicle, costs, stretches.choose(vehicle, costs, raised, discharges, true), choice)
                || fill(
                    vehicle,
                    costs,
                    stretches.choose(vehicle, costs, raised, discharges, false),
                    choice);
      }
    }
  }

  /**
   * Offers the best powers within stretches. Where their minimum is more than the battery takes,
   * the last slots are dropped, and the one before them may be cut short.
   *
   * @return whether they keep the rules and serve the vehicle
   */
  private boolean fill(Vehicle vehicle, PowerCosts costs, int[] actions, Choice choice) {
    double minKw = vehicle.charger().minKw();
    storage.open(vehicle, costs, minKw);
    storage.mostFinalKwh = choice.mostKwh();
    for (int slot = 0; slot < actions.length; slot++) {
      storage.mostCharge[slot] *= actions[slot] == Plan.CHARGE ? 1 : 0;
      storage.mostDischarge[slot] *= actions[slot] == Plan.DISCHARGE ? 1 : 0;
      storage.leastCharge[slot] = Math.min(minKw, storage.mostCharge[slot]);
      storage.leastDischarge[slot] = Math.min(minKw, storage.mostDischarge[slot]);
    }
    dive.settleOrEndEarlier(vehicle, costs);
    dive.write(vehicle, candidate);
    return choice.offer(candidate) && choice.serves(storage.finalKwh);
  }

  /** The best valid plan so far, kept in the vehicle's own. */
  private static final class Choice {
    private final Vehicle vehicle;
    private final PowerPlan best;
    private final ToDoubleFunction<PowerPlan> objective;
    private final double convexKwh;
    private final double leastPenalty;
    private double cost = Double.POSITIVE_INFINITY;

    Choice(
        Vehicle vehicle,
        PowerPlan best,
        ToDoubleFunction<PowerPlan> objective,
        double convexKwh,
        double leastPenalty) {
      this.leastPenalty = leastPenalty;
      this.vehicle = vehicle;
      this.best = best;
      this.objective = objective;
      this.convexKwh = convexKwh;
    }

    /** The minimum power is no reason to take more than is due. */
    double mostKwh() {
      return Math.min(
          Math.max(convexKwh, Math.max(vehicle.dueKwh(), vehicle.initialKwh())),
          vehicle.capacityKwh());
    }

    boolean serves(double finalKwh) {
      return finalKwh >= Math.min(convexKwh, vehicle.dueKwh()) - Vehicle.SLACK_KWH;
    }

    /** Where the vehicle could be served, even a sliver of shortfall outweighs any price. */
    private double weigh(PowerPlan plan) {
      boolean needless =
          convexKwh >= vehicle.dueKwh() - Vehicle.SLACK_KWH && !serves(plan.finalKwh(vehicle));
      return objective.applyAsDouble(plan) + (needless ? leastPenalty : 0);
    }

    /** Starts from the plan that the vehicle has, or from idling if that is no longer possible. */
    void begin() {
      cost = best.valid() ? weigh(best) : Double.POSITIVE_INFINITY;
      if (cost == Double.POSITIVE_INFINITY) {
        best.copyFrom(PowerPlan.blank(vehicle.slots()), vehicle.slots());
        cost = weigh(best);
      }
    }

    /** Returns whether the plan keeps the switching rules. */
    boolean offer(PowerPlan plan) {
      if (vehicle.hasSwitchingRules() && !Stretches.allow(vehicle, plan)) {
        return false;
      }
      double offered = weigh(plan);
      if (offered <= cost) {
        cost = offered;
        best.copyFrom(plan, vehicle.slots());
      }
      return true;
    }
  }
}
