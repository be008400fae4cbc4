package org.dualfleet.ev.block;

import java.util.List;
import java.util.function.IntPredicate;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ModulatedSolver;
import org.dualfleet.ev.solver.PowerCosts;

/** Turns the rows' charges into marginal costs of power, and has the inner solver answer them. */
final class ModulatedPlanner extends VehiclePlanner {
  private final FleetPlans plans;
  private final Exchange exchange;
  final ModulatedSolver solver;

  ModulatedPlanner(FleetBlock block, FleetPlans plans, IntPredicate lines) {
    super(block, lines);
    this.plans = plans;
    this.exchange = new Exchange(block.horizon.slots());
    this.solver = new ModulatedSolver(block.horizon.slots(), shortfall);
  }

  @Override
  public void respond(int i, RowCharges charges) {
    solver.clear();
    addInFull(i, charges);
    solver.solve();
  }

  @Override
  public void respondRelaxed(int i, RowCharges charges) {
    solver.clear();
    add(i, charges);
    solver.solveRelaxed();
  }

  @Override
  public double bound(int i, double[] prices) {
    solver.clear();
    add(i, RowCharges.linear(prices));
    return solver.bound();
  }

  /** Gives the solver a stay with its convex costs. */
  void add(int i, RowCharges charges) {
    price(i, listed(i), charges, solver.add(listed(i), plans.modulated(i)));
  }

  /** Gives the solver a stay with its true costs, and returns those. */
  PowerCosts addInFull(int i, RowCharges charges) {
    Vehicle vehicle = listed(i);
    PowerCosts costs = solver.add(vehicle, plans.modulated(i));
    market(i).quote(vehicle, costs);
    addRows(i, vehicle, charges, costs);
    double minKw = vehicle.charger().minKw();
    int running = vehicle.rules().running();
    double urgePerKw = running * urge(vehicle) / vehicle.chargeKw();
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      // The urge is earned by the first kW, up to the minimum.
      costs.rows.addKnot(slot, Math.min(running * minKw, 0), -urgePerKw, 0);
      costs.rows.addKnot(slot, Math.max(running * minKw, 0), urgePerKw, 0);
    }
    costs.atMinimum =
        (slot, setPointKw, meanKw) ->
            charge(i, slot, setPointKw, meanKw, charges)
                - (slot < owedSlots(vehicle) ? Math.max(urgePerKw * meanKw, 0) : 0);
    return costs;
  }

  /** What the rows charge for one slot of a plan's {@link #use}. */
  private double charge(int i, int slot, double setPointKw, double meanKw, RowCharges charges) {
    Vehicle vehicle = listed(i);
    int at = vehicle.first() + slot;
    int steady = slot - steadyFrom(vehicle);
    double charge = 0;
    for (int row : upper(i)) {
      charge += charges.of(row + at, setPointKw);
    }
    if (meanKw == setPointKw && steady >= 0 && steady < steadyCount(vehicle)) {
      for (int row : lower(i)) {
        charge += charges.of(row + at, meanKw);
      }
    }
    for (int row : meter(i)) {
      charge += charges.of(row + at, meanKw * vehicle.share(slot));
    }
    return charge;
  }

  /** Sets the costs of the convex problem. */
  void price(int i, Vehicle vehicle, RowCharges charges, PowerCosts costs) {
    market(i).relaxed().quote(vehicle, costs);
    addRows(i, vehicle, charges, costs);
  }

  private void addRows(int i, Vehicle vehicle, RowCharges charges, PowerCosts costs) {
    for (int row : upper(i)) {
      charges.addMarginals(row + vehicle.first(), vehicle.slots(), costs.rows, 0);
    }
    for (int row : lower(i)) {
      int from = steadyFrom(vehicle);
      charges.addMarginals(row + vehicle.first() + from, steadyCount(vehicle), costs.rows, from);
    }
    addMeter(i, vehicle, charges, costs.rows);
  }

  private void addMeter(int i, Vehicle vehicle, RowCharges charges, Marginals into) {
    for (int row : meter(i)) {
      for (int slot = 0, count; slot < vehicle.slots(); slot += count) {
        count = slot == 0 ? 1 : Math.max(vehicle.slots() - 1 - slot, 1);
        into.weigh(vehicle.share(slot));
        charges.addMarginals(row + vehicle.first() + slot, count, into, slot);
      }
      into.weigh(1);
    }
  }

  /** The first slot that the vehicle is there throughout. */
  private int steadyFrom(Vehicle vehicle) {
    return vehicle.share(0) < block.horizon.share(vehicle.first()) ? 1 : 0;
  }

  private int steadyCount(Vehicle vehicle) {
    int until =
        vehicle.slots() - (vehicle.slots() > 1 && vehicle.share(vehicle.slots() - 1) < 1 ? 1 : 0);
    return Math.max(until - steadyFrom(vehicle), 0);
  }

  private double unmetUrge(Vehicle vehicle, PowerPlan plan) {
    double urge = 0;
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      urge += plan.meanKw(slot) * vehicle.rules().running() > 0 ? 0 : urge(vehicle);
    }
    return urge;
  }

  @Override
  public boolean divisible(int i) {
    return true;
  }

  @Override
  public boolean valid(int i) {
    return plans.modulated(i).valid();
  }

  @Override
  public double cost(int i) {
    return market(i).bill(listed(i), plans.modulated(i)) + penalty(i);
  }

  @Override
  public double penalty(int i) {
    return shortfall.at(listed(i), plans.modulated(i).finalKwh(listed(i)));
  }

  @Override
  public double reluctance(int i) {
    Vehicle vehicle = listed(i);
    PowerPlan plan = plans.modulated(i);
    double lateness = 0;
    int setPoints = 0;
    double before = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = plan.setPointKw(vehicle, slot);
      lateness +=
          Math.max(plan.meanKw(slot), 0)
              * vehicle.share(slot)
              / vehicle.chargeKw()
              * (vehicle.first() + slot);
      setPoints += kw != 0 && kw != before ? 1 : 0;
      before = kw;
    }
    double perSetPoint = VehicleTuning.SET_POINT_COST * market(i).energyScale * vehicle.chargeKw();
    return impatience(i, lateness) + setPoints * perSetPoint + unmetUrge(vehicle, plan);
  }

  /** Takes in all stays that trips link to the two. */
  @Override
  public boolean exchange(int i, int rival) {
    boolean traded = false;
    for (int one = i; one >= 0; one = block.roster.next(one)) {
      for (int other = rival; other >= 0; other = block.roster.next(other)) {
        traded |=
            block.roster.meet(one, other)
                && exchange.attempt(
                    listed(one), plans.modulated(one), listed(other), plans.modulated(other));
      }
    }
    return traded;
  }

  @Override
  public void use(int i, Use into) {
    use(i, listed(i), plans.modulated(i), into);
  }

  void use(int i, Vehicle vehicle, PowerPlan plan, Use into) {
    into.clear();
    int cut = plan.cutSlot();
    int uncut = cut < 0 ? vehicle.slots() : cut;
    for (int row : upper(i)) {
      plan.addTo(into, row + vehicle.first(), 0, uncut);
      if (cut >= 0) {
        into.add(row + vehicle.first() + cut, vehicle.charger().minKw());
      }
    }
    for (int row : lower(i)) {
      int from = steadyFrom(vehicle);
      plan.addTo(into, row + vehicle.first(), from, Math.min(steadyCount(vehicle), uncut - from));
    }
    for (int row : meter(i)) {
      for (int slot = 0; slot < vehicle.slots(); slot++) {
        if (plan.meanKw(slot) != 0) {
          into.add(row + vehicle.first() + slot, plan.meanKw(slot) * vehicle.share(slot));
        }
      }
    }
  }

  @Override
  public void reach(int i, Use least, Use most) {
    Vehicle vehicle = listed(i);
    least.clear();
    most.clear();
    for (int[] path : List.of(upper(i), meter(i))) {
      for (int row : path) {
        least.addAll(row + vehicle.first(), vehicle.slots(), -vehicle.dischargeKw());
        most.addAll(row + vehicle.first(), vehicle.slots(), vehicle.chargeKw());
      }
    }
    for (int row : lower(i)) {
      int from = row + vehicle.first() + steadyFrom(vehicle);
      least.addAll(from, steadyCount(vehicle), -vehicle.dischargeKw());
      most.addAll(from, steadyCount(vehicle), vehicle.chargeKw());
    }
  }
}
