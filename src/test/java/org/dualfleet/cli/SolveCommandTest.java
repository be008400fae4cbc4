package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest extends SparkTest {
  private static final String SAMPLES = "data-samples/milp/";

  @TempDir Path folder;

  private Outcome solve(Object... args) {
    return Outcome.of(
        spark(),
        Stream.concat(
                Stream.of("solve", "--overwrite", "--out", folder.resolve("out")), Stream.of(args))
            .toArray());
  }

  private JsonNode summaryOf(Outcome outcome) throws IOException {
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
  }

  private Dataset<Row> table(String name) {
    return spark().read().parquet(folder.resolve("out").resolve(name).toString());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace(';', '\n'));
  }

  @Test
  void unitCommitmentMeetsItsDemandExactly() throws IOException {
    JsonNode summary =
        summaryOf(
            solve(
                "--model",
                SAMPLES + "unit-commitment.mps",
                "--dec",
                SAMPLES + "unit-commitment.dec"));
    assertThat(summary.get("subsystems").asInt()).isEqualTo(20);
    assertThat(summary.get("gap").asDouble()).isBetween(0.0, 0.005);
    List<Row> solution = table("solution").collectAsList();
    assertThat(table("rows").collectAsList())
        .hasSize(6)
        .allSatisfy(
            row -> {
              String output = row.getString(0).replace("demand", "_mw");
              double total =
                  solution.stream()
                      .filter(value -> value.getString(1).endsWith(output))
                      .mapToDouble(value -> value.getDouble(2))
                      .sum();
              assertThat(total).isCloseTo(row.<Double>getAs("min"), within(1e-6));
            });
  }

  @Test
  void theKnapsackIsMaximisedWhateverTheOrderOfItsRows() throws IOException {
    String resources = "--resources=" + SAMPLES + "knapsack/resources.csv";
    Path items = Path.of(SAMPLES, "knapsack/items.csv");
    JsonNode summary = summaryOf(solve("--subsystems", items, resources, "--gap=0.002"));
    List<Row> solution = table("solution").collectAsList();
    Set<String> packed = solution.stream().map(row -> row.getString(0)).collect(Collectors.toSet());
    List<String> lines = Files.readAllLines(items);
    double profit =
        lines.stream()
            .map(line -> line.split(","))
            .filter(cells -> packed.contains(cells[0]))
            .mapToDouble(cells -> Double.parseDouble(cells[1]))
            .sum();
    assertThat(summary.get("objective").asDouble()).isEqualTo(profit);
    assertThat(summary.get("bound").asDouble()).isBetween(profit, 1.002 * profit);

    Collections.reverse(lines.subList(1, lines.size()));
    summaryOf(
        solve(
            "--subsystems",
            Files.write(folder.resolve("turned.csv"), lines),
            resources,
            "--gap=0.002"));
    assertThat(table("solution").collectAsList()).isEqualTo(solution);
  }

  @Test
  void tablesMayGiveSubsystemsConstraintsOfTheirOwn() throws IOException {
    // The plant makes 0, or 4 to 8, for 5 and 1 a unit. One contract of two must be taken.
    Path variables =
        write(
            "v.csv",
            "subsystem,variable,cost,upper,integer,demand;plant,on,5,1,true,;plant,mw,1,,false,1;buy,small,1,1,true,1;buy,large,30,1,true,7");
    Path constraints =
        write(
            "c.csv",
            "subsystem,constraint,variable,coefficient,min,max;plant,top,mw,1,,0;plant,top,on,-8,,;plant,low,mw,1,0,;plant,low,on,-4,0,;buy,one,,1,1,1");
    JsonNode summary =
        summaryOf(
            solve(
                "--subsystems",
                variables,
                "--constraints",
                constraints,
                "--resources",
                write("r.csv", "resource,min;demand,7.5")));
    assertThat(summary.get("objective").asDouble()).isCloseTo(12.5, within(1e-6));
  }

  @Test
  void theObjectiveHasItsConstantAndTooFewSubsystemsAreWarnedOf() throws IOException {
    Path model =
        write(
            "m.mps",
            "OBJSENSE; MAX;ROWS; N obj; L cap;COLUMNS; x obj 3 cap 2;RHS; rhs obj -10 cap 5;BOUNDS; UI b x 9;ENDATA");
    Outcome outcome = solve("--model", model);
    JsonNode summary = summaryOf(outcome);
    assertThat(summary.get("objective").asDouble()).isEqualTo(16);
    assertThat(summary.get("bound").asDouble())
        .as("17.5, down to a possible objective")
        .isEqualTo(16);
    assertThat(outcome.err()).contains("many more subsystems than rows");
    assertThat(table("solution").collectAsList()).containsExactly(RowFactory.create("x", "x", 2.0));
  }

  @Test
  void whatCannotBeSolvedWritesNothing() throws IOException {
    String model =
        "ROWS; N obj; E cap;COLUMNS; x obj -1 cap 2;RHS; rhs cap 5;BOUNDS; UI b x 9;ENDATA";
    assertRefused(solve("--model", write("m.mps", model)), 3, "proved infeasible");
    assertRefused(
        solve("--model", write("m.mps", model.replace("x 9", "x 1e30").replace("E cap", "G cap"))),
        2,
        "subsystem 'x' is unbounded");
    assertRefused(solve("--model", folder.resolve("absent.mps")), 2, "absent.mps");
    assertRefused(solve("--resources=r.csv"), 2, "Give either --model");
    assertRefused(solve("--model=m", "--dec=d", "--coupling=c"), 2, "--dec and --coupling");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "subsystem,cost,kg;a,x,1 | subsystem 'a': cost is 'x'",
        "subsystem,cost,weight;a,1,1 | has no column 'kg'",
        "subsystem,cost,profit,kg;a,1,1,1 | exactly one of the columns",
        "subsystem,cost,kg;a,1,1;a,2,1 | subsystem 'a' has the variable 'x' twice"
      })
  void aBadTableIsNamed(String table, String message) throws IOException {
    assertRefused(
        solve(
            "--subsystems",
            write("v.csv", table),
            "--resources",
            write("r.csv", "resource,max;kg,1")),
        2,
        message);
  }

  private void assertRefused(Outcome outcome, int exitCode, String message) {
    assertThat(outcome.exitCode()).as(outcome.err()).isEqualTo(exitCode);
    assertThat(outcome.err()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
