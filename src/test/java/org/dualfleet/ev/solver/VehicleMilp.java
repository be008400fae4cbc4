package org.dualfleet.ev.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.Assertions;
import org.dualfleet.ev.model.Vehicle;

/**
 * The plain twin of the {@link ModulatedSolver}: the rules of docs/method.md as one MILP, which
 * SCIP solves to optimality. A missing kWh costs what the first does.
 */
final class VehicleMilp {
  /** The energy that is missing at departures, and the bill. */
  record Outcome(double missingKwh, double bill) {}

  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final double BIG = 200;

  private final RandomVehicle car;
  private final MPSolver milp = MPSolver.createSolver("SCIP");
  private final List<MPVariable> missing = new ArrayList<>();

  private VehicleMilp(RandomVehicle car) {
    this.car = car;
  }

  static Outcome optimum(RandomVehicle car) {
    Loader.loadNativeLibraries();
    return new VehicleMilp(car).solve();
  }

  private Outcome solve() {
    double initialKwh = car.stays().get(0).initialKwh();
    MPVariable level = milp.makeNumVar(initialKwh, initialKwh, "");
    for (Vehicle stay : car.stays()) {
      level = stay(stay, level);
      level = stay.drivesOn() ? trip(stay, level) : level;
    }
    MPSolverParameters exact = new MPSolverParameters();
    exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    exact.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);
    milp.setSolverSpecificParametersAsString("separating/maxrounds=0\nseparating/maxroundsroot=3");
    Assertions.assertThat(milp.solve(exact)).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double missingKwh = 0;
    double bill = milp.objective().value();
    for (MPVariable each : missing) {
      missingKwh += each.solutionValue();
      bill -= each.solutionValue() * milp.objective().getCoefficient(each);
    }
    milp.delete();
    return new Outcome(missingKwh, bill);
  }

  /** A slot's binary choices. */
  private record Slot(MPVariable charges, MPVariable discharges, MPVariable ends, MPVariable cut) {}

  private MPVariable stay(Vehicle stay, MPVariable arrives) {
    PowerCosts prices = new PowerCosts(stay.slots(), car.shortfall());
    car.market().quote(stay, prices);
    MPVariable served = milp.makeBoolVar("");
    MPVariable level = arrives;
    List<Slot> slots = new ArrayList<>();
    for (int t = 0; t < stay.slots(); t++) {
      double share = stay.share(t);
      double roomKw = car.roomKw()[stay.first() + t];
      double minKw = stay.charger().minKw();
      Slot slot =
          new Slot(flag(true), flag(stay.mayDischarge() && share == 1), flag(true), flag(true));
      MPVariable in = variable(share * prices.buy[t]);
      MPVariable out = variable(-prices.sell[t]);
      row(-ANY, 0).add(in, 1).add(slot.charges, -Math.min(stay.chargeKw(), roomKw));
      row(0, ANY).add(in, 1).add(slot.charges, -minKw).add(slot.cut, minKw);
      row(-ANY, roomKw).add(slot.charges, minKw);
      row(-ANY, 0).add(out, 1).add(slot.discharges, -Math.min(stay.dischargeKw(), roomKw));
      row(0, ANY).add(out, 1).add(slot.discharges, -Math.min(minKw, stay.dischargeKw()));
      // Only a charge that ends a served stay's plan may be cut short.
      row(0, ANY).add(slot.ends, 1).add(slot.cut, -1);
      row(0, ANY).add(slot.charges, 1).add(slot.ends, -1);
      row(0, ANY).add(served, 1).add(slot.ends, -1);
      Row busy = row(-ANY, 1).add(slot.charges, 1).add(slot.discharges, 1);
      slots.forEach(earlier -> busy.add(earlier.ends, 1));
      MPVariable after = milp.makeNumVar(0, stay.capacityKwh(), "");
      row(0, 0)
          .add(level, 1)
          .add(in, share * stay.kwhInPerKw())
          .add(out, -stay.kwhOutPerKw())
          .add(after, -1);
      row(0, ANY).add(after, 1).add(slot.discharges, -stay.minKwh());
      meter(stay.first() + t, in, share, out);
      level = after;
      slots.add(slot);
    }
    Row starts = row(-ANY, stay.rules().starts());
    runs(stay, slots, Slot::charges, true, starts);
    runs(stay, slots, Slot::discharges, false, starts);
    missing.add(variable(car.shortfall().slopeAt(stay, 0)));
    row(stay.dueKwh(), ANY).add(level, 1).add(missing.get(missing.size() - 1), 1);
    row(0, ANY).add(level, 1).add(served, -(stay.dueKwh() - 1e-9));
    if (level != arrives) {
      row(0, ANY).add(level, 1).add(arrives, -1).add(served, stay.capacityKwh());
    }
    return level;
  }

  private void meter(int slot, MPVariable in, double share, MPVariable out) {
    double spread = car.spread()[slot];
    double kinkKw = car.kinkKw()[slot];
    MPVariable above = variable(spread);
    milp.objective().setOffset(milp.objective().offset() - spread * Math.max(-kinkKw, 0));
    row(-kinkKw, ANY).add(above, 1).add(in, -share).add(out, 1);
    if (spread < 0) {
      MPVariable imports = flag(true);
      row(-ANY, 0).add(above, 1).add(imports, -20);
      row(-ANY, 20 - kinkKw).add(above, 1).add(in, -share).add(out, 1).add(imports, 20);
    }
  }

  private void runs(
      Vehicle stay, List<Slot> slots, Function<Slot, MPVariable> on, boolean mayEnd, Row starts) {
    for (int t = 0; stay.hasSwitchingRules() && t < slots.size(); t++) {
      MPVariable start = milp.makeNumVar(0, 1, "");
      starts.add(start, 1);
      Row begins = row(0, ANY).add(start, 1).add(on.apply(slots.get(t)), -1);
      if (t > 0) {
        begins.add(on.apply(slots.get(t - 1)), 1);
      }
      double length = 0;
      for (int k = t; k <= slots.size() && length < stay.charger().minRunSlots() - 1e-9; k++) {
        Row goesOn = row(0, ANY).add(start, -1);
        slots.subList(t, mayEnd ? k : t).forEach(earlier -> goesOn.add(earlier.ends, 1));
        if (k < slots.size()) {
          goesOn.add(on.apply(slots.get(k)), 1);
          length += stay.share(k);
        }
      }
    }
  }

  /** The next stay begins at the level less the trip, or at min_kwh if that is more. */
  private MPVariable trip(Vehicle stay, MPVariable leaves) {
    MPVariable arrives = milp.makeNumVar(stay.minKwh(), stay.capacityKwh(), "");
    MPVariable stranded = flag(true);
    row(-stay.tripKwh(), ANY).add(arrives, 1).add(leaves, -1);
    row(-ANY, -stay.tripKwh()).add(arrives, 1).add(leaves, -1).add(stranded, -BIG);
    row(-ANY, stay.minKwh() + BIG).add(arrives, 1).add(stranded, BIG);
    return arrives;
  }

  private MPVariable flag(boolean allowed) {
    return milp.makeIntVar(0, allowed ? 1 : 0, "");
  }

  private MPVariable variable(double price) {
    return LinearPrograms.variable(milp, BIG, price);
  }

  private Row row(double least, double most) {
    return new Row(milp.makeConstraint(least, most));
  }

  private record Row(MPConstraint constraint) {
    Row add(MPVariable variable, double factor) {
      constraint.setCoefficient(variable, factor);
      return this;
    }
  }
}
