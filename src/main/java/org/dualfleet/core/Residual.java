package org.dualfleet.core;

import java.util.stream.IntStream;
import org.dualfleet.api.NoSolutionException;

/**
 * What separates plans from the bound, in money. Their cost is the bound, plus what the subsystems
 * lose against their best answers to the prices, less the worth of load beyond the priced limits.
 */
record Residual(double cost, Standing.Dual dual, Limits limits, double bound) {
  /** Excess in one row mostly moves into room in another at no loss; about this share does not. */
  private static final double LOST_IN_REPAIR = 0.03;

  /** What the subsystems lose against their best answers. */
  double regret() {
    return Math.max(cost + rows().mapToDouble(this::offLimit).sum() - bound, 0);
  }

  /** How far above the bound the plans will be once they are repaired, roughly. */
  double likelyGap() {
    return regret() + LOST_IN_REPAIR * unsettled();
  }

  /** How far they can be, roughly. */
  double distance() {
    return Math.abs(cost - bound) + unsettled();
  }

  /** The worth of all room and excess in rows that have a price. */
  private double unsettled() {
    return rows().mapToDouble(row -> Math.abs(offLimit(row))).sum();
  }

  private double offLimit(int row) {
    return dual.prices()[row] * dual.load()[row] - limits.worth(row, dual.prices()[row]);
  }

  private IntStream rows() {
    return IntStream.range(0, limits.size());
  }

  /** A bound above the dearest solution there could be proves that there is none. */
  void refuseIfInfeasible(Problem problem, double ceiling) {
    if (bound > ceiling + 1e-9 * Math.abs(ceiling)) {
      int worst = rows().reduce((a, b) -> offLimit(b) > offLimit(a) ? b : a).orElseThrow();
      throw new NoSolutionException(
          true,
          "the limits cannot all be kept at once; most strained is the %s limit of %s. Relax it or those around it"
              .formatted(dual.prices()[worst] > 0 ? "upper" : "lower", problem.describe(worst)));
    }
  }
}
