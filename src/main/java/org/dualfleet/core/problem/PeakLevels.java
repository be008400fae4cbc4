package org.dualfleet.core.problem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A level for each of the {@link Peaks}. At given levels the rows' costs are separate again: each
 * row of a peak has an upper limit, its threshold plus the level. So the methods for limits serve
 * peaks too, and between their passes the levels answer the same charges as the subsystems.
 */
public final class PeakLevels {
  private final RowCosts costs;
  private final Peaks peaks;
  private final RowCosts limits;

  /** For each row, that of its peak. */
  private final double[] level;

  /** All are 0 at first. */
  public PeakLevels(RowCosts costs) {
    this.costs = costs;
    peaks = costs.peaks();
    level = new double[peaks.id().length];
    double[] tops =
        peaks.any()
            ? IntStream.range(0, costs.size()).mapToDouble(costs::top).toArray()
            : costs.max();
    limits =
        new RowCosts(
            costs.min(), tops, costs.slack(), costs.kinks(), costs.surcharges(), Peaks.NONE);
  }

  /** The costs at these levels, without what the levels cost. They change as the levels do. */
  public RowCosts limits() {
    return limits;
  }

  /** For each row that of its peak, else 0. Empty if there are no peaks. */
  public double[] byRow() {
    return level.clone();
  }

  /** See {@link Peaks#among}. */
  public List<int[]> among(int[] rows) {
    return peaks.among(rows);
  }

  private void set(int[] peak, double to) {
    for (int row : peak) {
      level[row] = to;
      limits.max()[row] = peaks.threshold()[row] + to;
    }
  }

  /** Sets the levels among some rows to what the load makes them. */
  public void follow(int[] rows, double[] load) {
    among(rows).forEach(peak -> set(peak, peaks.level(peak, load)));
  }

  /**
   * Sets them to where the augmented Lagrangian is least: the next prices of a peak's limits then
   * add up to its price, or to less at level 0. That is the projection of its multipliers.
   */
  public void settle(int[] rows, double[] load, double[] price, IntToDoubleFunction penalty) {
    for (int[] peak : among(rows)) {
      double[] slope = Arrays.stream(peak).mapToDouble(penalty).toArray();
      double[] freeFrom = new double[peak.length];
      Arrays.setAll(
          freeFrom,
          k ->
              load[peak[k]]
                  - peaks.threshold()[peak[k]]
                  + (price[peak[k]] - costs.kinks().lastSlope(peak[k])) / slope[k]);
      set(peak, levelAt(peaks.price()[peak[0]], freeFrom, slope));
    }
  }

  /**
   * Solves Σ slope · (freeFrom − level)⁺ = price by Newton's method, which ends on a convex sum.
   */
  private static double levelAt(double price, double[] freeFrom, double[] slope) {
    for (double level = 0; ; ) {
      double sum = 0;
      double fall = 0;
      for (int k = 0; k < slope.length; k++) {
        if (freeFrom[k] > level) {
          sum += slope[k] * (freeFrom[k] - level);
          fall += slope[k];
        }
      }
      double next = sum > price ? level + (sum - price) / fall : level;
      if (next == level) {
        return level;
      }
      level = next;
    }
  }

  /**
   * How far a level could rise while the rows above it are charged more for a unit than it costs.
   */
  public double worthRising(int[] peak, double[] load, IntToDoubleFunction charge) {
    List<Integer> above =
        Arrays.stream(peak)
            .filter(row -> limits.excess(row, load[row]) > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> limits.max()[row] - load[row]))
            .toList();
    double charged = 0;
    for (int row : above) {
      charged += charge.applyAsDouble(row);
      if (charged >= peaks.price()[row]) {
        return load[row] - limits.max()[row];
      }
    }
    return 0;
  }

  public void raise(int[] peak, double by) {
    set(peak, level[peak[0]] + by);
  }

  /** By how much the load makes a peak dearer than its level. */
  public double rise(int[] peak, double[] load) {
    return peaks.price()[peak[0]] * (peaks.level(peak, load) - level[peak[0]]);
  }

  /** Charges, and on each row of a peak its whole price for what passes the level. */
  public RowCharges addedTo(RowCharges charges, double[] load) {
    return peaks.any() ? charges.plus(new Surcharge(peaks.price(), limits.max(), load)) : charges;
  }

  private record Surcharge(double[] price, double[] from, double[] load) implements RowCharges {
    @Override
    public double of(int row, double amount) {
      double room = from[row] - load[row];
      return price[row] == 0 ? 0 : price[row] * (Math.max(amount - room, 0) - Math.max(-room, 0));
    }

    @Override
    public void addMarginals(int firstRow, int count, Marginals into, int place) {
      for (int k = 0; k < count; k++) {
        into.addKnot(place + k, from[firstRow + k] - load[firstRow + k], price[firstRow + k], 0);
      }
    }
  }
}
