package org.dualfleet.api;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a solve, as in {@code summary.json}, in the model's own sense. Read it by its
 * accessors: later releases may add components.
 *
 * @param status {@code ok}: the solution was checked against the model
 * @param termination as in {@link ScheduleSummary}
 * @param sense {@code min} or {@code max}
 * @param rows the coupling rows
 * @param bound the dual function at the shadow prices: no solution is better
 * @param gap the distance of objective and bound, as a share of the objective
 * @param violation the most by which the solution passes a coupling row's limit
 * @param dualityGapBound the paper's bound on the distance of the optimum from the best dual value;
 *     null unless its assumption was seen to hold
 * @param applied which of the paper's results were used
 * @param contraction present for {@link Method#CONTRACTION}
 * @param seconds of the solve, without reading and writing
 * @param options the options used, under their command-line names
 */
public record SolveSummary(
    String status,
    Method method,
    String termination,
    String sense,
    long subsystems,
    long variables,
    int rows,
    double objective,
    double bound,
    double gap,
    double violation,
    @Nullable Double dualityGapBound,
    List<String> applied,
    @Nullable Contraction contraction,
    int rounds,
    double seconds,
    List<String> warnings,
    Map<String, Object> options) {

  /**
   * What the paper's method did.
   *
   * @param rho the largest contraction of a limit
   * @param rank that of the coupling matrix, or an upper bound on it
   * @param rounded how many subsystems were fractional in the convexified optimum, and were zeroed
   *     or solved alone
   * @param repaired whether the paper's ways of recovery all broke a limit
   * @param performanceBound the paper's bound on the distance from the optimum; null without a
   *     Slater point
   */
  public record Contraction(
      double rho, int rank, int rounded, boolean repaired, @Nullable Double performanceBound) {}
}
