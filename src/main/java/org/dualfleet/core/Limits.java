package org.dualfleet.core;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Two-sided limits on rows, {@code min ≤ load ≤ max}; a side that is absent is infinite.
 *
 * @param slack by how much a load may pass a limit and still count as within it
 */
public record Limits(double[] min, double[] max, double slack) implements Serializable {
  public int size() {
    return min.length;
  }

  /** By how much a load passes the row's limits; 0 within the slack. */
  public double excess(int row, double load) {
    double over = load - max[row];
    double under = min[row] - load;
    double excess = over > under ? over : under;
    return excess > slack(load) ? excess : 0;
  }

  /** Whether the load passes a limit on any row that {@code use} lists. */
  boolean brokenOn(Use use, double[] load) {
    for (int entry = 0; entry < use.size(); entry++) {
      if (excess(use.row(entry), load[use.row(entry)]) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The slack, widened to what a sum of this size can resolve. */
  double slack(double load) {
    return slack + 1e-14 * Math.abs(load);
  }

  /** What the limit on a price's side is worth: the row's term of the paper's λᵀb. */
  double worth(int row, double price) {
    return price == 0 ? 0 : price * (price > 0 ? max[row] : min[row]);
  }

  /** The dual function, from the sum of the inner problems' values at these prices. */
  public double dualValue(double[] prices, double innerValues) {
    double value = innerValues;
    for (int row = 0; row < prices.length; row++) {
      value -= worth(row, prices[row]);
    }
    return value;
  }

  /** The price, or 0 where the limit on its side is absent. */
  public double admissible(int row, double price) {
    return Double.isFinite(worth(row, price)) ? price : 0;
  }

  Limits select(int[] rows) {
    return new Limits(pick(min, rows), pick(max, rows), slack);
  }

  static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
