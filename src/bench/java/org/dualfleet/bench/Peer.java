package org.dualfleet.bench;

import com.google.ortools.Loader;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A general MILP solver, through OR-Tools. It runs in a process of its own, so that its memory can
 * be measured and it can be ended if it overruns its time limit, as both do on large models.
 */
enum Peer {
  HIGHS("HiGHS", "mip_rel_gap="),
  SCIP("SCIP", "limits/gap = ");

  /** For starting, loading the model and winding down. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  private static final Pattern HIGHS_BEST = Pattern.compile("Primal bound +(-?\\d\\S*)");

  final String title;
  private final String gapParameter;

  /**
   * How a peer did.
   *
   * @param seconds of the solve alone, without building or loading the model
   * @param objective NaN if it found no solution
   * @param reachedGap whether it proved the gap within the time limit
   */
  record Outcome(double seconds, double objective, boolean reachedGap, double peakGb) {}

  Peer(String title, String gapParameter) {
    this.title = title;
    this.gapParameter = gapParameter;
  }

  /** Solves a model that {@link ModelBuilder#exportToFile} stored. */
  Outcome solve(Path model, double gap, Duration limit) throws IOException, InterruptedException {
    Path answer = model.resolveSibling(title + ".txt");
    List<String> command =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Peer.class.getName(),
            name(),
            model.toString(),
            Double.toString(gap),
            limit.toString(),
            answer.toString());
    Path log = model.resolveSibling(title + ".log");
    Measured process = Measured.run(command, log, limit.plus(GRACE));
    if (!process.finished()) {
      return new Outcome(limit.toSeconds(), Double.NaN, false, process.peakGb());
    }
    List<String> lines = Files.readAllLines(answer);
    double objective = Double.parseDouble(lines.get(1));
    // At its time limit OR-Tools drops the best solution of HiGHS, whose log still has the value.
    Matcher logged = HIGHS_BEST.matcher(Files.readString(log));
    return new Outcome(
        Double.parseDouble(lines.get(0)),
        Double.isNaN(objective) && logged.find() ? Double.parseDouble(logged.group(1)) : objective,
        lines.get(2).equals("OPTIMAL"),
        process.peakGb());
  }

  /** The other end of {@link #solve}. */
  public static void main(String[] args) throws IOException {
    Loader.loadNativeLibraries();
    ModelBuilder model = new ModelBuilder();
    if (!model.importFromFile(args[1])) {
      throw new IOException("Cannot read " + args[1]);
    }
    ModelSolver solver = new ModelSolver(args[0]);
    solver.setSolverSpecificParameters(valueOf(args[0]).gapParameter + args[2]);
    solver.setTimeLimit(Duration.parse(args[3]));
    solver.enableOutput(true);
    long start = System.nanoTime();
    String status = solver.solve(model).name();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (status.contains("INVALID")
        || status.contains("UNAVAILABLE")
        || status.equals("INFEASIBLE")) {
      throw new IllegalStateException(args[0] + " answered " + status);
    }
    double objective = solver.hasSolution() ? solver.getObjectiveValue() : Double.NaN;
    Files.write(Path.of(args[4]), List.of("" + seconds, "" + objective, status));
  }
}
