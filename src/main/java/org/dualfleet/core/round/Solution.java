package org.dualfleet.core.round;

import java.util.List;
import org.dualfleet.api.Round;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCosts;

/**
 * The driver's account of a solve. The plans, which keep every limit, stay with the engine.
 *
 * @param penalty the part of the cost that is {@link Planner#penalty} or {@link RowCosts#penalty}
 */
public record Solution(
    double cost,
    double penalty,
    Certificate certificate,
    Termination termination,
    List<Round> rounds,
    double seconds) {
  /** A cost nearer to 0 than this does not divide the gap. */
  private static final double LEAST_COST = 1e-9;

  /** How far above the optimum the cost can be, as a share of it. */
  public double gap() {
    return (cost - certificate.bound()) / Math.max(Math.abs(cost), LEAST_COST);
  }
}
