package org.dualfleet.milp.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.milp.Models.INF;

import com.google.ortools.modelbuilder.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Method;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Subsystem;
import org.dualfleet.milp.Models;
import org.dualfleet.milp.model.InnerSolver;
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

  @Test
  void theVerticesOfATinySubsystemGiveWhatScipGives() {
    Random random = new Random(4);
    int compared = 0;
    for (int trial = 0; trial < 150; trial++) {
      Part part = tiny(random);
      Optional<InnerSolver> vertices = VertexSolver.of(part, part.bounds());
      ScipSolver scip = ScipSolver.of(part);
      for (int call = 0; vertices.isPresent() && call < 3; call++, compared++) {
        double[] weights = random.doubles(part.size(), -5, 5).toArray();
        Subsystem.Answer answer = vertices.get().minimize(weights).orElseThrow();
        assertThat(part.fault(answer.values())).isEmpty();
        assertThat(answer.bound())
            .isCloseTo(Part.dot(weights, answer.values()), within(1e-9))
            .isCloseTo(scip.minimize(weights).orElseThrow().bound(), within(1e-5));
      }
      scip.release();
    }
    assertThat(compared).isGreaterThan(350);
  }

  /** Mixed variables under rows of all kinds, which a point drawn first keeps. */
  private static Part tiny(Random random) {
    Models model = new Models().row(-INF, 1);
    double[] point = random.ints(random.nextInt(2, 6), 0, 3).asDoubleStream().toArray();
    for (int j = 0; j < point.length; j++) {
      model.variable("s", "x" + j, 0, random.nextInt(2, 4), random.nextBoolean(), 0);
    }
    for (int rows = random.nextInt(1, 4); rows > 0; rows--) {
      double[] row = random.ints(point.length, -3, 4).mapToDouble(k -> k / 2.0).toArray();
      row[0] = 1;
      double at = Part.dot(row, point);
      model.constraint(
          "s", random.nextBoolean() ? -INF : at - random.nextInt(2), at + random.nextInt(2), row);
    }
    ModelBlock block = model.blocks(1, Method.AUTO).get(0);
    block.release();
    return block.part(0);
  }

  @Test
  void wholeCostsOfIntegersRoundTheBound() {
    Function<Double, Models.Solved> twoOfThree =
        cost -> {
          Models model = new Models().row(1.5, INF);
          IntStream.range(0, 3).forEach(i -> model.variable("s" + i, "x", cost, 1, true, 1));
          return model.solve(Method.AUTO);
        };
    assertThat(twoOfThree.apply(7.0).bound()).isEqualTo(14);
    assertThat(twoOfThree.apply(Math.PI).bound()).isCloseTo(1.5 * Math.PI, within(1e-3));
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
    assertThat(solved.problem().earlyStops(1))
        .get()
        .asString()
        .contains("stopped before they proved");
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
        "'s' is unbounded: nothing in it limits its objective, as variable 'x0' has no end");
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
