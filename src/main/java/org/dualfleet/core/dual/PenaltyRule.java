package org.dualfleet.core.dual;

import java.util.function.IntUnaryOperator;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.Multipliers;
import org.dualfleet.core.round.Residuals;

/**
 * The update of the multipliers, and the one rule for their penalties. Each row's penalty follows
 * its own residual. While the load stays off on one side, by more than chance, the price has far to
 * go and the penalty grows. Otherwise it decays, as a weaker penalty leaves a truer price.
 *
 * <p>Only whole plans need that decay. The more of a row is divisible, the sooner it ends.
 *
 * @param sharers for each row, how many components add their rounding noise to its load
 */
record PenaltyRule(Multipliers multipliers, RowStatistics statistics, IntUnaryOperator sharers) {

  /** For rows that one component has to itself. */
  PenaltyRule(Multipliers multipliers, RowStatistics statistics) {
    this(multipliers, statistics, row -> 1);
  }

  private double roundingNoise(int row) {
    return Math.sqrt(sharers.applyAsInt(row)) * statistics.roundingNoise(row);
  }

  double penalty(int row) {
    return statistics.penalty(row, multipliers.price()[row], multipliers.relativePenalty()[row]);
  }

  void settle(int[] rows, double[] load, PeakLevels levels) {
    levels.settle(rows, load, multipliers.price(), this::penalty);
  }

  /**
   * Moves the peaks' levels, the prices and the penalties of some rows.
   *
   * @param update counts from 0 in each round; later ones weigh more in the mean price
   * @param decay of the penalty of each row whose price has not far to go
   * @param growth of the others'
   */
  void update(
      int[] rows, double[] load, PeakLevels levels, int update, double decay, double growth) {
    settle(rows, load, levels);
    RowCosts costs = levels.limits();
    double[] price = multipliers.price();
    double[] mean = multipliers.mean();

    for (int row : rows) {
      double penalty = penalty(row);
      double next = costs.nextPrice(row, load[row], price[row], penalty);
      adapt(row, (next - price[row]) / penalty, decay, growth);
      price[row] = next;
      mean[row] = update == 0 ? next : mean[row] + (next - mean[row]) * 2 / (update + 2);
    }
  }

  private void adapt(int row, double residual, double decay, double growth) {
    double last = multipliers.residual()[row];
    boolean steady =
        residual * last > 0 && Math.abs(residual) > Tuning.STEADY_RESIDUAL * Math.abs(last);
    multipliers.residual()[row] = residual;
    multipliers.streak()[row] =
        residual * last > 0 ? Tuning.STREAK_FADE * multipliers.streak()[row] + residual : 0;
    double next = multipliers.relativePenalty()[row] * (steady && underWay(row) ? growth : decay);
    double most =
        Math.max(
            Tuning.MOST_PENALTY,
            Tuning.MOST_PENALTY_EACH * statistics.totalRange(row) / statistics.largestRange()[row]);
    double divisible = 1 - statistics.discreteShare(row);
    double square = divisible * divisible;
    double least = Math.max(Tuning.LEAST_PENALTY, Tuning.DIVISIBLE_PENALTY * square * square);
    multipliers.relativePenalty()[row] =
        Math.max(
            least,
            Math.min(
                next,
                most / Math.max(statistics.discreteShare(row), 1 / Tuning.DIVISIBLE_HEADROOM)));
  }

  private boolean underWay(int row) {
    return Math.abs(multipliers.streak()[row])
        > Tuning.BEYOND_CHANCE * roundingNoise(row)
            + Tuning.LEAST_STREAK * statistics.largestRange()[row];
  }

  /** How far the load of some rows is from fitting these prices. */
  Residuals residuals(int[] rows, double[] load, RowCosts costs, double[] prices) {
    Residuals sum = Residuals.NONE;
    for (int row : rows) {
      double slackness = costs.slackness(row, load[row], prices[row]);
      double size =
          Math.max(
              Math.abs(slackness),
              Math.abs(multipliers.price()[row]) * costs.excess(row, load[row]));
      double noise = Math.min(size, Math.abs(prices[row]) * roundingNoise(row));
      double rounding =
          Tuning.LOST_IN_ROUNDING
              * Math.abs(prices[row])
              * (statistics.largestRange()[row] - statistics.roundingNoise(row));
      sum =
          sum.plus(
              new Residuals(0, slackness, noise, size - noise, underWay(row) ? size : 0, rounding));
    }
    return sum;
  }
}
