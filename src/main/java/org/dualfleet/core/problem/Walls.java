package org.dualfleet.core.problem;

/**
 * The limits as walls: a use that takes a row further past one is forbidden, and any other is free.
 *
 * @param load read as it changes
 */
public record Walls(double[] load, RowCosts costs) implements RowCharges {
  @Override
  public double of(int row, double amount) {
    return costs.isFree(row, load[row], amount)
            || costs.excess(row, load[row] + amount) <= costs.excess(row, load[row])
        ? 0
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void addMarginals(int firstRow, int count, Marginals into, int place) {
    for (int row = firstRow; row < firstRow + count; row++) {
      into.narrow(
          place + row - firstRow, costs.min()[row] - load[row], costs.max()[row] - load[row]);
    }
  }
}
