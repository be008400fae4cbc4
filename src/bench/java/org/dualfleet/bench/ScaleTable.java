package org.dualfleet.bench;

import static org.dualfleet.bench.Markdown.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.bench.FleetWorkload.Kind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** Whole runs of the launcher on two cores, beside the {@link Floor} and the {@link Peer}s. */
final class ScaleTable {
  private static final Workload CHARGE = new FleetWorkload(Kind.PAPER, 0);
  private static final Workload V2G = new FleetWorkload(Kind.PAPER, 1);
  private static final Workload FEEDERS = new FleetWorkload(Kind.FEEDERS, 0.3);
  private static final Workload RULES =
      new FleetWorkload(
          Kind.FEEDERS, 0.3, "--default=min_run_minutes=30", "--default=max_starts=3");
  private static final Workload SITES = new FleetWorkload(Kind.WORKPLACES, 0);
  private static final Workload HOMES = new FleetWorkload(Kind.HOMES, 0);

  private static final List<Case> CASES =
      List.of(
          new Case("charge-10k", CHARGE, 10_000, "2g", 120),
          new Case("charge-100k", CHARGE, 100_000, "2g", 0),
          new Case("charge-1m", CHARGE, 1_000_000, "8g", 0),
          new Case("charge-10m", CHARGE, 10_000_000, "8g", 0),
          new Case("v2g-10k", V2G, 10_000, "2g", 400),
          new Case("v2g-100k", V2G, 100_000, "2g", 0),
          new Case("v2g-1m", V2G, 1_000_000, "2g", 0),
          new Case("feeders-20k", FEEDERS, 20_000, "4g", 0),
          new Case("feeders-200k", FEEDERS, 200_000, "4g", 0),
          new Case("rules-20k", RULES, 20_000, "4g", 0),
          new Case("sites-14k", SITES, 14_000, "4g", 120),
          new Case("sites-140k", SITES, 140_000, "4g", 900),
          new Case("sites-1m", SITES, 1_000_000, "4g", 0),
          new Case("depots-60k", new FleetWorkload(Kind.DEPOTS, 0), 60_000, "4g", 300),
          new Case("homes-1k", HOMES, 1_000, "2g", 0),
          new Case("homes-200k", HOMES, 200_000, "3g", 0),
          new Case("homes-1m", HOMES, 1_000_000, "8g", 0),
          new Case("shipments-30k", new ShipmentsWorkload(), 30_000, "4g", 300),
          new Case("knapsack-1m", new KnapsackWorkload(10), 1_000_000, "4g", 120));

  private static final String INSTANCE_HEAP = "4g";
  private static final Path FLOOR = Launcher.WORK.resolve("floor");

  /** {@code peerSeconds} is the peers' time limit; 0 for no peers. */
  private record Case(String name, Workload workload, long size, String heap, int peerSeconds) {}

  /** For the help. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return CASES.stream().map(Case::name).iterator();
    }
  }

  @Option(
      names = "--cases",
      split = ",",
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "scale: some of ${COMPLETION-CANDIDATES}. Without it or --instance, all.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--instance",
      paramLabel = "DIR",
      converter = GivenInstance.Converter.class,
      description =
          "scale: a row for a folder of your own, whose day.conf names fleet, prices and grid; repeatable.")
  List<GivenInstance> instances = new ArrayList<>();

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description =
          "scale: the heap of every job, such as 8g. Without it, each case's own, and "
              + INSTANCE_HEAP
              + " for an --instance.")
  @Nullable String heap;

  @Option(
      names = "--peer-seconds",
      description = "scale: a shorter time limit for the peers; 0 omits them.",
      showDefaultValue = Visibility.NEVER)
  int mostPeerSeconds = Integer.MAX_VALUE;

  @Option(names = "--repeats", description = "scale: runs of each job; the median is shown.")
  int repeats = 1;

  @Option(names = "--shrink", description = "scale: divides every size, for a quick trial.")
  int shrink = 1;

  private final Map<Case, Double> secondsOf = new HashMap<>();
  private final Markdown runs =
      new Markdown(
          "Whole runs on local[2]",
          "case",
          "size",
          "heap",
          "time, s",
          "floor, s",
          "× floor",
          "× a tenth of the size",
          "peak, GB",
          "floor's peak, GB",
          "written, MB",
          "floor wrote, MB",
          "rounds",
          "gap, %",
          "solve, s");
  private final Markdown peers =
      new Markdown(
          "General solvers on the whole problem",
          "case",
          "solver",
          "gap asked, %",
          "solve, s",
          "× dualfleet's",
          "its best from our bound, %",
          "peak, GB");

  String measure() throws IOException, InterruptedException {
    List<Case> cases =
        names.isEmpty() && instances.isEmpty()
            ? CASES
            : names.stream().map(ScaleTable::named).toList();
    Launcher.warmUp();
    for (Case each : cases) {
      measure(each);
    }
    for (GivenInstance each : instances) {
      measure(each);
    }
    Launcher.clear();
    boolean anyPeer = cases.stream().anyMatch(each -> peerLimit(each) > 0);
    return anyPeer ? runs + "\n" + peers : runs.toString();
  }

  private static Case named(String name) {
    return CASES.stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No case " + name + "; --help lists them"));
  }

  private void measure(Case each) throws IOException, InterruptedException {
    Path instance = Launcher.generate(each.workload(), size(each));
    Workload workload = each.workload();
    String memory = Objects.requireNonNullElse(heap, each.heap());
    Measured ours = launch(workload.command(instance), memory, Launcher.RUN);
    Map<String, String> queries =
        workload.floorQueries(size(each), table -> Launcher.table(table).count());
    Measured floor = launch(floorCommand(workload.floorInputs(instance), queries), memory, FLOOR);
    secondsOf.put(each, ours.seconds());
    addRow(each.name(), size(each), memory, ours, floor, secondsOfATenth(each));
    if (peerLimit(each) > 0) {
      comparePeers(each, instance, Launcher.summary());
    }
  }

  private void measure(GivenInstance each) throws IOException, InterruptedException {
    String memory = Objects.requireNonNullElse(heap, INSTANCE_HEAP);
    Measured ours = launch(each.command(), memory, Launcher.RUN);
    Measured floor = launch(floorCommand(each.floorInputs(), FleetFloor.queries()), memory, FLOOR);
    long stays = Launcher.summary().get("vehicles").asLong();
    addRow(each.name(), stays, memory, ours, floor, Double.NaN);
  }

  private void addRow(
      String name, long size, String memory, Measured ours, Measured floor, double secondsOfATenth)
      throws IOException {
    JsonNode summary = Launcher.summary();
    runs.row(
        name,
        number(size, 0),
        memory,
        number(ours.seconds(), 1),
        number(floor.seconds(), 1),
        number(ours.seconds() / floor.seconds(), 2),
        number(ours.seconds() / secondsOfATenth, 1),
        number(ours.peakGb(), 2),
        number(floor.peakGb(), 2),
        number(megabytes(Launcher.RUN), 2),
        number(megabytes(FLOOR), 2),
        summary.get("rounds").asText(),
        number(100 * summary.get("gap").asDouble(), 4),
        number(summary.get("seconds").asDouble(), 2));
  }

  private static List<String> floorCommand(List<String> inputs, Map<String, String> queries) {
    List<String> command = new ArrayList<>();
    command.add("--class=" + Floor.class.getName());
    command.add("--driver-class-path=" + Benchmark.ROOT.resolve("target/bench/classes"));
    command.addAll(inputs);
    queries.forEach((table, query) -> command.addAll(List.of(table, query)));
    return command;
  }

  private Measured launch(List<String> job, String memory, Path out)
      throws IOException, InterruptedException {
    List<Measured> all = new ArrayList<>();
    while (all.size() < Math.max(repeats, 1)) {
      all.add(Launcher.run(job, out, "--master=local[2]", "--driver-memory=" + memory));
    }
    all.sort(Comparator.comparingDouble(Measured::seconds));
    return all.get(all.size() / 2);
  }

  private void comparePeers(Case each, Path instance, JsonNode summary)
      throws IOException, InterruptedException {
    Path model = Launcher.WORK.resolve("model.pb");
    if (!each.workload().wholeModel(Benchmark.spark(), instance).exportToFile(model.toString())) {
      throw new IOException("Cannot write " + model);
    }
    // Where dualfleet did better than it was asked to, the peers need not.
    double gap = Math.max(summary.get("gap").asDouble(), SolverOptions.defaults().gap());
    double bound = summary.get(summary.has("bound") ? "bound" : "lower_bound").asDouble();
    for (Peer peer : each.workload().peers()) {
      Peer.Outcome outcome = peer.solve(model, gap, Duration.ofSeconds(peerLimit(each)));
      String atLeast = outcome.reachedGap() ? "" : "> ";
      double off = Math.abs((outcome.objective() - bound) / outcome.objective());
      peers.row(
          each.name(),
          peer.title,
          number(100 * gap, 4),
          atLeast + number(outcome.seconds(), 1),
          atLeast + number(outcome.seconds() / summary.get("seconds").asDouble(), 1),
          Double.isNaN(off) ? "none returned" : number(100 * off, 4),
          number(outcome.peakGb(), 2));
    }
  }

  private int peerLimit(Case each) {
    return Math.min(each.peerSeconds(), mostPeerSeconds);
  }

  private long size(Case each) {
    return Math.max(1, each.size() / shrink);
  }

  private double secondsOfATenth(Case each) {
    return secondsOf.keySet().stream()
        .filter(other -> other.workload() == each.workload() && 10 * other.size() == each.size())
        .mapToDouble(secondsOf::get)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Of the tables alone. */
  private static double megabytes(Path out) {
    return FileUtils.listFiles(out.toFile(), new String[] {"parquet"}, true).stream()
            .mapToLong(File::length)
            .sum()
        / 1e6;
  }
}
