package org.dualfleet.ev.block;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.dualfleet.core.Hashes;
import org.dualfleet.core.Planner;
import org.dualfleet.core.RowCosts;
import org.dualfleet.core.Use;
import org.dualfleet.ev.model.Grid;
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
  /** The paper's δ as a share of the mean price: ±0.3 on prices of 19 to 35. */
  private static final double PERTURBATION = 0.3 / 27;

  /** The weight of charging a slot later, as a share of its price: far below any real saving. */
  private static final double IMPATIENCE = 1e-8;

  /** A switch weighs as much as charging this many slots later: earliness comes first. */
  private static final double SWITCH_SLOTS = 0.1;

  private final FleetBlock block;
  private final Market market;
  private final Plan plans;
  private final Plan scratch;
  private final ActionCosts costs;
  private final InnerSolver solver;
  private double loyalty;
  private OptionalLong perturbation = OptionalLong.empty();

  FleetPlanner(FleetBlock block, long[] plans) {
    int slots = block.horizon.slots();
    this.block = block;
    this.market = block.market;
    this.plans = new Plan(plans, slots);
    this.scratch = Plan.blank(slots);
    this.costs = new ActionCosts(slots, market.shortfall);
    this.solver = new InnerSolver(slots, Kernel.fastest());
  }

  @Override
  public double respond(int i, RowCosts rowCosts) {
    Vehicle vehicle = block.roster.vehicle(i);
    double cost = best(i, vehicle, rowCosts);
    if (loyalty > 0) {
      keepEarlierPlan(i, vehicle, cost + loyalty);
    }
    return cost + owedSlots(vehicle) * urge(vehicle);
  }

  /** Gives the vehicle its best plan, and leaves the costs that it answered in {@link #costs}. */
  private double best(int i, Vehicle vehicle, RowCosts rowCosts) {
    price(i, vehicle, rowCosts);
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

  @Override
  public double bound(int i, double[] prices) {
    Vehicle vehicle = block.roster.vehicle(i);
    price(i, vehicle, RowCosts.linear(prices));
    return solver.solve(vehicle, costs, scratch) - solver.tolerance();
  }

  @Override
  public boolean recall(int i, double[] prices, double mostRegret) {
    if (block.roster.history(i) == null) {
      return false;
    }
    Vehicle vehicle = block.roster.vehicle(i);
    return keepEarlierPlan(i, vehicle, best(i, vehicle, RowCosts.linear(prices)) + mostRegret);
  }

  @Override
  public void stayLoyal(double amount) {
    loyalty = amount;
  }

  private void price(int i, Vehicle vehicle, RowCosts rowCosts) {
    market.quote(vehicle, costs);
    for (int node = block.nodeOf(i); node != Grid.NO_PARENT; node = block.parentOf(node)) {
      int row = block.row(node, vehicle.first());
      rowCosts.accrue(row, vehicle.slots(), vehicle.chargeKw(), costs.charge);
      if (vehicle.mayDischarge()) {
        rowCosts.accrue(row, vehicle.slots(), -vehicle.dischargeKw(), costs.discharge);
      }
    }
  }

  private void addNoise(Vehicle vehicle, long seed) {
    double size = PERTURBATION * market.scale;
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
            && InnerSolver.serves(vehicle, earlier)
            && costs.of(vehicle, earlier) <= mostCost;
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

  private static int owedSlots(Vehicle vehicle) {
    return Math.min(vehicle.rules().owedSlots(), vehicle.slots());
  }

  /** Above any price, and below any shortfall. */
  private double urge(Vehicle vehicle) {
    return market.shortfall.least(vehicle) / 2;
  }

  @Override
  public double cost(int i) {
    Vehicle vehicle = block.roster.vehicle(i);
    return market.bill(vehicle, plans.at(i))
        + market.shortfall.at(vehicle, vehicle.finalKwh(plans));
  }

  @Override
  public double penalty(int i) {
    Vehicle vehicle = block.roster.vehicle(i);
    return market.shortfall.at(vehicle, vehicle.finalKwh(plans.at(i)));
  }

  @Override
  public double reluctance(int i) {
    Vehicle vehicle = block.roster.vehicle(i);
    Plan plan = plans.at(i);
    double lateness = 0;
    int before = Plan.IDLE;
    int last = plan.lastActive();
    for (int slot = 0; slot <= last; slot++) {
      int action = plan.action(slot);
      lateness +=
          (action == Plan.CHARGE ? vehicle.first() + slot : 0)
              + (action == before ? 0 : SWITCH_SLOTS);
      before = action;
    }
    double reluctance = IMPATIENCE * market.scale * vehicle.chargeKw() * lateness;
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      reluctance += plan.action(slot) == vehicle.rules().running() ? 0 : urge(vehicle);
    }
    Plan earlier = earlierPlan(i, vehicle);
    return earlier == null || earlier.sameAs(plan) ? reluctance : reluctance + loyalty;
  }

  @Override
  public void use(int i, Use into) {
    Vehicle vehicle = block.roster.vehicle(i);
    Plan plan = plans.at(i);
    into.clear();
    for (int node = block.nodeOf(i); node != Grid.NO_PARENT; node = block.parentOf(node)) {
      int row = block.row(node, vehicle.first());
      plan.addTo(into, Plan.CHARGE, row, vehicle.chargeKw());
      plan.addTo(into, Plan.DISCHARGE, row, -vehicle.dischargeKw());
    }
  }

  @Override
  public void reach(int i, Use least, Use most) {
    Vehicle vehicle = block.roster.vehicle(i);
    least.clear();
    most.clear();
    for (int node = block.nodeOf(i); node != Grid.NO_PARENT; node = block.parentOf(node)) {
      int row = block.row(node, vehicle.first());
      for (int slot = 0; slot < vehicle.slots(); slot++) {
        least.add(row + slot, -vehicle.dischargeKw());
        most.add(row + slot, vehicle.chargeKw());
      }
    }
  }

  @Override
  public double ceiling(int i) {
    Vehicle vehicle = block.roster.vehicle(i);
    return market.dearestBill(vehicle) + market.shortfall.at(vehicle, vehicle.initialKwh());
  }

  @Override
  public double costRange(int i) {
    Vehicle vehicle = block.roster.vehicle(i);
    market.quote(vehicle, costs);
    double least = solver.solve(vehicle, costs, scratch) - solver.tolerance();
    costs.negate(vehicle.slots());
    return -(solver.solve(vehicle, costs, scratch) - solver.tolerance()) - least;
  }

  @Override
  public Runnable remember(int i) {
    Plan saved = plans.at(i).copy();
    return () -> plans.at(i).copyFrom(saved);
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
