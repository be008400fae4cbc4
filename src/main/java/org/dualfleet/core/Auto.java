package org.dualfleet.core;

import java.util.List;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Step.Memory;
import org.dualfleet.core.Terms.Split;
import org.jspecify.annotations.Nullable;

/**
 * The default method: an {@link Ascent} on the uncontracted dual, then the {@link Recovery} of
 * plans that keep every limit. If those leave the gap open and the bound can still rise, it does
 * both again, and keeps the cheaper plans.
 */
public final class Auto {
  /** With fewer rows a round of exchanges is cheap, and more of them may come to nothing. */
  private static final int FEW_ROWS = 1000;

  private final Problem problem;
  private final Progress progress;
  private final Coordinator coordinator;
  private final Recovery recovery;
  private final Ascent ascent;
  private final boolean warm;

  private Auto(Engine engine, Problem problem, SolverOptions options, @Nullable WarmStart start) {
    this.problem = problem;
    this.warm = start != null;
    progress = new Progress(options);
    Survey survey = new Survey(engine, problem.limits().size());
    survey.refuseHopelessRow(problem);
    double[] prices = start == null ? new double[problem.limits().size()] : start.prices();
    coordinator = new Coordinator(engine, survey, problem.limits(), prices);
    recovery = new Recovery(coordinator, progress, options.seed());
    boolean piloted =
        !warm
            && !survey.hasOwnRows()
            && survey.sharedPlaces[0].length == survey.sharedRows.length
            && survey.blocks() > 1;
    if (piloted) {
      coordinator.pilot();
    }
    int firstStage = warm ? Ascent.WARM_STAGE : piloted ? Ascent.WARM_STAGE : 0;
    ascent = new Ascent(coordinator, problem, progress, firstStage);
    if (firstStage > 0 && progress.allows(2)) {
      coordinator.multipliers.beginStage(Ascent.stiffness(firstStage));
      progress.record(
          "place",
          coordinator.round(Split.LIMIT_BY_SHARE, List.of(new Fill(Ascent.stiffness(firstStage)))));
      coordinator.updatePrices();
    }
  }

  /**
   * Leaves plans that keep every limit in the engine.
   *
   * @throws org.dualfleet.api.NoSolutionException if it finds none
   */
  public static Solution solve(
      Engine engine, Problem problem, SolverOptions options, @Nullable WarmStart start) {
    return new Auto(engine, problem, options, start).run();
  }

  private Solution run() {
    double margin = 0.5;
    Standing best = attempt(margin);
    // Another attempt needs a round to price, one to repair, and one to return to the best plans.
    while (!(best.feasible() && progress.closesGap(best.cost()))
        && !ascent.finished()
        && progress.allows(2)) {
      margin /= 4;
      coordinator.beforeNextRound(Memory.KEEP);
      progress.reserve(1);
      Standing next = attempt(margin);
      progress.reserve(0);
      if (best.feasible() && !(next.feasible() && next.cost() <= best.cost())) {
        coordinator.beforeNextRound(Memory.RESTORE);
        next = coordinator.round(Split.ROOM_BY_SHARE, List.of());
        progress.recordCandidate("restore", next);
      }
      best = next;
    }
    if (!best.feasible()) {
      throw Recovery.noneFound(problem, best.breach());
    }
    return progress.conclude(best);
  }

  private Standing attempt(double margin) {
    ascent.climb(margin, 1);
    // Where the limits have left no round for the ascent, this one gives plans and a bound too.
    List<Task> first =
        progress.bound() == Double.NEGATIVE_INFINITY
            ? List.of(new Sweeps(1, Ascent.stiffness(0)), new Certify())
            : warm ? List.of(new Recall()) : List.of();
    if (progress.bound() == Double.NEGATIVE_INFINITY) {
      coordinator.multipliers.beginStage(Ascent.stiffness(0));
    }
    Standing mended = recovery.mend(first, List.of(new Descent()));
    int patience = ascent.finished() && problem.limits().size() < FEW_ROWS ? 4 : 1;
    return mended.feasible() ? recovery.improve(mended, patience) : mended;
  }
}
