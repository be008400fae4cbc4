package org.dualfleet.core.primal;

import java.util.OptionalInt;
import org.dualfleet.core.problem.RowCosts;

/**
 * Exact methods that a problem may bring for the last steps of a solve. By the paper's main theorem
 * only a few subsystems are undecided near the optimal prices, so a bounded pool of them can be
 * solved as one on the driver.
 */
public interface Endgame {
  /** Whether it wants prices and plans from the method of multipliers, or is faster with none. */
  boolean needsAscent();

  /** Raises the bound to the dual optimum. */
  void sharpen(MasterContext context);

  /** Raises the bound, and proposes plans until they close the gap or get no better. */
  void finish(MasterContext context);

  /**
   * The recovery in the paper's conclusion. Solves the convexified problem under contracted limits,
   * and proposes its optimum with each fractional subsystem solved alone, or zeroed.
   *
   * @param prices an estimate of the contracted problem's dual optimum
   * @return how many subsystems were fractional; empty if the contracted problem is infeasible
   */
  OptionalInt roundConvexified(
      MasterContext context, RowCosts contracted, double[] prices, boolean zeroing);
}
