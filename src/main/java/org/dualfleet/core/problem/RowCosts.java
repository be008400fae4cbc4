package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What each row costs, as a convex function of its load: infinite outside its limits {@code min ≤
 * load ≤ max}, and within them nothing, or a V with its tip at a kink. A limit that is absent is
 * infinite.
 *
 * <p>One signed price stands for the paper's pair of multipliers. It is μ − λ: positive where more
 * load is unwelcome, and negative where less is.
 *
 * @param slack by how much a load may pass a limit and still count as within it
 * @param kinks null if no row costs anything within its limits
 * @param peaks null if no cost spans several rows; they need {@code kinks}
 */
public record RowCosts(
    double[] min, double[] max, double slack, @Nullable Kinks kinks, @Nullable Peaks peaks)
    implements Serializable {

  /**
   * Soft limits.
   *
   * @param at the load that costs nothing, finite and within the row's limits
   * @param below the cost's slope below it, at most 0
   * @param above its slope above it, at least 0
   * @param penalised the rows whose cost stands for a soft requirement, and is no money
   */
  public record Kinks(double[] at, double[] below, double[] above, BitSet penalised)
      implements Serializable {}

  /** Moves a load at which a row's cost changes its slope. */
  public interface Shift {
    /**
     * Where it goes.
     *
     * @param side 1 for the upper limit, -1 for the lower, 0 for the kink or a peak's threshold
     */
    double apply(int row, double load, int side);
  }

  /** Hard limits alone. */
  public RowCosts(double[] min, double[] max, double slack) {
    this(min, max, slack, null, null);
  }

  public int size() {
    return min.length;
  }

  /** By how much a load passes the row's limits; 0 within the slack. */
  public double excess(int row, double load) {
    double over = load - max[row];
    double under = min[row] - load;
    double excess = over > under ? over : under;
    return excess > 0 && excess > slackAt(load) ? excess : 0;
  }

  /** A quick test for the usual case: no cost and no limit is met on the way to a changed load. */
  public boolean isFree(int row, double load, double change) {
    double high = change > 0 ? load + change : load;
    double low = change > 0 ? load : load + change;
    return high <= max[row] && low >= min[row] && kinks == null;
  }

  /** The slack, widened to what a sum of this size can resolve. */
  public double slackAt(double load) {
    return slack + 1e-14 * Math.abs(load);
  }

  /** The cost of a load, were there no hard limits. */
  public double cost(int row, double load) {
    if (kinks == null) {
      return 0;
    }
    double off = load - kinks.at[row];
    return off * (off > 0 ? kinks.above[row] : kinks.below[row]);
  }

  /** Of some rows, and of the peaks among them. */
  public double cost(int[] rows, double[] load) {
    return Arrays.stream(rows).mapToDouble(row -> cost(row, load[row])).sum()
        + (peaks == null ? 0 : peaks.cost(rows, load));
  }

  /** The part of that which is no money. */
  public double penalty(int[] rows, double[] load) {
    return kinks == null
        ? 0
        : Arrays.stream(rows)
            .filter(kinks.penalised::get)
            .mapToDouble(row -> cost(row, load[row]))
            .sum();
  }

  /** The slope of a row's own cost at its highest loads. */
  public double lastSlope(int row) {
    return kinks == null ? 0 : kinks.above[row];
  }

  /** The part of a price that is its upper limit's or peak's, or, negative, its lower limit's. */
  public double limitPrice(int row, double price) {
    return kinks == null
        ? price
        : price - Math.max(kinks.below[row], Math.min(price, kinks.above[row]));
  }

  /** Adds the slopes of {@link #cost}, for amounts on top of a load. */
  public void addMarginal(int row, double load, Marginals into, int place) {
    if (kinks != null) {
      into.addLine(place, kinks.below[row], 0);
      into.addKnot(place, kinks.at[row] - load, kinks.above[row] - kinks.below[row], 0);
    }
  }

  /** The update of the method of multipliers: a step along the residual, then the projection. */
  public double nextPrice(int row, double load, double price, double penalty) {
    double below = kinks == null ? 0 : kinks.below[row];
    double above = kinks == null ? 0 : kinks.above[row];
    double atMax = price + penalty * (load - max[row]);
    double atMin = price + penalty * (load - min[row]);
    if (atMax > above || atMin < below) {
      return atMax > above ? atMax : atMin;
    }
    return kinks == null
        ? 0
        : Math.max(below, Math.min(price + penalty * (load - kinks.at[row]), above));
  }

  /**
   * The convex conjugate, the most that price · load − cost can be. It is the row's term of the
   * paper's λᵀb, and infinite for a price toward a limit that is absent. With peaks the prices must
   * be {@link #admissible} together.
   */
  public double conjugate(int row, double price) {
    if (kinks == null) {
      return price == 0 ? 0 : price * (price > 0 ? max[row] : min[row]);
    }
    double at = kinks.at[row];
    double beyond = limitPrice(row, price);
    return price * at + (beyond == 0 ? 0 : beyond * ((beyond > 0 ? top(row) : min[row]) - at));
  }

  private double top(int row) {
    return peaks == null ? max[row] : Math.min(max[row], peaks.threshold()[row]);
  }

  /**
   * How far load and price are from fitting each other, in money: the worth of room that is left
   * unused or, negative, of an excess.
   */
  public double slackness(int row, double load, double price) {
    return cost(row, load) + conjugate(row, price) - price * load;
  }

  /** The nearest price whose conjugate is finite. */
  public double admissible(int row, double price) {
    return Double.isFinite(conjugate(row, price))
        ? price
        : kinks == null ? 0 : price > 0 ? kinks.above[row] : kinks.below[row];
  }

  /**
   * Prices near these whose conjugate is finite: the limits' prices of a peak are within its own.
   */
  public double[] admissible(double[] prices) {
    double[] near = new double[prices.length];
    Arrays.setAll(near, row -> admissible(row, prices[row]));
    if (peaks != null) {
      for (int[] peak : peaks.all()) {
        double cut = 1 - peaks.price()[peak[0]] / peakPrice(peak, near);
        for (int k = 0; cut > 0 && k < peak.length; k++) {
          near[peak[k]] -= cut * Math.max(limitPrice(peak[k], near[peak[k]]), 0);
        }
      }
    }
    return near;
  }

  /** How much of its price the rows of a peak bear. */
  public double peakPrice(int[] peak, double[] prices) {
    return Arrays.stream(peak).mapToDouble(row -> Math.max(limitPrice(row, prices[row]), 0)).sum();
  }

  /** The dual function, from the sum of the inner problems' values at these prices. */
  public double dualValue(double[] prices, double innerValues) {
    double value = innerValues;
    for (int row = 0; row < prices.length; row++) {
      value -= conjugate(row, prices[row]);
    }
    return value;
  }

  /** Whether any load from {@code least} to {@code most} costs something or breaks a limit. */
  public boolean matters(int row, double least, double most) {
    return least < min[row] || most > top(row) || cost(row, least) + cost(row, most) > 0;
  }

  /** The same slopes, with the limits that are present and the kinks moved. */
  public RowCosts shifted(Shift shift) {
    return new RowCosts(
        shifted(min, shift, -1),
        shifted(max, shift, 1),
        slack,
        kinks == null
            ? null
            : new Kinks(shifted(kinks.at, shift, 0), kinks.below, kinks.above, kinks.penalised),
        peaks == null ? null : peaks.from(shifted(peaks.threshold(), shift, 0)));
  }

  /** The same, with the threshold of each row of a peak higher by so much. */
  public RowCosts withPeaksRaised(IntToDoubleFunction by) {
    return peaks == null
        ? this
        : new RowCosts(
            min,
            max,
            slack,
            kinks,
            peaks.from(
                shifted(peaks.threshold(), (row, load, side) -> load + by.applyAsDouble(row), 0)));
  }

  RowCosts withLimitsForPeaks() {
    return new RowCosts(
        min, IntStream.range(0, size()).mapToDouble(this::top).toArray(), slack, kinks, null);
  }

  private static double[] shifted(double[] loads, Shift shift, int side) {
    double[] moved = new double[loads.length];
    for (int row = 0; row < moved.length; row++) {
      moved[row] = Double.isFinite(loads[row]) ? shift.apply(row, loads[row], side) : loads[row];
    }
    return moved;
  }

  public RowCosts select(int[] rows) {
    return new RowCosts(
        pick(min, rows),
        pick(max, rows),
        slack,
        kinks == null
            ? null
            : new Kinks(
                pick(kinks.at, rows),
                pick(kinks.below, rows),
                pick(kinks.above, rows),
                pick(kinks.penalised, rows)),
        peaks == null ? null : peaks.select(rows));
  }

  private static BitSet pick(BitSet marks, int[] rows) {
    BitSet picked = new BitSet();
    IntStream.range(0, rows.length).filter(k -> marks.get(rows[k])).forEach(picked::set);
    return picked;
  }

  /** The values of some rows. */
  public static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
