package org.dualfleet.core.round;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dualfleet.api.Round;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;

/** A solve's history, its best cost and bound, and its budget. */
public final class Progress {
  private final SolverOptions options;
  private final long began = System.nanoTime();
  private final List<Round> rounds = new ArrayList<>();
  private final Budget budget;
  private double bound = Double.NEGATIVE_INFINITY;
  private double cost = Double.POSITIVE_INFINITY;
  private double penalty;

  private final DoubleUnaryOperator roundUp;
  private double bestDualValue = Double.NEGATIVE_INFINITY;

  /**
   * Starts the clock.
   *
   * @param roundUp see {@link Problem#roundUp}
   */
  Progress(SolverOptions options, DoubleUnaryOperator roundUp) {
    this.roundUp = roundUp;
    this.options = options;
    this.budget = Budget.of(options, rounds::size);
  }

  public Budget budget() {
    return budget;
  }

  /** The best that is proved. */
  public double bound() {
    return bound;
  }

  /** The incumbent's; infinite while there is none. */
  public double cost() {
    return cost;
  }

  public boolean hasIncumbent() {
    return cost < Double.POSITIVE_INFINITY;
  }

  public int rounds() {
    return rounds.size();
  }

  /** The money by which a solution of this cost may lie above the bound. */
  public double tolerance(double ofCost) {
    return options.gap() * Math.abs(ofCost);
  }

  /** The money by which the incumbent may lie above the bound. A penalty does not widen it. */
  public double tolerance() {
    return tolerance(cost - penalty);
  }

  /** By how much the incumbent lies above that. Infinite while there is none. */
  public double openGap() {
    return hasIncumbent() ? cost - bound - tolerance() : Double.POSITIVE_INFINITY;
  }

  /** Whether there is no more to ask of the incumbent. */
  public boolean closed() {
    return openGap() <= 0;
  }

  /** Returns whether the value is the new bound. */
  boolean offerBound(double dualValue) {
    boolean better = dualValue > bestDualValue;
    if (better) {
      bestDualValue = dualValue;
      bound = roundUp.applyAsDouble(dualValue);
    }
    return better;
  }

  /** Returns whether the plans are the new incumbent. Later ones win a tie: they are tidier. */
  boolean offerPlans(RoundResult result) {
    boolean better = result.feasible() && result.cost() <= cost + 1e-14 * Math.abs(cost);
    if (better) {
      cost = result.cost();
      penalty = result.penalty();
    }
    return better;
  }

  /** Uses up a round, and tells the listener. */
  public void record(String phase, double dualValue, double violation) {
    Round round =
        new Round(
            rounds.size() + 1, phase, dualValue, orNan(bound), orNan(cost), violation, seconds());
    rounds.add(round);
    options.listener().round(round);
  }

  private static double orNan(double figure) {
    return Double.isFinite(figure) ? figure : Double.NaN;
  }

  /**
   * @param prices those that prove the bound
   * @param rounding see {@link RowCosts#rounding}
   * @throws IllegalStateException if the bound lies above the cost by more than rounding explains
   */
  Solution conclude(double[] prices, double rounding) {
    if (bound > cost + rounding + 1e-7 * Math.abs(cost) + 1e-12) {
      throw new IllegalStateException(
          "the lower bound %s lies above the cost %s of a solution, so an inner solver has claimed a wrong minimum; nothing is written"
              .formatted(bound, cost));
    }
    return new Solution(
        cost,
        penalty,
        new Certificate(Math.min(bound, cost), prices),
        Termination.of(
            closed() || cost - bound <= tolerance(cost), budget.roundsLeft(), budget.secondsLeft()),
        List.copyOf(rounds),
        seconds(),
        Double.NaN);
  }

  private double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }
}
