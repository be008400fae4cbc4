package org.dualfleet.core;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Step.Memory;
import org.dualfleet.core.Terms.Split;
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
  private static final double FIRST_STIFFNESS = 0.1;
  private static final double STEP_CUT = 0.6;
  private static final int ROUNDS_A_STEP = 20;

  /** The first iterate from this round on that keeps the true limits is the result. */
  private static final int FEWEST_ROUNDS = 140;

  private static final int MOST_ROUNDS = 300;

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

  private final Engine engine;
  private final Problem problem;
  private final SolverOptions options;
  private final Progress progress;
  private final Survey survey;

  private Contraction(Engine engine, Problem problem, SolverOptions options) {
    this.engine = engine;
    this.problem = problem;
    this.options = options;
    progress = new Progress(options);
    survey = new Survey(engine, problem.limits().size());
    survey.refuseHopelessRow(problem);
  }

  /**
   * Leaves plans that keep every limit in the engine.
   *
   * @throws NoSolutionException if the contracted problem is infeasible, or the repair fails
   */
  public static Result solve(Engine engine, Problem problem, SolverOptions options) {
    return new Contraction(engine, problem, options).run();
  }

  private Result run() {
    boolean zeroing = problem.allowsZeroing();
    Ranges measured = Ranges.measure(engine, survey, problem);
    Ranges ranges =
        zeroing
            ? new Ranges(new double[measured.rho().length], measured.largestCostRange())
            : measured;
    Limits contracted = contract(ranges.rho());
    int hopeless = survey.hopelessRow(contracted);
    if (hopeless >= 0) {
      throw contractedInfeasible(
          "ρ = %s leaves no room at %s"
              .formatted((float) ranges.rho()[hopeless], problem.describe(hopeless)));
    }
    // With ρ = 0 the performance bound has no term that needs a Slater point.
    double zeta =
        zeroing ? Double.POSITIVE_INFINITY : SlaterPoint.slack(engine, survey, contracted);
    if (zeta <= 0 && !seemsFeasible(contracted)) {
      throw cannotServeAll(ranges);
    }

    Iterate iterate = subgradient(contracted);
    Coordinator coordinator = new Coordinator(engine, survey, problem.limits(), iterate.prices());
    coordinator.multipliers.beginStage(FIRST_STIFFNESS);
    Recovered recovered = recover(coordinator, iterate, contracted, ranges);
    Standing result = recovered.standing();
    if (!result.feasible()) {
      throw Recovery.noneFound(problem, result.breach());
    }
    sharpenBound(coordinator, result);

    Solution solution = progress.conclude(result);
    double performance = (problem.rank() + ranges.largestRho() / zeta) * ranges.largestCostRange();
    // The theorem is about the exact dual optimum; claim it only if the certificate bears it out.
    boolean holds =
        zeta > 0
            && Double.isFinite(performance)
            && solution.cost() - solution.certificate().bound() <= performance;
    return new Result(
        solution,
        ranges.largestRho(),
        recovered.rounded(),
        recovered.repaired(),
        holds ? performance : null);
  }

  private record Recovered(Standing standing, @Nullable Integer rounded, boolean repaired) {}

  /** Takes the better of inner solutions and rounded convexified optimum; repairs if both fail. */
  private Recovered recover(
      Coordinator coordinator, Iterate iterate, Limits contracted, Ranges ranges) {
    Endgame endgame = problem.endgame().orElse(null);
    if (iterate.feasible() || endgame != null) {
      Standing inner = coordinator.round(Split.ROOM_BY_SHARE, List.of(new Certify()));
      progress.recordCandidate("check", inner);
      Helm helm = new Helm(coordinator, progress, inner);
      if (endgame == null || helm.closed() || (inner.feasible() && !progress.allows(1))) {
        return new Recovered(inner, null, false);
      }
      double before = helm.cost();
      OptionalInt rounded =
          endgame.roundConvexified(helm, contracted, iterate.prices(), problem.allowsZeroing());
      if (helm.standing().feasible()) {
        return new Recovered(
            helm.standing(), helm.cost() < before ? rounded.getAsInt() : null, false);
      } else if (rounded.isEmpty()) {
        throw cannotServeAll(ranges);
      }
    }
    Recovery recovery = new Recovery(coordinator, problem, progress, options.seed());
    return new Recovered(recovery.mend(List.of(new Certify()), List.of()), null, true);
  }

  /** Moves each limit inward by ρ. One that no load can pass is dropped instead. */
  private Limits contract(double[] rho) {
    Limits limits = problem.limits();
    double[] min = new double[rho.length];
    double[] max = new double[rho.length];
    Arrays.setAll(
        min,
        row ->
            limits.min()[row] <= survey.footprint.least()[row]
                ? Double.NEGATIVE_INFINITY
                : limits.min()[row] + rho[row]);
    Arrays.setAll(
        max,
        row ->
            limits.max()[row] >= survey.footprint.most()[row]
                ? Double.POSITIVE_INFINITY
                : limits.max()[row] - rho[row]);
    return new Limits(min, max, limits.slack());
  }

  /** Subgradient steps are too short to tell; an ascent runs into a proof or into penalties. */
  private boolean seemsFeasible(Limits contracted) {
    if (!problem.endgame().map(Endgame::needsAscent).orElse(true)) {
      return true; // The convexified problem will tell, with fewer inner solves.
    }
    Coordinator coordinator =
        new Coordinator(engine, survey, contracted, new double[contracted.size()]);
    try {
      new Ascent(coordinator, problem, new Progress(SolverOptions.defaults())).climb(1, 0);
    } catch (NoSolutionException proved) {
      return false;
    }
    return coordinator.round(Split.ROOM_BY_SHARE, List.of()).penalty() == 0;
  }

  private static NoSolutionException cannotServeAll(Ranges ranges) {
    return contractedInfeasible(
        "with ρ of up to %s taken off, the limits cannot serve all"
            .formatted((float) ranges.largestRho()));
  }

  private static NoSolutionException contractedInfeasible(String reason) {
    return new NoSolutionException(
        false,
        "the contracted problem is infeasible: "
            + reason
            + ". Use --method auto, which needs no contraction");
  }

  private record Iterate(double[] prices, boolean feasible) {}

  private Iterate subgradient(Limits contracted) {
    Iterate iterate = new Iterate(new double[contracted.size()], false);
    Coordinator coordinator = new Coordinator(engine, survey, contracted, iterate.prices());
    for (int round = 0; round < MOST_ROUNDS && progress.allows(1); round++) {
      int cuts = round / ROUNDS_A_STEP;
      double stiffness = FIRST_STIFFNESS * Math.pow(STEP_CUT, cuts);
      coordinator.multipliers.beginConstantStage(stiffness);
      Standing standing =
          coordinator.round(
              Split.ROOM_BY_SHARE, List.of(new InnerSolutions(options.seed(), stiffness)));
      coordinator.updatePrices();
      Standing.Dual dual = requireNonNull(standing.dual());
      Breach breach = Breach.of(dual.load(), problem.limits());
      progress.record("subgradient", dual.value(), breach.excess());
      iterate = new Iterate(dual.prices(), !breach.any());
      boolean unconstrained = round == 0 && standing.feasible();
      if (iterate.feasible() && (round + 1 >= FEWEST_ROUNDS || unconstrained)) {
        break;
      }
    }
    return iterate;
  }

  private void sharpenBound(Coordinator coordinator, Standing result) {
    if (progress.closesGap(result.cost()) || !progress.allows(1)) {
      return;
    }
    if (problem.endgame().isPresent()) {
      problem.endgame().get().sharpen(new Helm(coordinator, progress, result));
    } else {
      coordinator.beforeNextRound(Memory.KEEP);
      new Ascent(coordinator, problem, progress).climb(1, 1);
      coordinator.beforeNextRound(Memory.RESTORE);
      progress.record("restore", coordinator.round(Split.ROOM_BY_SHARE, List.of()));
    }
  }
}
