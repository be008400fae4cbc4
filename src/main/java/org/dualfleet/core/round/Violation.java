package org.dualfleet.core.round;

import java.io.Serializable;
import org.dualfleet.core.problem.RowCosts;

/**
 * The largest excess of a load over its limit.
 *
 * @param excess 0 if every limit is kept
 * @param row where it is; -1 if nowhere
 * @param upper which of the row's limits it is
 */
public record Violation(double excess, int row, boolean upper) implements Serializable {
  static final Violation NONE = new Violation(0, -1, false);

  public static Violation of(int[] rows, double[] load, RowCosts costs) {
    Violation worst = NONE;
    for (int row : rows) {
      double excess = costs.excess(row, load[row]);
      if (excess > worst.excess) {
        worst = new Violation(excess, row, load[row] > costs.max()[row]);
      }
    }
    return worst;
  }

  public boolean any() {
    return excess > 0;
  }

  /** The worse of the two. */
  Violation or(Violation other) {
    return other.excess > excess ? other : this;
  }

  /** The same, with row {@code k} called {@code numbers[k]}. */
  Violation renumbered(int[] numbers) {
    return any() ? new Violation(excess, numbers[row], upper) : this;
  }
}
