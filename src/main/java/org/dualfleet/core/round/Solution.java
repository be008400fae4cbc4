package org.dualfleet.core.round;

import java.util.List;
import org.dualfleet.api.Round;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCosts;

/**
 * The driver's account of a solve. The plans, which keep every limit, stay with the engine.
 *
 * @param penalty the part of the cost that is {@link Planner#penalty} or {@link RowCosts#penalty}
 * @param relaxationGap about how much of cost less bound is owed to relaxations in the bound; NaN
 *     if that was not measured
 */
public record Solution(
    double cost,
    double penalty,
    Certificate certificate,
    Termination termination,
    List<Round> rounds,
    double seconds,
    double relaxationGap) {
  /** A cost nearer to 0 than this does not divide the gap. */
  private static final double LEAST_COST = 1e-9;

  /** With an estimate of that, which cannot be more than the whole gap. */
  public Solution withRelaxationGap(double estimate) {
    double within = Math.min(estimate, cost - certificate.bound());
    return new Solution(cost, penalty, certificate, termination, rounds, seconds, within);
  }

  /** How far above the optimum the cost can be, as a share of it. */
  public double gap() {
    return gap(cost, certificate.bound());
  }

  public static double gap(double cost, double bound) {
    return (cost - bound) / Math.max(Math.abs(cost), LEAST_COST);
  }
}
