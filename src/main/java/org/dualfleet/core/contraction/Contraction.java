package org.dualfleet.core.contraction;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.dual.Ascent;
import org.dualfleet.core.primal.Endgame;
import org.dualfleet.core.primal.MasterContext;
import org.dualfleet.core.primal.Recovery;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.Progress;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.SharedRows.Split;
import org.dualfleet.core.round.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The method of Vujanic et al. as published: contract the limits by ρ, perturb the costs, run the
 * projected subgradient method, and take the inner solutions. They are sure to keep the true limits
 * only at the exact dual optimum, so they are checked, and repaired if need be. The certificate
 * comes from an {@link Ascent} on the true dual, since the contracted prices prove much less.
 *
 * <p>Where the problem {@linkplain Problem#allowsZeroing allows zeroing}, ρ is 0. Where it has an
 * {@link Endgame}, the rounded convexified optimum is taken if the inner solutions are worse.
 */
public final class Contraction {
  /**
   * The solution, and what the method did to get it.
   *
   * @param rho the largest contraction
   * @param rounded how many subsystems were fractional, if the result is the convexified optimum's
   * @param performanceBound the paper's bound on cost minus optimum, if a Slater point was found
   */
  public record Result(
      Solution solution,
      double rho,
      @Nullable Integer rounded,
      boolean repaired,
      @Nullable Double performanceBound) {}

  private final Coordinator coordinator;
  private final Problem problem;
  private final Progress progress;
  private final long seed;
  private final @Nullable Endgame endgame;
  private final double[] rho;
  private final RowCosts contracted;

  private Contraction(
      Engine engine, Problem problem, SolverOptions options, @Nullable Endgame endgame) {
    this.problem = problem;
    this.endgame = endgame;
    coordinator = new Coordinator(engine, problem, options);
    progress = coordinator.progress;
    seed = options.seed();
    rho = problem.allowsZeroing() ? new double[problem.rowCosts().size()] : Ranges.rho(coordinator);
    // Each limit moves inward by ρ. One that no load can pass is dropped instead.
    RowStatistics of = coordinator.structure.statistics;
    contracted =
        problem
            .rowCosts()
            .shifted(
                (row, limit, side) ->
                    (side > 0 && limit >= of.most()[row]) || (side < 0 && limit <= of.least()[row])
                        ? side * Double.POSITIVE_INFINITY
                        : limit - side * rho[row]);
  }

  /**
   * Leaves plans that keep every limit in the engine, whose blocks must give {@link ExactPlanner}s
   * and have no {@link OwnRows}.
   *
   * @throws NoSolutionException if the contracted problem is infeasible, or the repair fails
   */
  public static Result solve(
      Engine engine, Problem problem, SolverOptions options, @Nullable Endgame endgame) {
    return new Contraction(engine, problem, options, endgame).run();
  }

  private Result run() {
    int row = coordinator.structure.statistics.infeasibleRow(contracted);
    if (row >= 0) {
      throw contractedInfeasible(
          "ρ = %s leaves no room at %s".formatted((float) rho[row], problem.describe(row)));
    }
    // One round is kept for the bound, and one for a repair.
    Budget pricing = progress.budget().part(Tuning.PRICING_TIME, 2);
    // With ρ = 0 the performance bound has no term that needs a Slater point.
    double zeta =
        problem.allowsZeroing()
            ? Double.POSITIVE_INFINITY
            : SlaterPoint.slack(coordinator, contracted, pricing.part(Tuning.PRICING_TIME, 1));
    if (zeta <= 0 && seemsInfeasible(pricing.part(Tuning.PRICING_TIME, 1))) {
      throw cannotServeAll();
    }
    boolean whole = subgradient(pricing);
    double[] prices = coordinator.prices();
    coordinator.aimAt(coordinator.costs(), prices, Tuning.WARM_PENALTY);
    Integer rounded = roundConvexified(prices);
    boolean repaired = !progress.hasIncumbent();
    if (repaired) {
      repair(whole);
    }
    double performance =
        (problem.rank() + largestRho() / zeta) * Ranges.largestCostRange(coordinator);
    sharpenBound();
    Solution solution = coordinator.conclude();
    // The theorem is about the exact dual optimum; claim it only if the certificate bears it out.
    boolean holds =
        zeta > 0
            && Double.isFinite(performance)
            && solution.cost() - solution.certificate().bound() <= performance;
    return new Result(solution, largestRho(), rounded, repaired, holds ? performance : null);
  }

  /** Subgradient steps are too short to tell; an ascent runs into a proof or into penalties. */
  private boolean seemsInfeasible(Budget budget) {
    if (!budget.allowsRound() || (endgame != null && !endgame.needsAscent())) {
      return false; // The convexified problem will tell, with fewer inner solves.
    }
    coordinator.aimAt(contracted, new double[rho.length], Tuning.FIRST_PENALTY);
    try {
      new Ascent(coordinator).climb(budget, 1);
    } catch (NoSolutionException proved) {
      return true;
    }
    return budget.allowsRound() && coordinator.perform(Split.ROOM_BY_SHARE, budget).penalty() > 0;
  }

  /**
   * Stops at the first inner solutions that are due and keep the true limits.
   *
   * @return whether all subsystems had the time to answer the last prices
   */
  private boolean subgradient(Budget budget) {
    boolean whole = false;
    coordinator.aimAt(contracted, new double[rho.length], 0);
    double relativePenalty = 0;
    for (int round = 0; round < Tuning.MOST_SUBGRADIENT_ROUNDS && budget.allowsRound(); round++) {
      InnerSolutions.step(
          coordinator.places(),
          coordinator.multipliers(),
          coordinator.load(),
          coordinator.aim(),
          coordinator.statistics,
          relativePenalty);
      RoundResult result =
          coordinator.perform(
              Split.ROOM_BY_SHARE, budget, new InnerSolutions(seed, relativePenalty));
      whole = !Double.isNaN(result.dualValue());
      // If the first answers keep the limits, no price is needed at all.
      boolean due =
          round == 0
              || round + 1 >= Tuning.FEWEST_SUBGRADIENT_ROUNDS
              || !budget.part(1, 1).allowsRound();
      boolean done = whole && due && coordinator.offer(result);
      progress.record("subgradient", result.dualValue(), result.violation().excess());
      if (done) {
        break;
      }
      int cuts = round / Tuning.ROUNDS_A_STEP;
      relativePenalty = Tuning.FIRST_STEP * StrictMath.pow(Tuning.STEP_CUT, cuts);
    }
    return whole;
  }

  /** Returns how many subsystems were fractional, if the rounded optimum is the new incumbent. */
  private @Nullable Integer roundConvexified(double[] prices) {
    if (endgame == null
        || progress.closed()
        || (progress.hasIncumbent() && !progress.budget().allowsRound())) {
      return null;
    }
    double before = progress.cost();
    OptionalInt rounded =
        endgame.roundConvexified(
            new MasterContext(coordinator), contracted, prices, problem.allowsZeroing());
    if (rounded.isEmpty() && !progress.hasIncumbent()) {
      throw cannotServeAll();
    }
    return progress.cost() < before ? rounded.getAsInt() : null;
  }

  /** A placement is the fallback where the budget is too short for a repair, or that fails. */
  private void repair(boolean answered) {
    Recovery recovery = new Recovery(coordinator, seed, endgame == null);
    Budget budget = progress.budget().part(Tuning.PRICING_TIME, 1);
    if (answered && budget.allowsRound()) {
      recovery.tryRepair(Split.ROOM_BY_SHARE, budget, List.of());
    }
    if (!progress.hasIncumbent()) {
      RoundResult last = recovery.place(true);
      last = last.feasible() ? last : recovery.repair(last, List.of());
      if (!progress.hasIncumbent()) {
        throw recovery.noneFound(last.violation());
      }
    }
  }

  private void sharpenBound() {
    Ascent ascent = new Ascent(coordinator);
    if (!progress.closed()) {
      ascent.certify(progress.budget());
    }
    boolean converged = false;
    while (!progress.closed() && !converged && progress.budget().allowsRound()) {
      if (endgame == null) {
        Budget budget = progress.budget().part(Tuning.PRICING_TIME, 1);
        converged = ascent.climb(budget, 1) || budget.allowsRound();
        ascent.certify(progress.budget());
      } else {
        endgame.sharpen(new MasterContext(coordinator));
        converged = true;
      }
    }
  }

  private double largestRho() {
    return Arrays.stream(rho).max().orElse(0);
  }

  private NoSolutionException cannotServeAll() {
    return contractedInfeasible(
        "with ρ of up to %s taken off, the limits cannot serve all"
            .formatted((float) largestRho()));
  }

  private static NoSolutionException contractedInfeasible(String reason) {
    return new NoSolutionException(
        false,
        "the contracted problem is infeasible: "
            + reason
            + ". Use --method auto, which needs no contraction");
  }
}
