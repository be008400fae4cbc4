package org.dualfleet.ev.block;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ActionCosts;
import org.dualfleet.ev.solver.BruteForce;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.testing.DenseGrid;

/** A small fleet of on/off chargers as one MILP, with a variable for every sequence of actions. */
final class FleetOracle {
  private final TestFleet fleet;
  private final DenseGrid grid;
  private final MPSolver solver = MPSolver.createSolver("SCIP");
  private final List<MPConstraint> limits;

  /** For each site and slot: import less export is base load plus the vehicles' mean power. */
  private final List<MPConstraint> meters = new ArrayList<>();

  FleetOracle(TestFleet fleet) {
    this.fleet = fleet;
    this.grid = fleet.grid();
    limits = ExactOptimumTest.rows(solver, grid);
  }

  double cheapest() {
    double baseBills = grid.sites().values().stream().mapToDouble(this::addSite).sum();
    fleet.members().forEach(member -> addVehicle(member.vehicle()));
    return ExactOptimumTest.bestBound(solver, MPSolver.ResultStatus.OPTIMAL) - baseBills;
  }

  /** Returns the bill of base load alone. */
  private double addSite(Site site) {
    double mwh = fleet.horizon().slotHours() / 1000;
    MPVariable above = variable(site.peakPrice());
    double bill =
        site.peakPrice()
            * Math.max(Arrays.stream(site.baseKw()).max().orElseThrow() - site.paidKw(0), 0);
    for (int slot = 0; slot < grid.slots(); slot++) {
      double baseKw = site.baseKw()[slot];
      double buy = (site.tariff().buy()[slot] + site.feePerMwh()[slot]) * mwh;
      double sell = site.tariff().sell()[slot] * mwh;
      MPVariable bought = variable(buy);
      MPConstraint meter = solver.makeConstraint(baseKw, baseKw);
      meter.setCoefficient(bought, 1);
      meter.setCoefficient(variable(-sell), -1);
      meters.add(meter);
      MPConstraint peak = solver.makeConstraint(-MPSolver.infinity(), site.paidKw(0));
      peak.setCoefficient(bought, 1);
      peak.setCoefficient(above, -1);
      bill += baseKw * (baseKw > 0 ? buy : sell);
    }
    return bill;
  }

  private MPVariable variable(double cost) {
    MPVariable variable = solver.makeNumVar(0, MPSolver.infinity(), "");
    solver.objective().setCoefficient(variable, cost);
    return variable;
  }

  private void addVehicle(Vehicle vehicle) {
    int site = List.copyOf(grid.sites().keySet()).indexOf(grid.packed().sites()[vehicle.node()]);
    Market market = fleet.market();
    ActionCosts costs = new ActionCosts(vehicle.slots(), market.shortfall);
    if (site < 0) {
      market.quote(vehicle, costs);
    }
    MPConstraint pickOne = solver.makeConstraint(1, 1);
    for (int[] actions : BruteForce.sequences(vehicle).toList()) {
      double cost = BruteForce.cost(vehicle, costs, actions);
      if (Double.isFinite(cost)) {
        MPVariable plan = solver.makeBoolVar("");
        pickOne.setCoefficient(plan, 1);
        solver.objective().setCoefficient(plan, cost);
        double levelKwh = vehicle.initialKwh();
        for (int slot = 0; slot < actions.length; slot++) {
          double kw =
              actions[slot] * (actions[slot] > 0 ? vehicle.chargeKw() : vehicle.dischargeKw());
          double gainKwh =
              Math.min(
                  kw * (kw > 0 ? vehicle.kwhInPerKw() : vehicle.kwhOutPerKw()),
                  vehicle.capacityKwh() - levelKwh);
          levelKwh += gainKwh;
          ExactOptimumTest.load(grid, limits, vehicle, slot, plan, kw);
          if (site >= 0) {
            meters
                .get(site * grid.slots() + vehicle.first() + slot)
                .setCoefficient(plan, kw > 0 ? -gainKwh / vehicle.kwhInPerKw() : -kw);
          }
        }
      }
    }
  }
}
