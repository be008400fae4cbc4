package org.dualfleet.ev.block;

import java.util.BitSet;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.dualfleet.core.contraction.ExactPlanner;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ActionCosts;
import org.dualfleet.ev.solver.InnerSolver;
import org.dualfleet.ev.solver.Kernel;
import org.jspecify.annotations.Nullable;

/** Turns the rows' charges into costs of each action, and has the inner solvers answer them. */
final class OnOffPlanner extends VehiclePlanner implements ExactPlanner {
  private final Plan plans;
  private final BitSet leads;
  private final Plan scratch;
  private final ActionCosts costs;
  private final InnerSolver solver;
  private OptionalLong perturbation = OptionalLong.empty();

  OnOffPlanner(FleetBlock block, FleetPlans plans, IntPredicate lines) {
    super(block, lines);
    int slots = block.horizon.slots();
    this.plans = plans.onOff();
    this.leads = plans.leads;
    this.scratch = Plan.blank(slots);
    this.costs = new ActionCosts(slots, shortfall);
    this.solver = new InnerSolver(slots, Kernel.fastest());
  }

  /** With the lead that its plan has. */
  private Vehicle vehicle(int i) {
    Vehicle listed = listed(i);
    return listed.charger().hasLead() ? listed.withLead(leads.get(i)) : listed;
  }

  @Override
  public double minimise(int i, RowCharges charges) {
    if (!listed(i).charger().hasLead()) {
      return answer(i, charges);
    }
    leads.clear(i);
    double without = answer(i, charges) + leadUrge(i);
    leads.set(i);
    double with = answer(i, charges) + leadCost(i, vehicle(i), charges, true);
    if (with > without + 1e-14 * Math.abs(without)
        || with == Double.POSITIVE_INFINITY
        || leadIsIdle(i, with, without)) {
      leads.clear(i);
      answer(i, charges);
    }
    return Math.min(with, without);
  }

  /** Of equal plans the one that charges earlier is taken, but not one that charges for nothing. */
  private boolean leadIsIdle(int i, double with, double without) {
    return with >= without && listed(i).initialKwh() >= listed(i).dueKwh() - Vehicle.SLACK_KWH;
  }

  /** For the slots after the lead. */
  private double answer(int i, RowCharges charges) {
    Vehicle vehicle = vehicle(i);
    double cost = best(i, vehicle, charges);
    keepEarlierPlan(i, vehicle, cost + changeCost(i));
    return cost + owedSlots(vehicle) * urge(vehicle);
  }

  private double leadCost(int i, Vehicle vehicle, RowCharges charges, boolean onlyWholeSlotsLift) {
    double cost = market(i).leadBill(vehicle);
    for (int row : upper(i)) {
      cost += charges.of(row, vehicle.chargeKw());
    }
    for (int row : meter(i)) {
      cost += charges.of(row, leadMeanKw(vehicle));
    }
    for (int row : lower(i)) {
      cost +=
          onlyWholeSlotsLift && leadIsCutShort(vehicle) ? 0 : charges.of(row, vehicle.chargeKw());
    }
    return cost;
  }

  private static double leadMeanKw(Vehicle vehicle) {
    return vehicle.leadKwh() / vehicle.kwhInPerKw();
  }

  private static boolean leadIsCutShort(Vehicle vehicle) {
    return vehicle.leadKwh() < vehicle.charger().firstShare() * vehicle.upKwh();
  }

  /** What it weighs to end a run in progress by idling in the lead. */
  private double leadUrge(int i) {
    return leads.get(i) ? 0 : listed(i).rules().owedSlots() * urge(listed(i));
  }

  /** Gives the vehicle its best plan, and leaves the costs that it answered in {@link #costs}. */
  private double best(int i, Vehicle vehicle, RowCharges charges) {
    price(i, vehicle, charges, true);
    if (perturbation.isPresent()) {
      addNoise(vehicle, Hashes.mix(perturbation.getAsLong(), block.roster.key(i)));
    }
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
    Vehicle vehicle = listed(i);
    RowCharges charges = RowCharges.linear(prices);
    if (!vehicle.charger().hasLead()) {
      return bound(i, vehicle, charges);
    }
    Vehicle led = vehicle.withLead(true);
    return Math.min(
        bound(i, vehicle.withLead(false), charges),
        bound(i, led, charges) + leadCost(i, led, charges, false));
  }

  private double bound(int i, Vehicle vehicle, RowCharges charges) {
    price(i, vehicle, charges, false);
    return solver.solve(vehicle, costs, scratch) - solver.tolerance();
  }

  @Override
  public boolean recall(int i, RowCharges charges, double mostRegret) {
    Stay.History history = block.roster.history(i);
    if (history == null) {
      return false;
    }
    leads.set(i, listed(i).charger().hasLead() && history.plan()[0] == Plan.CHARGE);
    Vehicle vehicle = vehicle(i);
    return (!leads.get(i) || Double.isFinite(leadCost(i, vehicle, charges, true)))
        && keepEarlierPlan(i, vehicle, best(i, vehicle, charges) + mostRegret);
  }

  private void price(int i, Vehicle vehicle, RowCharges charges, boolean onlyWholeSlotsLift) {
    (onlyWholeSlotsLift ? market(i) : market(i).relaxed()).quote(vehicle, costs);
    for (int row : meter(i)) {
      accrue(row, vehicle, charges);
      System.arraycopy(costs.charge, 0, costs.energy, 0, vehicle.slots());
    }
    for (int row : upper(i)) {
      accrue(row, vehicle, charges);
    }
    for (int row : lower(i)) {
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
    double size = Tuning.PERTURBATION * block.market.scale;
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
  private double changeCost(int i) {
    return VehicleTuning.CHANGE_COST * market(i).scale * listed(i).chargeKw();
  }

  @Override
  public double cost(int i) {
    return market(i).bill(vehicle(i), plans.at(i)) + penalty(i);
  }

  @Override
  public double penalty(int i) {
    Vehicle vehicle = vehicle(i);
    return shortfall.at(vehicle, vehicle.finalKwh(plans.at(i)));
  }

  @Override
  public double reluctance(int i) {
    Vehicle vehicle = vehicle(i);
    Plan plan = plans.at(i);
    double reluctance =
        impatience(
            i,
            plan.sumOfSlots(Plan.CHARGE, vehicle.first())
                + VehicleTuning.SWITCH_SLOTS * plan.switches());
    reluctance += vehicle.charger().hasLead() ? leadUrge(i) : 0;
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      reluctance += plan.action(slot) == vehicle.rules().running() ? 0 : urge(vehicle);
    }
    Plan earlier = earlierPlan(i, vehicle);
    return earlier == null || earlier.sameAs(plan) ? reluctance : reluctance + changeCost(i);
  }

  @Override
  public void use(int i, Use into) {
    Vehicle vehicle = vehicle(i);
    Plan plan = plans.at(i);
    boolean leading = vehicle.leadKwh() > 0;
    into.clear();
    for (int row : upper(i)) {
      plan.addTo(into, Plan.DISCHARGE, row + vehicle.first(), -vehicle.dischargeKw());
      plan.addTo(into, Plan.CHARGE, row + vehicle.first(), vehicle.chargeKw());
      if (leading) {
        into.add(row, vehicle.chargeKw());
      }
    }
    for (int row : lower(i)) {
      plan.addTo(into, Plan.DISCHARGE, row + vehicle.first(), -vehicle.dischargeKw());
      plan.addTo(into, Plan.CHARGE, row + vehicle.first(), vehicle.chargeKw());
      if (vehicle.unusedShare(plan) > 0) {
        into.removeLast();
      }
      if (leading && !leadIsCutShort(vehicle)) {
        into.add(row, vehicle.chargeKw());
      }
    }
    for (int row : meter(i)) {
      plan.addTo(into, Plan.DISCHARGE, row + vehicle.first(), -vehicle.dischargeKw());
      plan.addTo(into, Plan.CHARGE, row + vehicle.first(), vehicle.chargeKw());
      if (vehicle.unusedShare(plan) > 0) {
        into.scale(into.size() - 1, 1 - vehicle.unusedShare(plan));
      }
      if (leading) {
        into.add(row, leadMeanKw(vehicle));
      }
    }
  }

  @Override
  public void reach(int i, Use least, Use most) {
    least.clear();
    most.clear();
    reach(upper(i), listed(i), least, most);
    reach(lower(i), listed(i), least, most);
    reach(meter(i), listed(i), least, most);
  }

  private static void reach(int[] path, Vehicle vehicle, Use least, Use most) {
    for (int row : path) {
      least.addAll(row + vehicle.first(), vehicle.slots(), -vehicle.dischargeKw());
      most.addAll(row + vehicle.first(), vehicle.slots(), vehicle.chargeKw());
      if (vehicle.charger().hasLead()) {
        least.add(row, 0);
        most.add(row, vehicle.chargeKw());
      }
    }
  }

  @Override
  public double costRange(int i) {
    Vehicle vehicle = vehicle(i);
    if (vehicle.charger().hasLead()) {
      return 2 * market(i).dearestBill(listed(i));
    }
    market(i).quote(vehicle, costs);
    double least = solver.solve(vehicle, costs, scratch) - solver.tolerance();
    costs.negate(vehicle.slots());
    return -(solver.solve(vehicle, costs, scratch) - solver.tolerance()) - least;
  }

  @Override
  public void perturb(long seed) {
    perturbation = OptionalLong.of(seed);
  }
}
