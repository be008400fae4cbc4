package org.dualfleet.core;

import java.util.List;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Step.Memory;
import org.dualfleet.core.Terms.Split;

/**
 * The default method: an {@link Ascent} on the uncontracted dual, then the {@link Recovery} of
 * plans that keep every limit. If those leave the gap open and the bound can still rise, it does
 * both again, and keeps the cheaper plans. A problem with an {@link Endgame} plays that instead.
 */
public final class Auto {
  /** With fewer rows a round of exchanges is cheap, and more of them may come to nothing. */
  private static final int FEW_ROWS = 1000;

  private static final int PATIENCE = 4;

  /** The share of the gap that the ascent may use up before the first recovery. */
  private static final double FIRST_SHARE = 0.5;

  /** The share of a penalty that may stay in the gap before the ascent begins again. */
  private static final double UNEXPLAINED = 0.2;

  private final Problem problem;
  private final Progress progress;
  private final Coordinator coordinator;
  private final Recovery recovery;
  private final Ascent ascent;
  private boolean warm;

  private Auto(Engine engine, Problem problem, SolverOptions options, double[] prices) {
    this.problem = problem;
    progress = new Progress(options);
    Survey survey = new Survey(engine, prices.length);
    survey.refuseHopelessRow(problem);
    coordinator = new Coordinator(engine, survey, problem.limits(), prices);
    recovery = new Recovery(coordinator, problem, progress, options.seed());
    ascent = new Ascent(coordinator, problem, progress);
  }

  /**
   * Leaves plans that keep every limit in the engine.
   *
   * @throws org.dualfleet.api.NoSolutionException if it finds none
   */
  public static Solution solve(Engine engine, Problem problem, SolverOptions options) {
    return new Auto(engine, problem, options, new double[problem.limits().size()]).startCold();
  }

  /** Like {@link #solve}, from the prices of an earlier solve of a similar problem. */
  public static Solution resume(
      Engine engine, Problem problem, SolverOptions options, double[] prices) {
    return new Auto(engine, problem, options, prices).startWarm();
  }

  private Solution startCold() {
    Endgame endgame = problem.endgame().orElse(null);
    if (endgame != null && !endgame.needsAscent()) {
      Standing played = play(endgame, coordinator.round(Split.ROOM_BY_SHARE, List.of()));
      if (played.feasible()) {
        return progress.conclude(played);
      }
    }
    if (coordinator.survey.firstBlockIsTypical() && progress.allows(3)) {
      ascent.startFromPilot();
    }
    if (endgame == null) {
      ascent.climb(FIRST_SHARE, 1);
      return finish(recover());
    }
    // An endgame changes few plans, and once they keep the limits no second ascent follows.
    ascent.climb(FIRST_SHARE / 2, 1);
    Standing played = play(endgame, recover());
    return played.feasible() ? progress.conclude(played) : finish(played);
  }

  private Standing play(Endgame endgame, Standing standing) {
    Helm helm = new Helm(coordinator, progress, standing);
    if (!helm.closed()) {
      endgame.finish(helm);
    }
    return helm.standing();
  }

  private Solution startWarm() {
    warm = true;
    if (progress.allows(1)) {
      Standing placed = ascent.startWarm();
      if (progress.closes(placed)) {
        return progress.conclude(placed);
      }
      if (!ascent.stillFits(placed, FIRST_SHARE)) {
        ascent.climb(FIRST_SHARE, 1);
      }
    }
    return finish(recover());
  }

  private Solution finish(Standing first) {
    Standing best = first;
    for (double share = FIRST_SHARE / 4; !progress.closes(best); share /= 4) {
      if (unexplained(best)) {
        ascent.restartOnce();
      }
      // Another attempt needs a round to price, one to repair, and one to return to the best plans.
      if (ascent.finished() || !progress.allows(2)) {
        break;
      }
      coordinator.beforeNextRound(Memory.KEEP);
      progress.reserve(1);
      ascent.climb(share, 1);
      Standing next = recover();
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

  /** A penalty that the bound does not account for points to prices that are far too low. */
  private boolean unexplained(Standing best) {
    return coordinator.survey.blocks() > 1
        && best.penalty() > 0
        && best.cost() - progress.bound() > UNEXPLAINED * best.penalty();
  }

  private Standing recover() {
    List<Task> first = warm && coordinator.survey.coarse ? List.of(Ascent.placing()) : List.of();
    if (progress.bound() == Double.NEGATIVE_INFINITY) {
      // The limits have left no round for the ascent, so this one gives plans and a bound too.
      coordinator.multipliers.beginStage(Ascent.stiffness(0));
      first = List.of(new Sweeps(1, Ascent.stiffness(0)), new Certify());
    }
    Standing mended = recovery.mend(first, warm ? recovery.search() : List.of(new Descent()));
    int patience =
        warm || problem.limits().size() >= FEW_ROWS ? 1 : ascent.finished() ? PATIENCE : 2;
    return mended.feasible() ? recovery.improve(mended, patience) : mended;
  }
}
