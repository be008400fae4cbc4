package org.dualfleet.core.dual;

import java.util.Arrays;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Criteria;
import org.dualfleet.core.round.Multipliers;
import org.dualfleet.core.round.Progress;
import org.dualfleet.core.round.Residuals;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.SharedRows;
import org.dualfleet.core.round.SharedRows.Split;
import org.dualfleet.core.round.Violation;

/**
 * Maximises the dual function by the method of multipliers, in rounds of {@link Sweeps}. It leaves
 * the plans near optimal and near their limits.
 */
public final class Ascent {
  private final Coordinator coordinator;
  private final Progress progress;
  private int rounds;
  private Residuals residuals = Residuals.NONE;

  /** Whether no shared row has a price, so that a round can hold more passes. */
  private boolean atRest;

  /** The drift when a pilot last corrected the prices. */
  private double driftAtPilot = Double.POSITIVE_INFINITY;

  public Ascent(Coordinator coordinator) {
    this.coordinator = coordinator;
    this.progress = coordinator.progress;
  }

  /**
   * Takes the shared prices from a {@link Pilot}, where a sample can stand for the problem.
   *
   * @param placed whether the subsystems have plans yet
   */
  public void pilot(Budget budget, boolean placed) {
    if (coordinator.structure.firstBlockIsTypical() && budget.allowsRound()) {
      Multipliers multipliers = coordinator.multipliers();
      SharedRows shared = coordinator.sharedRows(Split.ROOM_BY_SHARE);
      double[] prices = coordinator.ask(new Pilot(shared, placed, budget.deadline())).get(0);
      System.arraycopy(
          coordinator.aim().admissible(prices), 0, multipliers.price(), 0, prices.length);
      if (!placed) {
        Arrays.fill(multipliers.relativePenalty(), Tuning.WARM_PENALTY);
      }
      progress.record("pilot", Double.NaN, Double.NaN);
    }
  }

  /**
   * Runs rounds until the plans promise to close the gap, the prices have converged, or the budget
   * is used up.
   *
   * @param tolerance a multiple of the usual
   * @return whether further rounds would gain nothing
   * @throws NoSolutionException if the prices prove that the limits cannot be kept
   */
  public boolean climb(Budget budget, double tolerance) {
    double relativeTolerance = tolerance * Tuning.REGRET_SHARE;
    double gap = tolerance * Tuning.ASCENT_SHARE * progress.tolerance(1);
    double leastGap = Double.POSITIVE_INFINITY;
    double bestValue = Double.NEGATIVE_INFINITY;
    for (int round = 0, idle = 0; budget.allowsRound(); round++) {

      Sweeps sweeps = new Sweeps(passes(), relativeTolerance, gap, round == 0);
      RoundResult result = coordinator.round("price", Split.ROOM_BY_SHARE, budget, sweeps);
      residuals = result.residuals().plus(updateSharedPrices(result.residuals().regret()));

      double dualValue = result.cost() - residuals.regret() - residuals.slackness();
      if (coordinator.provesInfeasible(dualValue)) {
        certify(budget);
      }
      if (residuals.likelyGap() <= gap * Math.abs(result.cost() - result.penalty()) && balanced()) {
        return false;
      }
      boolean narrowed = Criteria.sufficientDecrease(residuals.likelyGap(), leastGap);
      boolean rose = Criteria.sufficientIncrease(dualValue, bestValue, residuals.likelyGap());
      leastGap = narrowed ? residuals.likelyGap() : leastGap;
      bestValue = rose ? dualValue : bestValue;
      idle = narrowed || rose ? 0 : idle + 1;
      if (Criteria.pricesConverged(residuals, relativeTolerance)
          || idle >= Tuning.STALLED_ROUNDS
          || ++rounds >= Tuning.MOST_PRICE_ROUNDS) {
        return true;
      }
      // A pilot is as noisy as its sample, so it is asked again only if it has helped.
      if (!balanced() && residuals.drift() < driftAtPilot / 2) {
        driftAtPilot = residuals.drift();
        pilot(budget.part(1, 1), true);
      }
    }
    return false;
  }

  /** Of the whole problem, after the last round. */
  public Residuals residuals() {
    return residuals;
  }

  /**
   * Returns the shared rows' residuals at the prices that the blocks have just answered.
   *
   * @param regret what the penalties have cost the subsystems in that round. While it outweighs the
   *     residuals no penalty grows, and once it is slight beside them none decays.
   */
  public Residuals updateSharedPrices(double regret) {
    int[] places = coordinator.places();
    Multipliers multipliers = coordinator.multipliers();
    double[] answered = multipliers.price().clone();
    PenaltyRule rule =
        new PenaltyRule(multipliers, coordinator.statistics, k -> coordinator.structure.sharers[k]);
    PeakLevels levels = coordinator.levels();
    rule.settle(places, coordinator.load(), levels);
    Residuals off =
        rule.residuals(places, coordinator.load(), levels.limits(), answered).withoutNoise();
    double decay =
        regret < Tuning.SLIGHT_REGRET * off.likelyGap()
            ? Tuning.PENALTY_GROWTH
            : StrictMath.pow(Tuning.PENALTY_DECAY, coordinator.structure.hasOwnRows ? passes() : 1);
    double growth = regret < Tuning.PENDING_GAIN * off.drift() ? Tuning.PENALTY_GROWTH : decay;
    rule.update(places, coordinator.load(), levels, 0, decay, growth);
    atRest =
        places.length == 0
            || (rounds > 0 && Arrays.stream(multipliers.price()).allMatch(price -> price == 0));
    return rule.residuals(places, coordinator.load(), levels.limits(), answered).withoutNoise();
  }

  /** Of a round. */
  private int passes() {
    return atRest ? Tuning.PASSES : Tuning.PASSES_BETWEEN_UPDATES;
  }

  /** Whether one block could easily put every shared row right. */
  private boolean balanced() {
    double[] residual = coordinator.multipliers().residual();
    return Arrays.stream(coordinator.places())
        .allMatch(k -> Math.abs(residual[k]) <= coordinator.statistics.easyChange(k));
  }

  /**
   * Proves a bound at the prices reached, if the budget allows.
   *
   * @throws NoSolutionException see {@link #refuseIfInfeasible}
   */
  public void certify(Budget budget) {
    if (budget.allowsRound()) {
      refuseIfInfeasible(coordinator.round("bound", Split.ROOM_BY_SHARE, budget, new Certify()));
    }
  }

  /**
   * Looks at a round's bound.
   *
   * @throws NoSolutionException if it lies above the cost of every solution there could be
   */
  public void refuseIfInfeasible(RoundResult result) {
    if (coordinator.provesInfeasible(result.dualValue())) {
      Violation worst = result.violation();
      String strained =
          worst.any()
              ? "; most strained is the %s limit of %s"
                  .formatted(worst.upper() ? "upper" : "lower", worst.row())
              : "";
      throw new NoSolutionException(
          true,
          "the limits cannot all be kept at once" + strained + ". Relax it or those around it");
    }
  }
}
