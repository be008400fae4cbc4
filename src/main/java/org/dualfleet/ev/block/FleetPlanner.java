package org.dualfleet.ev.block;

import java.util.BitSet;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ActionCosts;
import org.dualfleet.ev.solver.InnerSolver;
import org.dualfleet.ev.solver.Kernel;
import org.dualfleet.ev.solver.Market;
import org.jspecify.annotations.Nullable;

/** Turns the rows' charges into costs of each action, and has the inner solvers answer them. */
final class FleetPlanner implements Planner {
  private final FleetBlock block;
  private final Market market;
  private final int[][] upperPaths;
  private final int[][] lowerPaths;
  private final Plan plans;
  private final Plan scratch;
  private final ActionCosts costs;
  private final InnerSolver solver;
  private OptionalLong perturbation = OptionalLong.empty();

  /** The vehicle last asked for. Several calls in a row are mostly about the same one. */
  private @Nullable Vehicle unpacked;

  private int unpackedIndex;

  FleetPlanner(FleetBlock block, FleetPlans plans, BitSet dropped) {
    int slots = block.horizon.slots();
    this.block = block;
    this.market = block.market;
    this.upperPaths = block.paths(true, dropped);
    this.lowerPaths = block.paths(false, dropped);
    this.plans = plans.onOff();
    this.scratch = Plan.blank(slots);
    this.costs = new ActionCosts(slots, market.shortfall);
    this.solver = new InnerSolver(slots, Kernel.fastest());
  }

  private Vehicle vehicle(int i) {
    if (unpacked == null || unpackedIndex != i) {
      unpacked = block.roster.vehicle(i);
      unpackedIndex = i;
    }
    return unpacked;
  }

  @Override
  public double respond(int i, RowCharges charges) {
    Vehicle vehicle = vehicle(i);
    double cost = best(i, vehicle, charges);
    keepEarlierPlan(i, vehicle, cost + changeCost(vehicle));
    return cost + owedSlots(vehicle) * urge(vehicle);
  }

  /** Gives the vehicle its best plan, and leaves the costs that it answered in {@link #costs}. */
  private double best(int i, Vehicle vehicle, RowCharges charges) {
    price(i, vehicle, charges, true);
    if (perturbation.isPresent()) {
      addNoise(vehicle, Hashes.mix(perturbation.getAsLong(), block.roster.key(i)));
    }
    // A run in progress is urged on to its minimum, not forced: the grid may forbid it.
    double[] running = vehicle.rules().running() == Plan.CHARGE ? costs.charge : costs.discharge;
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      running[slot] -= urge(vehicle);
    }
    return solver.solve(vehicle, costs, plans.at(i));
  }

  /**
   * The stored shadow prices are μ − λ, so the bound credits a slot that is cut short with λ as
   * well. That only lowers it.
   */
  @Override
  public double bound(int i, double[] prices) {
    Vehicle vehicle = vehicle(i);
    price(i, vehicle, RowCharges.linear(prices), false);
    return solver.solve(vehicle, costs, scratch) - solver.tolerance();
  }

  @Override
  public boolean recall(int i, RowCharges charges, double mostRegret) {
    return block.roster.history(i) != null
        && keepEarlierPlan(i, vehicle(i), best(i, vehicle(i), charges) + mostRegret);
  }

  private void price(int i, Vehicle vehicle, RowCharges charges, boolean onlyWholeSlotsLift) {
    market.quote(vehicle, costs);
    for (int row : upperPaths[block.nodeOf(i)]) {
      accrue(row, vehicle, charges);
    }
    for (int row : lowerPaths[block.nodeOf(i)]) {
      accrue(row, vehicle, charges);
      if (onlyWholeSlotsLift && vehicle.mayTopUp()) {
        charges.accrue(row + vehicle.first(), vehicle.slots(), vehicle.chargeKw(), costs.steady);
      }
    }
  }

  private void accrue(int row, Vehicle vehicle, RowCharges charges) {
    charges.accrue(row + vehicle.first(), vehicle.slots(), vehicle.chargeKw(), costs.charge);
    if (vehicle.mayDischarge()) {
      charges.accrue(
          row + vehicle.first(), vehicle.slots(), -vehicle.dischargeKw(), costs.discharge);
    }
  }

  private void addNoise(Vehicle vehicle, long seed) {
    double size = Tuning.PERTURBATION * market.scale;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      costs.charge[slot] += size * vehicle.chargeKw() * Hashes.signedUnit(seed, slot);
    }
    for (int slot = 0; vehicle.mayDischarge() && slot < vehicle.slots(); slot++) {
      costs.discharge[slot] += size * vehicle.dischargeKw() * Hashes.signedUnit(seed, -1 - slot);
    }
  }

  private boolean keepEarlierPlan(int i, Vehicle vehicle, double mostCost) {
    Plan earlier = earlierPlan(i, vehicle);
    boolean keep =
        earlier != null
            && costs.of(vehicle, earlier) <= mostCost
            && InnerSolver.serves(vehicle, earlier);
    if (keep) {
      plans.at(i).copyFrom(scratch);
    }
    return keep;
  }

  /** What an earlier run planned for the vehicle's usable slots. It occupies the scratch plan. */
  private @Nullable Plan earlierPlan(int i, Vehicle vehicle) {
    Stay.History history = block.roster.history(i);
    if (history == null) {
      return null;
    }
    scratch.clear();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      int action = history.plan()[vehicle.first() + slot];
      scratch.set(slot, action == Plan.DISCHARGE && !vehicle.mayDischarge() ? Plan.IDLE : action);
    }
    return scratch;
  }

  /** What leaving a plan from an earlier run weighs: enough for a tie, and no real money. */
  private double changeCost(Vehicle vehicle) {
    return Tuning.CHANGE_COST * market.scale * vehicle.chargeKw();
  }

  private static int owedSlots(Vehicle vehicle) {
    return Math.min(vehicle.rules().owedSlots(), vehicle.slots());
  }

  /** Above any price, and below any shortfall. */
  private double urge(Vehicle vehicle) {
    return market.shortfall.least(vehicle) / 2;
  }

  @Override
  public double cost(int i) {
    return market.bill(vehicle(i), plans.at(i)) + penalty(i);
  }

  @Override
  public double penalty(int i) {
    return market.shortfall.at(vehicle(i), vehicle(i).finalKwh(plans.at(i)));
  }

  @Override
  public double reluctance(int i) {
    Vehicle vehicle = vehicle(i);
    Plan plan = plans.at(i);
    double lateness =
        plan.sumOfSlots(Plan.CHARGE, vehicle.first()) + Tuning.SWITCH_SLOTS * plan.switches();
    double reluctance = Tuning.IMPATIENCE * market.scale * vehicle.chargeKw() * lateness;
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      reluctance += plan.action(slot) == vehicle.rules().running() ? 0 : urge(vehicle);
    }
    Plan earlier = earlierPlan(i, vehicle);
    return earlier == null || earlier.sameAs(plan) ? reluctance : reluctance + changeCost(vehicle);
  }

  @Override
  public void use(int i, Use into) {
    Vehicle vehicle = vehicle(i);
    Plan plan = plans.at(i);
    into.clear();
    for (int row : upperPaths[block.nodeOf(i)]) {
      plan.addTo(into, Plan.DISCHARGE, row + vehicle.first(), -vehicle.dischargeKw());
      plan.addTo(into, Plan.CHARGE, row + vehicle.first(), vehicle.chargeKw());
    }
    for (int row : lowerPaths[block.nodeOf(i)]) {
      plan.addTo(into, Plan.DISCHARGE, row + vehicle.first(), -vehicle.dischargeKw());
      plan.addTo(into, Plan.CHARGE, row + vehicle.first(), vehicle.chargeKw());
      if (vehicle.unusedShare(plan) > 0) {
        into.removeLast();
      }
    }
  }

  @Override
  public void reach(int i, Use least, Use most) {
    least.clear();
    most.clear();
    reach(upperPaths[block.nodeOf(i)], vehicle(i), least, most);
    reach(lowerPaths[block.nodeOf(i)], vehicle(i), least, most);
  }

  private static void reach(int[] path, Vehicle vehicle, Use least, Use most) {
    for (int row : path) {
      least.addAll(row + vehicle.first(), vehicle.slots(), -vehicle.dischargeKw());
      most.addAll(row + vehicle.first(), vehicle.slots(), vehicle.chargeKw());
    }
  }

  @Override
  public double floor(int i) {
    return market.floor(vehicle(i));
  }

  @Override
  public double ceiling(int i) {
    Vehicle vehicle = vehicle(i);
    return market.dearestBill(vehicle) + market.shortfall.at(vehicle, vehicle.initialKwh());
  }

  @Override
  public double costRange(int i) {
    Vehicle vehicle = vehicle(i);
    market.quote(vehicle, costs);
    double least = solver.solve(vehicle, costs, scratch) - solver.tolerance();
    costs.negate(vehicle.slots());
    return -(solver.solve(vehicle, costs, scratch) - solver.tolerance()) - least;
  }

  @Override
  public int rival(int i, SplittableRandom random) {
    return block.neighbour(i, random);
  }

  @Override
  public void perturb(long seed) {
    perturbation = OptionalLong.of(seed);
  }
}
