package org.dualfleet.bench;

import static org.dualfleet.bench.Markdown.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import picocli.CommandLine.Option;

/** What a round costs, and what the driver holds when the executors are processes of their own. */
final class SizingTable {
  private static final Workload CHARGE = new FleetWorkload(FleetWorkload.Kind.PAPER, 0);

  /** A standalone master and two workers within the driver's process, and an executor for each. */
  private static final String CLUSTER = "local-cluster[2,1,4096]";

  /** So few that a round is all overhead. The paper's method makes enough rounds to time. */
  private static final long HANDFUL = 100;

  private static final Pattern LIVE_HEAP = Pattern.compile("Pause Full .*->(\\d+)M");

  @Option(names = "--fleets", split = ",", paramLabel = "N", description = "sizing: the vehicles.")
  List<Long> fleets = List.of(100_000L, 1_000_000L, 10_000_000L);

  private final Markdown table =
      new Markdown(
          "Rounds and the driver's memory",
          "master",
          "vehicles",
          "time, s",
          "rounds",
          "median round, ms",
          "driver's live heap, MB",
          "driver's peak, GB");

  String measure() throws IOException, InterruptedException {
    Launcher.warmUp();
    measure("local[2]", HANDFUL, "contraction");
    measure(CLUSTER, HANDFUL, "contraction");
    for (long vehicles : fleets) {
      measure(CLUSTER, vehicles, "auto");
    }
    Launcher.clear();
    return table.toString();
  }

  private void measure(String master, long vehicles, String method)
      throws IOException, InterruptedException {
    List<String> job = new ArrayList<>(CHARGE.command(Launcher.generate(CHARGE, vehicles)));
    job.add("--method=" + method);
    Path collections = Launcher.WORK.resolve("gc.log");
    Measured run =
        Launcher.run(
            job,
            Launcher.RUN,
            "--master=" + master,
            "--driver-memory=512m",
            "--executor-memory=4g",
            "--driver-java-options='-Xlog:gc:file=" + collections + "'",
            "--conf=spark.cleaner.periodicGC.interval=3s");
    double liveMb =
        LIVE_HEAP
            .matcher(Files.readString(collections))
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .max()
            .orElse(Double.NaN);
    List<Row> ends = Launcher.table("rounds").sort("round").select("seconds").collectAsList();
    double[] seconds =
        IntStream.range(1, ends.size())
            .mapToDouble(round -> ends.get(round).getDouble(0) - ends.get(round - 1).getDouble(0))
            .sorted()
            .toArray();
    table.row(
        master,
        number(vehicles, 0),
        number(run.seconds(), 1),
        number(ends.size(), 0),
        number(1000 * seconds[seconds.length / 2], 0),
        number(liveMb, 0),
        number(run.peakGb(), 2));
  }
}
