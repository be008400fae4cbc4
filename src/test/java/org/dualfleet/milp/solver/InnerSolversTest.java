package org.dualfleet.milp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dualfleet.milp.Models.INF;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Method;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Subsystem;
import org.dualfleet.milp.Models;
import org.dualfleet.milp.model.Part;
import org.junit.jupiter.api.Test;

class InnerSolversTest {
  /** A knapsack of 30 like items and 3 rows: hard for its size, and with many ties. */
  private static Part knapsack() {
    Random random = new Random(1);
    Models model = new Models().row(-INF, 1);
    IntStream.range(0, 30).forEach(j -> model.variable("s", "x" + j, 0, 1, true, 0));
    IntStream.range(0, 3)
        .forEach(row -> model.constraint("s", -INF, 700, random.doubles(30, 20, 80).toArray()));
    ModelBlock block = model.blocks(1, Method.AUTO).get(0);
    block.release();
    return block.part(0);
  }

  @Test
  void aSearchThatStopsEarlyContributesItsBound() {
    Part part = knapsack();
    double[] weights = new double[part.size()];
    Arrays.setAll(
        weights,
        j -> -part.constraints().stream().mapToDouble(row -> row.coefficients()[j]).sum() - j % 7);
    ScipSolver hasty = new ScipSolver(part, 1);
    ScipSolver thorough = new ScipSolver(part, -1);
    Subsystem.Answer early = hasty.minimize(weights).orElseThrow();
    double optimum = Part.dot(weights, thorough.minimize(weights).orElseThrow().values());
    assertThat(early.bound()).isLessThan(optimum - 1e-3);
    assertThat(Part.dot(weights, early.values())).isGreaterThanOrEqualTo(optimum - 1e-9);
    hasty.release();
    thorough.release();
  }

  @Test
  void aKeptModelAnswersAsAFreshOneDoesAndIsFreed() {
    Part part = knapsack();
    int before = ScipSolver.modelsKept();
    ScipSolver kept = new ScipSolver(part, 20);
    Random random = new Random(2);
    for (int call = 0; call < 15; call++) {
      double[] weights = random.ints(part.size(), -2, 1).asDoubleStream().toArray();
      ScipSolver fresh = new ScipSolver(part, 20);
      assertThat(kept.minimize(weights).orElseThrow().values())
          .isEqualTo(fresh.minimize(weights).orElseThrow().values());
      fresh.release();
      assertThat(ScipSolver.modelsKept()).isEqualTo(before + 1);
    }
    kept.release();
    assertThat(ScipSolver.modelsKept()).isEqualTo(before);
  }

  /** Chooses 0 or 1, always answers 0, and admits that 1 may be better. */
  private record Lazy(String id, boolean honest) implements Subsystem {
    @Override
    public List<Variable> variables() {
      return List.of(new Variable("x", -1, Map.of("r0", 1.0)));
    }

    @Override
    public Answer minimize(double[] weights) {
      return new Answer(new double[] {honest ? 0 : 2}, Math.min(weights[0], 0));
    }

    @Override
    public boolean allows(double[] values) {
      return values[0] == 0 || values[0] == 1;
    }
  }

  @Test
  void theBoundRestsOnWhatAUsersSolverProves() {
    Models.Solved solved =
        new Models()
            .row(-INF, 1)
            .with(new Lazy("a", true))
            .with(new Lazy("b", true))
            .solve(Method.AUTO);
    assertThat(solved.cost()).isZero();
    assertThat(solved.bound()).isLessThanOrEqualTo(-1);
  }

  /** Supplies nothing, or its whole size at its cost. */
  private record Supply(String id, double cost, double size) implements Subsystem {
    @Override
    public List<Variable> variables() {
      return List.of(new Variable("on", cost, Map.of("r0", size)));
    }

    @Override
    public Answer minimize(double[] weights) {
      return Answer.optimal(weights[0] < 0 ? 1 : 0);
    }

    @Override
    public boolean allows(double[] values) {
      return values[0] == 0 || values[0] == 1;
    }
  }

  @Test
  void moreOfAUsersSubsystemsThanThePoolHoldsCloseTheGap() {
    Random random = new Random(3);
    Models model = new Models().row(5000, 5000);
    IntStream.range(0, 2500)
        .forEach(
            i -> model.with(new Supply("s" + i, random.nextDouble(1, 9), random.nextInt(1, 9))));
    assertThat(model.solve(SolverOptions.defaults(), 4).solution().gap()).isLessThan(2e-4);
  }

  @Test
  void aUsersSubsystemsAreChecked() {
    assertThatThrownBy(
            () -> new Models().row(-INF, 1).with(new Lazy("a", false)).solve(Method.AUTO))
        .hasMessageContaining("subsystem 'a' answered [2.0]");
    assertThatThrownBy(() -> new Models().with(new Lazy("a", true)))
        .hasMessageContaining("'r0', which is not among the resources");
  }

  @Test
  void theAuditRefusesPlansOutsideTheModel() {
    Models model =
        new Models().row(-INF, 1).variable("s", "x", 1, 3, true, 1).constraint("t", 0, 1, 1);
    model.variable("t", "x0", 1, 3, true, 0);
    ModelBlock block = model.blocks(1, Method.AUTO).get(0);
    Function<double[], SolvedBlock> planned =
        numbers -> new SolvedBlock(block, new ModelPlans(numbers, new ColumnCache.Menu[0]));
    double[] twoForS = {block.id(0).equals("s") ? 2 : 0, block.id(0).equals("s") ? 0 : 2};
    assertThatThrownBy(() -> planned.apply(new double[] {0.5, 0.5}).audit())
        .hasMessageContaining("breaks 'x");
    assertThatThrownBy(() -> planned.apply(new double[] {2, 2}).audit())
        .hasMessageContaining("breaks 'c0' in subsystem 't'");
    assertThatThrownBy(() -> planned.apply(twoForS).audit().violation(model.rows))
        .hasMessageContaining("r0");
  }

  @Test
  void emptyAndUnboundedSubsystemsAreNamed() {
    Function<Double, Models> pair =
        cost ->
            new Models()
                .row(-INF, 1)
                .variable("s", "x0", cost, INF, true, 1)
                .variable("s", "x1", 0, INF, true, 0);
    assertRefused(pair.apply(1.0).constraint("s", 1, 1, 2, 2), "subsystem 's' is empty");
    assertRefused(
        pair.apply(-1.0).constraint("s", -INF, 1, 1, -1),
        "'s' is unbounded: nothing in it limits its objective");
    assertRefused(
        pair.apply(1.0).constraint("s", -INF, 1, 1, -1),
        "'s' is unbounded: nothing in it limits its use of row 'r0'");
    assertRefused(
        new Models().variable("s", "x0", 1, 5, true).constraint("s", 0.2, 0.8, 1),
        "subsystem 's' is empty");
    assertRefused(
        new Models().variable("s", "y", -1, INF, false), "nothing in it limits variable 'y'");
  }

  private static void assertRefused(Models model, String message) {
    assertThatThrownBy(() -> model.solve(Method.AUTO))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
