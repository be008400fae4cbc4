package org.dualfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.Generator;
import org.dualfleet.ScheduleResult;
import org.dualfleet.Scheduler;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Source;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/commands.md and docs/pipelines.md. */
class DocsTest extends SparkTest {
  @TempDir Path temp;

  @Test
  void theCommandsRunAndTheQueriesReadTheirResult() throws IOException {
    // In a copy of the checkout, as the sample's --out is relative to its config file.
    Files.copy(
        Path.of("conf/overnight.conf"),
        Files.createDirectory(temp.resolve("conf")).resolve("overnight.conf"));
    Files.createSymbolicLink(
        temp.resolve("data-samples"), Path.of("data-samples").toAbsolutePath());
    List<Outcome> outcomes =
        block("commands", "sh")
            .lines()
            .map(
                line ->
                    Stream.of(line.split(" "))
                        .skip(1)
                        .map(word -> word.contains("/") ? temp.resolve(word) : word)
                        .toArray())
            .map(args -> Outcome.of(spark(), args))
            .toList();
    assertThat(outcomes).allSatisfy(each -> assertThat(each.exitCode()).as(each.err()).isZero());
    assertThat(outcomes.get(0).err())
        .containsPattern("round +phase +bound +best +gap")
        .doesNotContain("warning");
    assertThat(outcomes.get(0).out())
        .containsPattern("status +ok\nfleet +320 vehicles\n")
        .containsPattern("cost +[\\d.]+\nlower bound +[\\d.]+\ngap +[01]\\.\\d+ %\n")
        .containsPattern("saving +[\\d.]+ \\(\\d\\d\\.\\d %\\) over uncontrolled charging")
        .containsPattern("bill +[\\d.]+\ndelivered +[\\d.,]+ kWh\nshortfall +none\n");
    assertThat(outcomes).anyMatch(each -> each.out().matches("(?s).*V2G kernel +vector\n.*"));

    List<Row> firstRows =
        Stream.of(block("pipelines", "sql").strip().split(";"))
            .map(query -> spark().sql(query.replace("`out/", "`" + temp + "/out/")).first())
            .toList();
    assertThat(firstRows.get(0).getString(0)).isEqualTo("car-001");
    assertThat(firstRows.get(1).getDouble(1)).as("the tightest node").isBetween(0.97, 1 + 1e-9);
    assertThat(firstRows.get(1).getDouble(2)).as("its worth").isPositive();
    assertThat(firstRows.get(2).getDouble(3)).as("shortfall").isZero();
  }

  @Test
  void theJavaExampleIsThisTest() throws IOException {
    SparkSession spark = spark();
    String folder = temp + "/run";
    double cost;
    List<Row> runs;

    Dataset<Row> fleet = Generator.of(100).fleet(spark);
    Dataset<Row> prices = Generator.of(100).prices(spark);

    ScheduleInput input = ScheduleInput.of(Source.of(fleet), Source.of(prices)).withMaxKw(300);
    SolverOptions options = SolverOptions.defaults().withGap(1e-3);
    try (ScheduleResult result = Scheduler.schedule(spark, input, options)) {
      result.write(Output.to(folder));
      cost = result.summary().cost();
      result.schedule().createOrReplaceTempView("tonight");
      runs = spark.sql("SELECT * FROM tonight WHERE vehicle_id = 'ev-7'").collectAsList();
    }

    spark.catalog().dropTempView("tonight");
    assertThat(cost).isPositive();
    assertThat(runs).isNotEmpty();
    assertThat(Path.of("src/test/java/org/dualfleet/cli/DocsTest.java"))
        .content()
        .containsIgnoringWhitespaces(block("pipelines", "java"));
  }

  @Test
  void everyPublicTypeIsListed() throws IOException {
    Path sources = Path.of("src/main/java/org/dualfleet");
    String docs = Files.readString(Path.of("docs/pipelines.md"));
    try (Stream<Path> files =
        Stream.concat(Files.list(sources), Files.list(sources.resolve("api")))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file).contains("\npublic ")) {
          assertThat(docs).contains("`" + file.getFileName().toString().replace(".java", "`"));
        }
      }
    }
  }

  /** A page's first block of code in a language. */
  static String block(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("docs", page + ".md")))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
