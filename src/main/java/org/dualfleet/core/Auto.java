package org.dualfleet.core;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.dual.Ascent;
import org.dualfleet.core.dual.Certify;
import org.dualfleet.core.dual.RelaxationGap;
import org.dualfleet.core.primal.Endgame;
import org.dualfleet.core.primal.MasterContext;
import org.dualfleet.core.primal.Recall;
import org.dualfleet.core.primal.Recovery;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Criteria;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.Progress;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.Solution;
import org.dualfleet.core.round.Task;
import org.jspecify.annotations.Nullable;

/**
 * The default method. A placement gives a first incumbent; an {@link Ascent} finds the prices of
 * the uncontracted dual; a {@link Recovery} turns its plans into a better incumbent. If that leaves
 * the gap open and {@link Criteria#attemptPromises} more, it does the last two again.
 */
public final class Auto {
  private final Coordinator coordinator;
  private final Progress progress;
  private final Budget budget;
  private final Ascent ascent;
  private final Recovery recovery;
  private final @Nullable Endgame endgame;

  private Auto(Engine engine, Problem problem, SolverOptions options, @Nullable Endgame endgame) {
    this.endgame = endgame;
    coordinator = new Coordinator(engine, problem, options);
    progress = coordinator.progress;
    budget = progress.budget();
    ascent = new Ascent(coordinator);
    // A long repair is not worth its time where an exact method will follow.
    recovery = new Recovery(coordinator, options.seed(), endgame == null);
  }

  /**
   * Leaves plans that keep every limit in the engine.
   *
   * @throws NoSolutionException if it finds none
   */
  public static Solution solve(Engine engine, Problem problem, SolverOptions options) {
    return new Auto(engine, problem, options, null).fromNothing();
  }

  /** Like {@link #solve(Engine, Problem, SolverOptions)}, with exact methods for the last steps. */
  public static Solution solve(
      Engine engine, Problem problem, SolverOptions options, Endgame endgame) {
    Auto auto = new Auto(engine, problem, options, endgame);
    return !endgame.needsAscent() && auto.playEndgame()
        ? auto.coordinator.conclude()
        : auto.fromNothing();
  }

  /**
   * Like {@link #solve(Engine, Problem, SolverOptions)}, from an earlier run's prices and plans.
   */
  public static Solution resume(
      Engine engine, Problem problem, SolverOptions options, double[] prices) {
    Auto auto = new Auto(engine, problem, options, null);
    auto.coordinator.aimAt(auto.coordinator.costs(), prices, Tuning.WARM_PENALTY);
    RoundResult placed = auto.recovery.place(true);
    return auto.progress.closed() ? auto.coordinator.conclude() : auto.from(placed, new Recall());
  }

  private Solution fromNothing() {
    ascent.pilot(budget.part(Tuning.PRICING_TIME / 4, 3), false);
    return from(recovery.place(false));
  }

  private Solution from(RoundResult placed, Task... beforeRepair) {
    ascent.updateSharedPrices(Double.POSITIVE_INFINITY);
    RoundResult last = placed;
    double tolerance = 1;
    for (int attempt = 1, failures = 0; attempt <= Tuning.MOST_ATTEMPTS; attempt++) {
      double before = progress.openGap();
      ascent.climb(budget.part(Tuning.PRICING_TIME, 1), tolerance);
      List<Task> first = new ArrayList<>(List.of(beforeRepair));
      if (budget.isTight()) {
        // Blocks take turns on the cores, and a bound needs all of them before the deadline.
        ascent.certify(budget);
      } else {
        first.add(0, new Certify());
      }
      last = recovery.repair(last, first);
      ascent.refuseIfInfeasible(last);
      if (last.feasible()) {
        recovery.improve(last);
      }
      failures += Criteria.sufficientDecrease(progress.openGap(), before) ? 0 : 1;
      boolean promising =
          !progress.hasIncumbent()
              || Criteria.attemptPromises(
                  progress.openGap(),
                  ascent.residuals(),
                  coordinator.structure.components,
                  failures);
      if (playEndgame() || progress.closed() || !promising || !budget.allowsRound()) {
        break;
      }
      tolerance /= Tuning.TIGHTENING;
    }
    if (!progress.hasIncumbent()) {
      throw recovery.noneFound(last.violation());
    }
    boolean explain = endgame == null && !progress.closed();
    double relaxationGap = explain ? RelaxationGap.estimate(coordinator) : Double.NaN;
    return coordinator.conclude().withRelaxationGap(relaxationGap);
  }

  /** Returns whether there is an endgame, and it has left an incumbent. */
  private boolean playEndgame() {
    if (endgame != null && !progress.closed()) {
      endgame.finish(new MasterContext(coordinator));
    }
    return endgame != null && progress.hasIncumbent();
  }
}
