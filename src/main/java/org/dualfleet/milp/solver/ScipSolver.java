package org.dualfleet.milp.solver;

import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import java.lang.ref.Cleaner;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.dualfleet.api.Subsystem;
import org.dualfleet.milp.model.InnerSolver;
import org.dualfleet.milp.model.Part;
import org.jspecify.annotations.Nullable;

/** Solves a subsystem's inner problems in SCIP, on a model that is built once and kept. */
final class ScipSolver implements InnerSolver {
  private static final long serialVersionUID = 1;

  /** A model takes megabytes that Spark does not see. Beyond so many in a JVM, none is kept. */
  private static final int MOST_KEPT = 256;

  private static final AtomicInteger KEPT = new AtomicInteger();

  /** Frees the models of a block that Spark has dropped from memory. */
  private static final Cleaner CLEANER = Cleaner.create();

  /** The objective's largest weight is scaled to this, as SCIP's tolerances are absolute. */
  private static final double LARGEST_WEIGHT = 1024;

  /**
   * Where a plain search gives way to a thorough one, and where that stops and contributes its
   * bound.
   */
  private static final int PLAIN_NODES = 100;

  private static final int THOROUGH_NODES = 5000;

  /**
   * Solutions of earlier calls are dropped, or they would break ties by history. On small models,
   * presolving and the larger heuristics take longer than the search that they save. So do cuts,
   * unless the search is long.
   */
  private static final String SETTINGS =
      """
      misc/transsolsorig = FALSE
      limits/maxorigsol = 0
      presolving/maxrounds = 0
      presolving/maxrestarts = 0
      separating/maxrounds = 0
      branching/pscost/priority = 100000
      conflict/enable = FALSE
      heuristics/alns/freq = -1
      heuristics/crossover/freq = -1
      heuristics/feaspump/freq = -1
      heuristics/rens/freq = -1
      heuristics/rins/freq = -1
      separating/maxroundsroot = %s
      limits/totalnodes = %s
      limits/solutions = %s
      """;

  /** The rounds of cuts of a thorough search. */
  private static final int CUT_ROUNDS = 10;

  private record Loaded(Program program, MPVariable[] variables) {}

  private final Part part;

  private final int mostNodes;
  private transient @Nullable Loaded loaded;
  private transient Cleaner.@Nullable Cleanable cleanable;

  /**
   * @param mostNodes where a search stops early; unlike a time, it does so on every machine
   */
  ScipSolver(Part part, int mostNodes) {
    this.part = part;
    this.mostNodes = mostNodes;
  }

  static ScipSolver of(Part part) {
    return new ScipSolver(part, THOROUGH_NODES);
  }

  @Override
  public double microseconds() {
    return 2000 + 20.0 * part.size();
  }

  static int modelsKept() {
    return KEPT.get();
  }

  @Override
  public synchronized Optional<Subsystem.Answer> minimize(double[] weights) {
    Loaded model = loaded == null ? load() : loaded;
    try {
      double largest = Arrays.stream(weights).map(Math::abs).max().orElse(0);
      double scale = largest == 0 ? 1 : LARGEST_WEIGHT / largest;
      if (Program.found(search(model, weights, scale))) {
        double bound = model.program().solver.objective().bestBound();
        return Optional.of(
            new Subsystem.Answer(
                Program.values(part, model.variables()),
                bound <= -1e20 ? Double.NEGATIVE_INFINITY : bound / scale));
      }
      // SCIP does not always tell infeasible from unbounded. With no objective it must.
      if (Program.found(search(model, weights, 0))) {
        return Optional.empty();
      }
      throw Part.empty(part.id());
    } finally {
      if (KEPT.get() > MOST_KEPT) {
        release();
      }
    }
  }

  private ResultStatus search(Loaded model, double[] weights, double scale) {
    MPObjective objective = model.program().solver.objective();
    for (int j = 0; j < weights.length; j++) {
      objective.setCoefficient(model.variables()[j], weights[j] * scale);
    }
    ResultStatus status =
        model.program().search(SETTINGS.formatted(0, Math.min(PLAIN_NODES, mostNodes), -1));
    if (status == ResultStatus.NOT_SOLVED || status == ResultStatus.FEASIBLE) {
      // A search that has begun would go on with no cuts; a changed objective starts it afresh.
      objective.setOffset(0);
      status = model.program().search(SETTINGS.formatted(CUT_ROUNDS, mostNodes, -1));
    }
    if (status == ResultStatus.NOT_SOLVED) {
      status = model.program().search(SETTINGS.formatted(CUT_ROUNDS, -1, 1));
    }
    if (!Program.found(status)
        && status != ResultStatus.INFEASIBLE
        && status != ResultStatus.UNBOUNDED) {
      throw Part.invalid(
          part.id(),
          "cannot be solved by SCIP ("
              + status
              + "); bring its numbers nearer to each other in size");
    }
    return status;
  }

  private Loaded load() {
    Program program = Program.mixedInteger();
    KEPT.incrementAndGet();
    cleanable =
        CLEANER.register(
            this,
            () -> {
              program.close();
              KEPT.decrementAndGet();
            });
    loaded =
        new Loaded(program, program.add(part, part.variables().lower(), part.variables().upper()));
    return loaded;
  }

  @Override
  public synchronized void release() {
    if (cleanable != null) {
      cleanable.clean();
    }
    cleanable = null;
    loaded = null;
  }
}
