package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.testing.DenseGrid;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code auto} to an exact MILP solver on small fleets with trees. */
class ExactOptimumTest {
  private static final int[] TREE = {Node.NO_PARENT, 0, 1, 1, 0};

  @BeforeAll
  static void loadSolver() {
    Loader.loadNativeLibraries();
  }

  @ParameterizedTest(name = "{0} kW a car, V2G share {1}")
  @CsvSource({"5,0", "5,0.5", "3,0.3"})
  void theOptimumLiesBetweenBoundAndCost(double kwEach, double v2gShare) {
    for (int seed = 0; seed < 5; seed++) {
      TestFleet fleet =
          TestFleet.tree(TREE, new long[] {1, 0, 3, 3, 3}, 5, kwEach, v2gShare, seed)
              .inBlocksOf(seed % 2 == 0 ? 99 : 4);
      Solution solution =
          Auto.solve(fleet.bench().engine(), fleet.problem(), SolverOptions.defaults());

      assertThat(new FleetOracle(fleet).cheapest())
          .as("seed %d", seed)
          .isBetween(solution.certificate().bound() - 1e-6, solution.cost() + 1e-6);
    }
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(ints = {1, 2, 3})
  void anOverloadedGridDeliversWithinOnePercentOfTheMost(int seed) {
    TestFleet fleet =
        TestFleet.tree(new int[] {Node.NO_PARENT}, new long[] {40}, 24, 1.05, 0, seed);
    TestFleet.Bench bench = fleet.bench();
    Auto.solve(bench.engine(), fleet.problem(), SolverOptions.defaults());

    double wanted =
        fleet.stays().stream().mapToDouble(stay -> stay.targetKwh() - stay.initialKwh()).sum();
    double delivered = wanted - bench.outcomes().stream().mapToDouble(Outcome::shortfallKwh).sum();
    assertThat(delivered).isBetween(0.99 * boundOnEnergy(fleet), 0.9 * wanted);
  }

  /** No schedule puts more energy toward the targets. */
  private static double boundOnEnergy(TestFleet fleet) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    List<MPConstraint> rows = rows(solver, fleet.grid());
    rows.forEach(row -> row.setUb(largestSumOfPowers(row.ub())));
    for (Member member : fleet.members()) {
      Vehicle vehicle = member.vehicle();
      MPVariable useful = solver.makeNumVar(0, vehicle.dueKwh() - vehicle.initialKwh(), "");
      solver.objective().setCoefficient(useful, -1);
      MPConstraint charged = solver.makeConstraint(0, MPSolver.infinity());
      charged.setCoefficient(useful, -1);
      for (int slot = 0; slot < vehicle.slots(); slot++) {
        MPVariable on = solver.makeBoolVar("");
        charged.setCoefficient(on, vehicle.upKwh());
        load(fleet.grid(), rows, vehicle, slot, on, vehicle.chargeKw());
      }
    }
    // The bound after the cuts at the root is tight enough; closing it takes minutes.
    solver.setSolverSpecificParametersAsString("limits/nodes = 1");
    return -bestBound(solver, MPSolver.ResultStatus.FEASIBLE);
  }

  /** The test fleets' powers are 3.7 kW, twice that, and 11 kW. */
  private static double largestSumOfPowers(double limitKw) {
    return IntStream.rangeClosed(0, (int) (limitKw / 11))
            .mapToDouble(large -> 11 * large + 3.7 * Math.floor((limitKw - 11 * large) / 3.7))
            .max()
            .orElseThrow()
        + 1e-9;
  }

  static List<MPConstraint> rows(MPSolver solver, DenseGrid grid) {
    return IntStream.range(0, grid.maxKw().length)
        .mapToObj(row -> solver.makeConstraint(grid.minKw()[row], grid.maxKw()[row]))
        .toList();
  }

  static void load(
      DenseGrid grid,
      List<MPConstraint> rows,
      Vehicle vehicle,
      int slot,
      MPVariable variable,
      double kw) {
    for (int node = vehicle.node(); node >= 0; node = grid.parents()[node]) {
      rows.get(grid.row(node, vehicle.first() + slot)).setCoefficient(variable, kw);
    }
  }

  static double bestBound(MPSolver solver, MPSolver.ResultStatus atLeast) {
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    assertThat(solver.solve(parameters)).isIn(MPSolver.ResultStatus.OPTIMAL, atLeast);
    double bound = solver.objective().bestBound();
    solver.delete();
    return bound;
  }
}
