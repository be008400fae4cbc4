package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.function.IntFunction;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;

/**
 * The largest excess of a load over its limit.
 *
 * @param excess 0 if every limit is kept
 * @param row where it is, as the user knows it; or the number of a row that the driver has to name
 * @param upper which of the row's limits it is
 */
public record Violation(double excess, Serializable row, boolean upper) implements Serializable {
  static Violation of(
      int[] rows, double[] load, RowCosts costs, IntFunction<? extends Serializable> names) {
    int worst = -1;
    double most = 0;
    for (int row : rows) {
      if (costs.excess(row, load[row]) > most) {
        worst = row;
        most = costs.excess(row, load[row]);
      }
    }
    return worst < 0
        ? new Violation(0, "", false)
        : new Violation(most, names.apply(worst), load[worst] > costs.max()[worst]);
  }

  public boolean any() {
    return excess > 0;
  }

  /** The worse of the two. */
  Violation or(Violation other) {
    return other.excess > excess ? other : this;
  }

  Violation namedBy(Problem problem) {
    return row instanceof Integer k ? new Violation(excess, problem.describe(k), upper) : this;
  }
}
