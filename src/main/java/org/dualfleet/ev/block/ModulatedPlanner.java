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
  private final PowerCosts costs;
  private final ModulatedSolver solver;
  private final Use scratch = new Use();

  ModulatedPlanner(FleetBlock block, FleetPlans plans, IntPredicate lines) {
    super(block, lines);
    this.plans = plans;
    this.costs = new PowerCosts(block.horizon.slots(), shortfall);
    this.solver = new ModulatedSolver(block.horizon.slots());
  }

  @Override
  public void respond(int i, RowCharges charges) {
    respond(i, listed(i), listed(i).capacityKwh(), charges);
  }

  /** For a stay between other levels than those listed, and to end no higher than so. */
  void respond(int i, Vehicle vehicle, double mostFinalKwh, RowCharges charges) {
    price(i, charges, costs);
    costs.mostFinalKwh = mostFinalKwh;
    double minKw = vehicle.charger().minKw();
    int running = vehicle.rules().running();
    for (int slot = 0; slot < owedSlots(vehicle); slot++) {
      // The urge is earned by the first kW, up to the minimum.
      costs.rows.addKnot(slot, Math.min(running * minKw, 0), -running * urgePerKw(vehicle), 0);
      costs.rows.addKnot(slot, Math.max(running * minKw, 0), running * urgePerKw(vehicle), 0);
    }
    solver.solve(vehicle, costs, plans.modulated(i), plan -> objective(i, vehicle, plan, charges));
  }

  private double urgePerKw(Vehicle vehicle) {
    return urge(vehicle) / vehicle.chargeKw();
  }

  @Override
  public void respondRelaxed(int i, RowCharges charges) {
    price(i, charges, costs);
    solver.solveRelaxed(listed(i), costs, plans.modulated(i));
  }

  @Override
  public double bound(int i, double[] prices) {
    price(i, RowCharges.linear(prices), costs);
    return solver.bound(listed(i), costs);
  }

  void price(int i, RowCharges charges, PowerCosts costs) {
    price(i, listed(i), charges, costs);
  }

  void price(int i, Vehicle vehicle, RowCharges charges, PowerCosts costs) {
    market(i).quote(vehicle, costs);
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

  private double objective(int i, Vehicle vehicle, PowerPlan plan, RowCharges charges) {
    double cost =
        market(i).bill(vehicle, plan)
            + shortfall.at(vehicle, plan.finalKwh(vehicle))
            + unmetUrge(vehicle, plan);
    use(i, listed(i), plan, scratch);
    for (int entry = 0; entry < scratch.size(); entry++) {
      cost += charges.of(scratch.row(entry), scratch.amount(entry));
    }
    return cost;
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
    double before = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = plan.setPointKw(vehicle, slot);
      lateness +=
          Math.max(plan.meanKw(slot), 0)
              * vehicle.share(slot)
              / vehicle.chargeKw()
              * (vehicle.first() + slot);
      lateness += kw != 0 && kw != before ? VehicleTuning.SET_POINT_SLOTS : 0;
      before = kw;
    }
    return impatience(i, lateness) + unmetUrge(vehicle, plan);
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
