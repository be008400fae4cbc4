package org.dualfleet.io.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlacksTest {
  @TempDir Path folder;

  private MpsModel read(String text) throws IOException {
    return LpReader.read(
        new TextFile(
            new Configuration(false),
            "model",
            Files.writeString(folder.resolve("m"), text.replace(';', '\n')).toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "min x + 10 over + 7 under;st 4 x - over + under = 9;binary x;end",
        "min x + 10 over + 7 under;st 4 x - over + under = 9;general x;end",
        "min x + 5 over + 5 under;st 4 x - 2 over + under = 9;binary x;general over under;end",
        "min x + 5 over + 5 under;st 4 x - 2 over + 3 under = 3;binary x;general over;end",
        "min x - 2 over + 7 under;st 12 x - over + under = 9;binary x;end",
        "min x + 10 over + 7 under;st 4 x - over + under = 9;over - under <= 100;binary x;end"
      })
  void overAndUnderAreClosed(String text) throws IOException {
    MpsModel model = read(text);
    double optimum = optimum(model);
    assertThat(Slacks.close(model, Set.of())).contains("over", "under");
    assertThat(model.columns.values()).allMatch(column -> column.upper < 100);
    assertThat(optimum(model)).isCloseTo(optimum, within(1e-6));
  }

  @Test
  void aPairThatGainsTogetherStaysOpen() throws IOException {
    assertThat(
            Slacks.close(
                read("min x - 9 over + 7 under;st 4 x - over + under = 9;binary x;end"), Set.of()))
        .isEmpty();
  }

  @Test
  void noOptimumIsLost() throws IOException {
    Random random = new Random(1);
    int closed = 0;
    for (int trial = 0; trial < 300; trial++) {
      MpsModel model = read(draw(random));
      double optimum = optimum(model);
      if (!Double.isNaN(optimum)) {
        closed += Slacks.close(model, Set.of()).size();
        assertThat(optimum(model)).as("trial %d", trial).isCloseTo(optimum, within(1e-5));
      }
    }
    assertThat(closed).isGreaterThan(300);
  }

  /** Variables with no upper bound, of which the last two are often opposite. */
  private static String draw(Random random) {
    StringBuilder text = new StringBuilder("min");
    IntStream.range(0, 5)
        .forEach(j -> text.append(" + %d x%d".formatted(random.nextInt(-1, 6), j)));
    text.append(";st");
    boolean paired = random.nextBoolean();
    int ratio = random.nextInt(1, 4);
    for (int rows = random.nextInt(1, 3); rows > 0; rows--) {
      int[] row = random.ints(5, -3, 4).map(k -> random.nextInt(3) == 0 ? 0 : k).toArray();
      row[3] = random.nextInt(1, 3);
      row[4] = paired ? -row[3] * ratio : row[4];
      IntStream.range(0, 5)
          .filter(j -> row[j] != 0)
          .forEach(j -> text.append(" + %d x%d".formatted(row[j], j)));
      text.append(List.of(" <= ", " = ", " >= ").get(random.nextInt(3)))
          .append(random.nextInt(-9, 10))
          .append(';');
    }
    text.append("general");
    IntStream.range(0, 5)
        .filter(j -> random.nextInt(3) == 0)
        .forEach(j -> text.append(" x").append(j));
    return text + ";end";
  }

  /** NaN if there is none. */
  private static double optimum(MpsModel model) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("SCIP");
    solver.setSolverSpecificParametersAsString("limits/totalnodes = 200");
    Map<MpsModel.Row, MPConstraint> rows = new HashMap<>();
    for (MpsModel.Column column : model.columns.values()) {
      MPVariable x = solver.makeVar(column.lower, column.upper, column.integer, "");
      solver.objective().setCoefficient(x, column.coefficient(model.objective));
      for (MpsModel.Row row : column.rows()) {
        rows.computeIfAbsent(row, key -> solver.makeConstraint(row.min(), row.max()))
            .setCoefficient(x, column.coefficient(row));
      }
    }
    double optimum =
        solver.solve() == MPSolver.ResultStatus.OPTIMAL ? solver.objective().value() : Double.NaN;
    solver.delete();
    return optimum;
  }
}
