package org.dualfleet.bench;

import static org.dualfleet.bench.Markdown.number;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Duration;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.io.generate.FeederScenario;
import org.dualfleet.io.generate.ModulatedScenario;
import org.dualfleet.io.generate.PaperScenario;
import org.dualfleet.io.generate.Scenario;
import org.dualfleet.io.generate.WorkplaceScenario;
import picocli.CommandLine.Option;

/** The gaps of {@code auto} over several seeds: what the solver's tuned numbers are held to. */
final class GapTable {
  private static final int VEHICLES_PER_FEEDER = 50;
  private static final double GARAGE_KW_EACH = 2.5;

  @Option(names = "--seeds", description = "gaps: instances of each kind.")
  int seeds = 5;

  String measure() {
    Markdown gaps =
        new Markdown("Gap in %, median / worst", "fleet", "vehicles", "charging only", "with V2G");
    for (int size : List.of(200, 1000, 10_000, 100_000)) {
      gaps.row(
          "paper",
          number(size, 0),
          over(seed -> gap(new PaperScenario(size, 0, seed))),
          over(seed -> gap(new PaperScenario(size, 1, seed))));
    }
    for (int size : List.of(2000, 20_000)) {
      gaps.row(
          "feeders",
          number(size, 0),
          over(seed -> gap(new FeederScenario(size, size / VEHICLES_PER_FEEDER, 0, seed))),
          over(seed -> gap(new FeederScenario(size, size / VEHICLES_PER_FEEDER, 0.3, seed))));
    }
    for (int size : List.of(1400, 14_000)) {
      gaps.row(
          "workplaces",
          number(size, 0),
          over(
              seed ->
                  gap(new ModulatedScenario(new WorkplaceScenario(size, size / 70, 0, seed), 1.4))),
          over(
              seed ->
                  gap(
                      new ModulatedScenario(
                          new WorkplaceScenario(size, size / 70, 0.3, seed), 1.4))));
    }
    Markdown garages =
        new Markdown(
            "Garages: % above SCIP's optimum, median / worst", "vehicles", "charging only");
    for (int size : List.of(4, 8, 12)) {
      garages.row(number(size, 0), over(seed -> aboveOptimum(size, seed)));
    }
    return gaps + "\n" + garages;
  }

  private String over(LongToDoubleFunction share) {
    double[] sorted =
        LongStream.rangeClosed(1, seeds).parallel().mapToDouble(share).sorted().toArray();
    return number(100 * sorted[sorted.length / 2], 4)
        + " / "
        + number(100 * sorted[sorted.length - 1], 4);
  }

  private static double gap(Scenario scenario) {
    return LocalInstance.of(scenario).auto().gap();
  }

  private static double aboveOptimum(int size, long seed) {
    double limitKw = 11 + GARAGE_KW_EACH * (size - 4);
    LocalInstance garage = LocalInstance.of(new FeederScenario(size, 1, 0, seed)).under(limitKw);
    return garage.auto().cost() / optimum(garage, limitKw) - 1;
  }

  /** No battery of these fleets fills, and every price is positive: a plan is a choice of slots. */
  private static double optimum(LocalInstance garage, double limitKw) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("SCIP");
    List<MPConstraint> slots =
        Stream.generate(() -> solver.makeConstraint(0, limitKw))
            .limit(garage.horizon().slots())
            .toList();
    for (Member member : garage.members()) {
      Vehicle car = member.vehicle();
      MPConstraint due = solver.makeConstraint(car.chargesDue(), car.chargesDue());
      for (int slot = car.first(); slot < car.first() + car.slots(); slot++) {
        MPVariable on = solver.makeBoolVar("");
        due.setCoefficient(on, 1);
        slots.get(slot).setCoefficient(on, car.chargeKw());
        solver
            .objective()
            .setCoefficient(
                on,
                car.chargeKw() * garage.horizon().slotHours() * garage.tariff().buy()[slot] / 1000);
      }
    }
    solver.setTimeLimit(Duration.ofSeconds(20).toMillis());
    solver.solve();
    double proved = solver.objective().bestBound();
    solver.delete();
    return proved;
  }
}
