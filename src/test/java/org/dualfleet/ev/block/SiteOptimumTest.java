package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.model.Node;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds {@code auto} at sites to an exact MILP solver, and to its own bound where they are large.
 */
class SiteOptimumTest {
  /** Node 1 is a site with two feeders, node 4 one with none, and a car hangs outside both. */
  private static final int[] TREE = {Node.NO_PARENT, 0, 1, 1, 0};

  @BeforeAll
  static void loadSolver() {
    Loader.loadNativeLibraries();
  }

  @ParameterizedTest(name = "peak price {0}, V2G share {1}")
  @CsvSource({"0,0.5", "0.1,0", "0.1,0.5", "10,0", "10,0.5"})
  void theOptimumLiesBetweenBoundAndCost(double peakPrice, double v2gShare) {
    for (int seed = 0; seed < 3; seed++) {
      TestFleet fleet =
          TestFleet.tree(TREE, new long[] {1, 0, 2, 2, 3}, 5, 9, v2gShare, seed)
              .inBlocksOf(seed % 2 == 0 ? 99 : 4)
              .withSites(peakPrice, 12, seed, 1, 4);

      Solution solution =
          Auto.solve(fleet.bench().engine(), fleet.problem(), SolverOptions.defaults());

      double optimum = new FleetOracle(fleet).cheapest();
      assertThat(optimum)
          .as("seed %d", seed)
          .isBetween(solution.certificate().bound() - 1e-6, solution.cost() + 1e-6);
    }
  }

  @Test
  void aSiteThatSpansBlocksComesCloseToItsBound() {
    TestFleet fleet = TestFleet.paper(3000, false, 1).inBlocksOf(800).withSites(0.5, 300, 1, 0);

    Solution solution =
        Auto.solve(
            fleet.bench().engine(), fleet.problem(), SolverOptions.defaults().withGap(0.005));

    assertThat(solution.gap()).isBetween(0.0, 0.005);
  }
}
