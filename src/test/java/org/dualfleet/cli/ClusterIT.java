package org.dualfleet.cli;

import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.dualfleet.Generator;
import org.dualfleet.api.Output;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through the launcher, gives one answer wherever and however it runs. */
class ClusterIT extends SparkTest {
  private static final String ROUND_LINE = "^ +\\d+  [a-z]";

  @TempDir Path folder;

  @Test
  void theResultDependsOnNeitherMasterNorRowOrderNorALostExecutor() throws Exception {
    Generator generator = Generator.of(8_400).withFeeders(168).withV2gShare(0.1).withSeed(2);
    generator.write(spark(), Output.to(folder + "/in"));
    generator
        .fleet(spark())
        .repartition(5)
        .sortWithinPartitions(rand(1))
        .write()
        .parquet(folder + "/in/shuffled");

    try (StandaloneCluster cluster = new StandaloneCluster(folder.resolve("spark"))) {
      cluster.start();
      assertSucceeded(Outcome.of(spark(), arguments("fleet", "local").toArray()));

      try (Launch job = submit(cluster, "shuffled", "cluster")) {
        job.awaitLog(ROUND_LINE + "(?s:.*)" + ROUND_LINE);
        assertThat(cluster.killAnExecutor()).isTrue();
        Outcome outcome = job.await();
        assertSucceeded(outcome);
        assertThat(outcome.err())
            .as("rounds after the loss")
            .containsPattern("(?ms)Lost executor.*" + ROUND_LINE);
      }
    }
    assertSameResult("cluster", "local");
  }

  private List<String> arguments(String fleet, String out) {
    return List.of(
        "schedule",
        "--fleet=" + folder + "/in/" + fleet,
        "--prices=" + folder + "/in/prices",
        "--grid=" + folder + "/in/grid",
        "--max-rounds=20",
        "--out=" + folder.resolve(out));
  }

  /** With the cluster's own Spark, which also spares the launcher making a class-data archive. */
  private Launch submit(StandaloneCluster cluster, String fleet, String out) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of("submit/dualfleet").toAbsolutePath().toString());
    command.addAll(arguments(fleet, out));
    command.addAll(
        List.of(
            "--master=" + cluster.url(),
            "--properties-file=" + Path.of("conf/standalone.properties").toAbsolutePath(),
            "--executor-cores=1",
            "--executor-memory=1g",
            "--total-executor-cores=2",
            // Tables are cut as for another number of cores than the local run has.
            "--conf=spark.default.parallelism=3",
            // Both executors must hold blocks before one is killed.
            "--conf=spark.scheduler.minRegisteredResourcesRatio=1",
            "--conf=spark.scheduler.maxRegisteredResourcesWaitingTime=5min"));
    return Launch.start(folder, cluster.environment(), command);
  }

  private static void assertSucceeded(Outcome outcome) {
    assertThat(outcome.exitCode()).as(outcome.err()).isZero();
    assertThat(outcome.out()).startsWith("status").contains("8,400 vehicles");
  }

  /** To the last bit, the history of the rounds included. */
  private void assertSameResult(String run, String reference) {
    for (String table : List.of("rounds", "load", "vehicles", "schedule")) {
      List<String> expected = rows(reference, table);
      assertThat(expected).hasSizeGreaterThan(10);
      assertThat(rows(run, table)).as("%s of %s", table, run).isEqualTo(expected);
    }
  }

  private List<String> rows(String run, String table) {
    return spark()
        .read()
        .parquet(folder + "/" + run + "/" + table)
        .drop("seconds")
        .collectAsList()
        .stream()
        .map(Row::toString)
        .sorted()
        .toList();
  }
}
