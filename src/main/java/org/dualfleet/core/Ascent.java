package org.dualfleet.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.NoSolutionException;

/**
 * Maximises the dual function by the method of multipliers, in stages of {@link Sweeps} with ever
 * shorter steps. Each stage ends in a bound at its mean prices, and leaves the plans near optimal
 * and near their limits.
 */
final class Ascent {
  private static final double FIRST_STIFFNESS = 4;

  /** The stage at which prices from a pilot or an earlier run join. */
  static final int WARM_STAGE = 6;

  private static final int LAST_STAGE = 16;

  /** A stage's passes over a block with rows of its own. */
  private static final int PASSES = 16;

  /** A stage's rounds where blocks share rows. */
  private static final int ROUNDS = 4;

  /** The bound has stalled if a stage raises it by less than this share of the distance left. */
  private static final double STALL = 0.02;

  /** Loads are near enough if an average block can put them right with this share of its span. */
  static final double IMBALANCE = 0.005;

  private final Coordinator coordinator;
  private final Problem problem;
  private final Progress progress;
  private int stage;
  private int stalls;

  Ascent(Coordinator coordinator, Problem problem, Progress progress, int firstStage) {
    this.coordinator = coordinator;
    this.problem = problem;
    this.progress = progress;
    this.stage = firstStage;
  }

  static double stiffness(int stage) {
    return FIRST_STIFFNESS * Math.pow(0.5, stage);
  }

  /** Whether further stages would not raise the bound. */
  boolean finished() {
    return stage > LAST_STAGE || stalls >= 2;
  }

  /**
   * Runs stages until the plans promise to close the gap with this margin, the ascent is finished,
   * or only {@code reserve} rounds are left.
   */
  void climb(double margin, int reserve) {
    while (!finished() && progress.allows(reserve)) {
      double before = progress.bound();
      Standing standing = runStage(reserve);
      Standing.Dual dual = requireNonNull(standing.dual());
      refuseIfInfeasible(dual);
      double regret = regret(standing.cost(), dual);
      double distance =
          Math.max(
              Math.abs(standing.cost() - progress.bound()) + unsettled(dual),
              progress.tolerance(standing.cost()));
      boolean stalled =
          stage >= WARM_STAGE
              && Math.abs(dual.value() - before) < STALL * distance
              && regret < 0.3 * distance;
      stalls = stalled && coordinator.imbalance() < IMBALANCE ? stalls + 1 : 0;
      stage++;
      if (regret + 0.03 * unsettled(dual) <= margin * progress.tolerance(standing.cost())
          && coordinator.imbalance() < IMBALANCE) {
        return;
      }
    }
  }

  private Standing runStage(int reserve) {
    int rounds = coordinator.survey.sharedRows.length == 0 ? 1 : ROUNDS;
    coordinator.multipliers.beginStage(stiffness(stage));
    for (int round = 1; ; round++) {
      boolean last = round == rounds || !progress.allows(reserve + 1);
      List<Task> tasks =
          new ArrayList<>(List.of(new Sweeps(PASSES / rounds, round == 1 ? stiffness(stage) : 0)));
      if (last) {
        tasks.add(new Certify());
      }
      Standing standing = coordinator.round(Terms.Split.ROOM_BY_SHARE, tasks);
      progress.record("price", standing);
      boolean moved = coordinator.updatePrices();
      if (last) {
        return standing;
      }
      if (!moved && round == 1 && standing.feasible()) {
        round = rounds - 1;
      }
    }
  }

  /** What the subsystems lose, at the stage's prices, against their best answers to them. */
  private double regret(double cost, Standing.Dual dual) {
    double lagrangian = cost;
    for (int row = 0; row < dual.prices().length; row++) {
      lagrangian += offLimit(dual, row);
    }
    return Math.max(lagrangian - progress.bound(), 0);
  }

  /** The worth of all room and excess in rows that have a price. */
  private double unsettled(Standing.Dual dual) {
    double worth = 0;
    for (int row = 0; row < dual.prices().length; row++) {
      worth += Math.abs(offLimit(dual, row));
    }
    return worth;
  }

  private double offLimit(Standing.Dual dual, int row) {
    return dual.prices()[row] * dual.load()[row]
        - coordinator.limits.worth(row, dual.prices()[row]);
  }

  /** A bound above the dearest solution there could be proves that there is none. */
  private void refuseIfInfeasible(Standing.Dual dual) {
    double ceiling = coordinator.survey.ceiling;
    if (dual.value() <= ceiling + 1e-9 * Math.abs(ceiling)) {
      return;
    }
    int worst = 0;
    for (int row = 1; row < dual.prices().length; row++) {
      worst = offLimit(dual, row) > offLimit(dual, worst) ? row : worst;
    }
    throw new NoSolutionException(
        true,
        "the limits cannot all be kept at once; most strained is the %s limit of %s. Relax it or those around it"
            .formatted(dual.prices()[worst] > 0 ? "upper" : "lower", problem.describe(worst)));
  }
}
