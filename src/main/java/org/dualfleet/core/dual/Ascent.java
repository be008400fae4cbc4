package org.dualfleet.core.dual;

import java.util.Arrays;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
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

  public Ascent(Coordinator coordinator) {
    this.coordinator = coordinator;
    this.progress = coordinator.progress;
  }

  /** Takes the shared prices from a {@link Pilot}, where a sample can stand for the problem. */
  public void pilot(Budget budget, boolean placed) {
    if (coordinator.structure.firstBlockIsTypical() && budget.allowsRound()) {
      Multipliers multipliers = coordinator.multipliers();
      SharedRows shared = coordinator.sharedRows(Split.ROOM_BY_SHARE);
      double[] prices = coordinator.ask(new Pilot(shared, placed, budget.deadline())).get(0);
      for (int k = 0; k < prices.length; k++) {
        multipliers.price()[k] = prices[k];
        multipliers.stiffness()[k] = placed ? multipliers.stiffness()[k] : Tuning.WARM_STIFFNESS;
      }
      progress.record("pilot", Double.NaN, Double.NaN);
    }
  }

  /**
   * Runs rounds until the plans promise to close the gap, the prices have converged, or the budget
   * is used up.
   *
   * @param share of the gap that was asked for, which the {@link Residuals#likelyGap} may take
   * @return whether further rounds would be in vain
   * @throws NoSolutionException if the prices prove that the limits cannot be kept
   */
  public boolean climb(Budget budget, double share) {
    double precision = Tuning.REGRET_SHARE / coordinator.structure.diligence();
    for (boolean first = true; budget.allowsRound(); first = false) {
      if (Tuning.t("CORRECT", 0) > 0 && !balanced()) {
        pilot(budget, true);
      }
      RoundResult result =
          coordinator.round("price", Split.ROOM_BY_SHARE, budget, new Sweeps(precision, first));
      Residuals residuals = result.residuals().plus(updateSharedPrices());
      if (Boolean.getBoolean("v")) System.out.printf("      est %.5f regret %.5f noise %.4f drift %.4f pend %.4f tol %.5f bal %s k %.4f%n", result.cost() - residuals.regret() - residuals.slackness(), residuals.regret(), residuals.noise(), residuals.drift(), residuals.pending(), progress.tolerance(result.cost()), balanced(), Arrays.stream(coordinator.multipliers().stiffness()).max().orElse(0));
      if (coordinator.provesInfeasible(result.cost() - residuals.regret() - residuals.slackness())) {
        certify(budget);
      }
      if (residuals.likelyGap() <= share * progress.tolerance(result.cost()) && balanced()) {
        return false;
      }
      if (residuals.converged(precision) || ++rounds >= Tuning.MOST_PRICE_ROUNDS) {
        return true;
      }
    }
    return false;
  }

  /** Returns the shared rows' residuals at the prices that the blocks have just answered. */
  public Residuals updateSharedPrices() {
    int[] places = coordinator.places();
    double[] answered = coordinator.multipliers().price().clone();
    PenaltyRule rule =
        new PenaltyRule(coordinator.multipliers(), coordinator.statistics, coordinator.structure.jitter);
    rule.update(places, coordinator.load(), coordinator.aim(), 0, coordinator.structure.hasOwnRows ? Tuning.PASSES : 1);
    return rule.residuals(places, coordinator.load(), coordinator.aim(), answered);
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
   * @throws NoSolutionException if it lies above the cost of every solution there could be
   */
  public void certify(Budget budget) {
    if (!budget.allowsRound()) {
      return;
    }
    RoundResult result = coordinator.round("bound", Split.ROOM_BY_SHARE, budget, new Certify());
    if (coordinator.provesInfeasible(result.dualValue())) {
      Violation worst = result.violation();
      String strained =
          worst.any()
              ? "; most strained is the %s limit of %s"
                  .formatted(worst.upper() ? "upper" : "lower", coordinator.problem.describe(worst.row()))
              : "";
      throw new NoSolutionException(
          true, "the limits cannot all be kept at once" + strained + ". Relax it or those around it");
    }
  }
}
