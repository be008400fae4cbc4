package org.dualfleet.milp.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dualfleet.milp.Models.INF;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.round.Solution;
import org.dualfleet.core.round.Termination;
import org.dualfleet.milp.Models;
import org.junit.jupiter.api.Test;

/** Holds the solver to an exact one, on subsystems and rows of every kind. */
class RandomModelsTest {
  private static Models model(long seed) {
    Random random = new Random(seed);
    Models model = new Models();
    int rows = random.nextInt(1, 4);
    for (int row = 0; row < rows; row++) {
      double middle = random.nextInt(5, 25);
      switch (random.nextInt(4)) {
        case 0 -> model.row(-INF, middle);
        case 1 -> model.row(middle, INF);
        case 2 -> model.row(middle - 2, middle + 2);
        default -> model.row(middle, middle);
      }
    }
    for (int i = random.nextInt(2, 10); i > 0; i--) {
      String id = "s" + i;
      int kind = random.nextInt(4);
      for (int j = 0; j < (kind < 2 ? 1 : 3); j++) {
        model.variable(
            id,
            "x" + j,
            random.nextInt(-9, 10),
            kind == 2 ? 1 : random.nextInt(1, 5),
            kind != 1 && (kind != 3 || j > 0),
            random.ints(rows, -2, 6).asDoubleStream().toArray());
      }
      if (kind == 2) {
        model.constraint(id, random.nextInt(2), 1, 1, 1, 1);
      } else if (kind == 3) {
        model.constraint(id, random.nextInt(2), 5.5, 1, 2, 1).constraint(id, -INF, 0.5, 1, -2, 0);
      }
    }
    return model;
  }

  @Test
  void theOptimumLiesBetweenBoundAndObjective() {
    int infeasible = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 60); seed++) {
      Models model = model(seed);
      int blocks = 1 + seed % 3;
      double optimum = model.optimum();
      if (optimum == INF) {
        infeasible++;
        assertThatThrownBy(() -> model.solve(SolverOptions.defaults(), blocks), "seed " + seed)
            .hasMessageStartingWith("proved infeasible");
      } else {
        Models.Solved solved = model.solve(SolverOptions.defaults(), blocks);
        assertThat(solved.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-5);
        assertThat(solved.cost())
            .as("seed %d", seed)
            .isBetween(optimum - 1e-5, optimum + 1e-3 * Math.abs(optimum) + 1e-5);
      }
    }
    assertThat(infeasible).isPositive();
  }

  @Test
  void oneRoundOrNoTimeStillEndsInASolutionAndABound() {
    SolverOptions defaults = SolverOptions.defaults();
    for (int seed = 0; seed < 12; seed++) {
      Models model = model(seed);
      double optimum = model.optimum();
      if (optimum < INF) {
        Models.Solved solved =
            model.solve(
                seed % 2 == 0 ? defaults.withMaxRounds(1) : defaults.withTimeLimit(Duration.ZERO),
                2);
        assertThat(solved.bound()).isFinite().isLessThanOrEqualTo(optimum + 1e-5);
        assertThat(solved.solution().rounds()).hasSizeLessThanOrEqualTo(seed % 2 == 0 ? 1 : 12);
      }
    }
  }

  @Test
  void moreSubsystemsThanThePoolHoldsMeetAnEquality() {
    Random random = new Random(1);
    Models model = new Models().row(4001, 4001).row(-INF, 3000);
    for (int i = 0; i < 3000; i++) {
      model.variable(
          "s" + i,
          "x",
          -random.nextDouble(1, 9),
          1,
          true,
          random.nextInt(1, 9),
          random.nextDouble(9));
    }
    assertThat(model.solve(SolverOptions.defaults().withGap(2e-5), 4).solution().gap())
        .isLessThan(1e-4);
  }

  @Test
  void aLargeKnapsackReachesItsGap() {
    int items = 100_000;
    SplittableRandom random = new SplittableRandom(1);
    Models model = new Models();
    IntStream.range(0, 10).forEach(row -> model.row(-INF, 125.0 * items));
    for (int i = 0; i < items; i++) {
      double[] weights = random.ints(10, 1, 1001).asDoubleStream().toArray();
      double profit = Arrays.stream(weights).sum() / 10 + 500 * random.nextDouble();
      model.variable("i" + i, "x", -profit, 1, true, weights);
    }

    Solution solution = model.solve(SolverOptions.defaults(), 18).solution();

    assertThat(solution.termination()).isEqualTo(Termination.GAP);
  }
}
