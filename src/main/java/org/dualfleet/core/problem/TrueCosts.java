package org.dualfleet.core.problem;

/**
 * Within the {@link Walls} a subsystem pays what the rows cost, and is rewarded for mending a row
 * that is broken.
 *
 * @param load read as it changes
 * @param reward for each unit mended
 */
public record TrueCosts(double[] load, RowCosts costs, double[] reward) implements RowCharges {
  @Override
  public double of(int row, double amount) {
    return costs.isFree(row, load[row], amount) ? 0 : atWall(row, amount);
  }

  private double atWall(int row, double amount) {
    double from = load[row];
    double to = from + amount;
    double before = costs.excess(row, from);
    double after = costs.excess(row, to);
    if (after > before) {
      return Double.POSITIVE_INFINITY;
    }
    double mended = after == before ? 0 : after == 0 ? Math.abs(amount) : before - after;
    return costs.cost(row, to) - costs.cost(row, from) - mended * reward[row];
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }

  @Override
  public void addMarginals(int firstRow, int count, Marginals into, int place) {
    for (int k = 0; k < count; k++) {
      int row = firstRow + k;
      double down = costs.min()[row] - load[row];
      double up = costs.max()[row] - load[row];
      into.narrow(place + k, down, up);
      costs.addMarginal(row, load[row], into, place + k);
      if (costs.excess(row, load[row]) > 0) {
        into.addLine(place + k, up < 0 ? 0 : -reward[row], 0);
        into.addKnot(place + k, up < 0 ? up : down, reward[row], 0);
      }
    }
  }
}
