package org.dualfleet.milp.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.milp.Models.INF;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dualfleet.api.Method;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.contraction.ExactPlanner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.core.round.Step;
import org.dualfleet.milp.Models;
import org.dualfleet.milp.solver.ModelBlock;
import org.dualfleet.milp.solver.ModelPlans;
import org.dualfleet.milp.solver.SolvedBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's examples and theorems. */
class PaperTest {
  /** Its optimum is -7, and its dual's -7.64 at a price of 0.4. */
  private static Models example1() {
    Models model = new Models().row(-INF, 11.1);
    pair(model, "1", 1, 1, 1).constraint("1", -INF, 1.2, 0, 1).constraint("1", -INF, 2.1, 1, 1);
    pair(model, "2", -2, 1, 5).constraint("2", -INF, 0.6, 0, 1).constraint("2", -INF, 2.1, 1, 0);
    pair(model, "3", 0.5, -1, 1)
        .constraint("3", -INF, 2.2, 1, 0)
        .constraint("3", -INF, 1.1, -0.5, 1);
    pair(model, "4", -3, 0.5, 1).constraint("4", -INF, 1.2, 1, 0).constraint("4", -INF, 2, 0, 1);
    return model;
  }

  private static Models pair(Models model, String id, double cost0, double cost1, double use0) {
    return model.variable(id, "x0", cost0, INF, true, use0).variable(id, "x1", cost1, INF, true, 1);
  }

  @Test
  void example1HasItsPriceBoundAndOptimum() {
    Models.Solved solved = example1().solve(Method.AUTO);
    assertThat(solved.solution().certificate().prices()[0]).isCloseTo(0.4, within(1e-9));
    assertThat(solved.bound()).isCloseTo(-7.64, within(1e-9));
    assertThat(solved.cost()).isCloseTo(-7, within(1e-9));
  }

  @Test
  void inExample1OnlyTheSecondSubsystemIsZeroed() {
    Models.Solved solved = example1().solve(Method.CONTRACTION);
    assertThat(solved.contraction().rho()).isZero();
    assertThat(solved.contraction().repaired()).isFalse();
    assertThat(solved.values())
        .extracting(SolvedBlock.Value::subsystem)
        .containsExactlyInAnyOrder("3", "4");
    assertThat(solved.bound()).isCloseTo(-7.64, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void theSymmetricCounterexampleEndsFeasible(Method method) {
    Models model = new Models().row(-INF, 6);
    for (String id : List.of("1", "2", "3", "4")) {
      pair(model, id, -1, 1, 1).constraint(id, -INF, 3.2, 1, 0).constraint(id, -INF, 1.4, 0, 1);
    }
    Models.Solved solved = model.solve(method);
    assertThat(solved.cost()).isCloseTo(-6, within(1e-9));
    assertThat(solved.bound()).isCloseTo(-6, within(1e-9));
  }

  @Test
  void perturbationSplitsIdenticalSubsystems() {
    Models model = new Models().row(-INF, 50);
    IntStream.range(0, 100).forEach(i -> model.variable("s" + i, "x", -1, 1, true, 1));
    ModelBlock block = model.blocks(1, Method.CONTRACTION).get(0);
    ModelPlans plans = block.blankPlans();
    ExactPlanner planner = (ExactPlanner) block.planner(plans, new BitSet());
    planner.perturb(1);
    IntStream.range(0, 100).forEach(i -> planner.respond(i, RowCharges.linear(new double[] {1})));
    assertThat(Arrays.stream(plans.numbers()).sum()).isBetween(35.0, 65.0);
  }

  /** Items of one binary variable, whose uses may be negative if {@code signed}. */
  private static Models items(Random random, int count, int rows, boolean signed) {
    Models model = new Models();
    IntStream.range(0, rows).forEach(row -> model.row(-INF, (signed ? 1.2 : 2) * count));
    for (int i = 0; i < count; i++) {
      model.variable(
          "item" + i,
          "x",
          -random.nextDouble(1, 10),
          1,
          true,
          random.doubles(rows, signed ? -3 : 1, 10).toArray());
    }
    return model;
  }

  @Test
  void contractionIsFeasibleAndKeepsThePerformanceBound() {
    for (int seed = 0; seed < 6; seed++) {
      Models model = items(new Random(seed), 80, 1 + seed % 3, true);
      Models.Solved solved = model.solve(Method.CONTRACTION);
      double optimum = model.optimum();
      assertThat(solved.contraction().repaired()).isFalse();
      assertThat(solved.contraction().rho()).isPositive();
      assertThat(optimum).isBetween(solved.bound() - 1e-6, solved.cost() + 1e-6);
      assertThat(solved.cost() - optimum)
          .isLessThanOrEqualTo(solved.contraction().performanceBound());
      assertThat(solved.applied())
          .contains("contraction", "largest_ranges", "perturbation", "performance_bound")
          .doesNotContain("zeroing");
    }
  }

  @Test
  void aKnapsackNeedsNoContractionAndKeepsTheDualityGapBound() {
    for (int seed = 0; seed < 6; seed++) {
      Models model = items(new Random(seed), 40, 1 + seed % 3, false);
      Models.Solved solved = model.solve(Method.CONTRACTION);
      double optimum = model.optimum();
      assertThat(solved.contraction().rho()).isZero();
      assertThat(solved.contraction().repaired()).isFalse();
      assertThat(solved.applied()).contains("zeroing", "duality_gap_bound", "performance_bound");
      assertThat(optimum - solved.bound())
          .isBetween(-1e-6, solved.problem().dualityGapBound().orElseThrow());
    }
  }

  /** So few subgradient steps leave inner solutions that pass the limits. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theConvexifiedOptimumHasAtMostAsManyFractionalSubsystemsAsRows(boolean signed) {
    for (int seed = 0; seed < 4; seed++) {
      Models model = items(new Random(seed), 80, 3, signed);
      List<ModelBlock> blocks = model.blocks(2, Method.CONTRACTION);
      ModelProblem problem = model.problem(blocks);
      Contraction.Result result =
          Contraction.solve(
              new StuckPrices(blocks), problem, SolverOptions.defaults(), problem.endgame());
      assertThat(result.rounded()).isBetween(1, 3);
      assertThat(result.repaired()).isFalse();
      assertThat(problem.applied(result)).contains("convexified_recovery");
      assertThat(model.optimum())
          .isBetween(
              result.solution().certificate().bound() - 1e-6, result.solution().cost() + 1e-6);
    }
  }

  /** An engine whose blocks report price scales so small that the subgradient gets nowhere. */
  private record StuckPrices(LocalEngine<ModelPlans> engine) implements Engine {
    StuckPrices(List<ModelBlock> blocks) {
      this(new LocalEngine<>(blocks.stream().map(StuckPrices::shrunk).toList()));
    }

    private static ModelBlock shrunk(ModelBlock block) {
      Arrays.setAll(block.priceScales(), row -> 1e-3 * block.priceScales()[row]);
      return block;
    }

    @Override
    public <R> List<R> run(Step<R> step) {
      return engine.run(step);
    }

    @Override
    public <R> List<R> ask(Step<R> step) {
      return engine.ask(step);
    }
  }

  @Test
  void rhoIsTheSumOfAsManyLargestRangesAsTheRank() {
    // The second row is twice the first, and the last two have subsystems of their own.
    Models model = new Models().row(-INF, 30).row(-INF, 70).row(-INF, 1).row(-INF, 1);
    for (int i = 1; i <= 20; i++) {
      model.variable("a" + i, "x", -1 - 0.1 * i, 1, true, i / 4.0, i / 2.0, 0, 0);
      model.variable(
          "b" + i, "x", -1, 1, true, 0, 0, i % 3 == 0 ? -1.2 * i : 1, i % 2 == 0 ? -i : 2);
    }
    Models.Solved solved = model.solve(Method.CONTRACTION);
    assertThat(solved.problem().rank()).isEqualTo(3);
    assertThat(IntStream.range(0, 4).map(solved.problem()::rank)).containsExactly(1, 1, 2, 2);
    assertThat(solved.contraction().rho()).isCloseTo(21.6 + 18, within(1e-9));
    assertThat(solved.applied())
        .contains("rank", "block_structure")
        .doesNotContain("duality_gap_bound");
  }

  @Test
  void rhoComesFromASubsystemsSetAndNotFromItsBounds() {
    Models model = new Models().row(-INF, 6);
    for (int i = 0; i < 8; i++) {
      model
          .variable("s" + i, "x0", -1 - i, 9, true, 1)
          .variable("s" + i, "x1", 1, 1, true, -1)
          .constraint("s" + i, -INF, 5, 2, 1);
    }
    assertThat(model.solve(Method.CONTRACTION).contraction().rho()).isCloseTo(3, within(1e-6));
  }

  @Test
  void anEqualityLeavesContractionNoRoom() {
    Models model =
        new Models().row(1, 1).variable("a", "x", 1, 1, true, 1).variable("b", "x", 2, 1, true, 1);
    assertThatThrownBy(() -> model.solve(Method.CONTRACTION))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("row 'r0'", "--method auto");
  }
}
