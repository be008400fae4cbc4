package org.dualfleet.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Runs {@code submit/dualfleet} as a user would, on one instance at a time. */
final class Launcher {
  static final Path WORK = Benchmark.ROOT.resolve("target/bench/work");

  /** Where dualfleet's result goes. */
  static final Path RUN = WORK.resolve("run");

  private static final Duration PATIENCE = Duration.ofDays(1);

  private Launcher() {}

  /** The first run may make the launcher's class-data archive, which all later ones use. */
  static void warmUp() throws IOException, InterruptedException {
    Workload v2g = new FleetWorkload(FleetWorkload.Kind.PAPER, 1);
    run(v2g.command(generate(v2g, 200)), RUN, "--master=local[2]");
  }

  /** Takes the place of the last instance and its results. */
  static Path generate(Workload workload, long size) throws IOException {
    clear();
    Path instance = WORK.resolve("instance");
    workload.generate(Benchmark.spark(), size, instance);
    return instance;
  }

  static Measured run(List<String> job, Path out, String... sparkOptions)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Benchmark.ROOT.resolve("submit/dualfleet").toString());
    command.addAll(job);
    command.addAll(List.of("--out", out.toString()));
    command.addAll(List.of(sparkOptions));
    FileUtils.deleteDirectory(out.toFile());
    return Measured.run(command, Path.of(out + ".log"), PATIENCE);
  }

  static JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(RUN.resolve("summary.json").toFile());
  }

  static Dataset<Row> table(String name) {
    return Benchmark.spark().read().parquet(RUN.resolve(name).toString());
  }

  static void clear() throws IOException {
    FileUtils.deleteDirectory(WORK.toFile());
  }
}
