package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each row costs, as a convex and piecewise linear function of its load: infinite outside its
 * limits {@code min ≤ load ≤ max}, and within them the sum of its {@link Kinks}. A limit that is
 * absent is infinite.
 *
 * <p>One signed price stands for the paper's pair of multipliers. It is μ − λ: positive where more
 * load is unwelcome, and negative where less is.
 *
 * @param slack by how much a load may pass a limit and still count as within it
 * @param surcharges further costs that need not be convex, each counted from a load of 0. Plans pay
 *     them, but prices and the dual function leave them out; so where one can be negative, the
 *     subsystems' bounds must allow for it.
 */
public record RowCosts(
    double[] min, double[] max, double slack, Kinks kinks, Kinks surcharges, Peaks peaks)
    implements Serializable {

  /** Moves the loads at which a row's cost changes its slope, and keeps its kinks in order. */
  public interface Shift {
    /**
     * Where one goes.
     *
     * @param side 1 for the upper limit, -1 for the lower, 0 for a kink or a peak's threshold
     */
    double apply(int row, double load, int side);
  }

  /** Hard limits alone. */
  public static RowCosts ofLimits(double[] min, double[] max, double slack) {
    RowCostsBuilder rows = new RowCostsBuilder(min.length, slack);
    IntStream.range(0, min.length).forEach(row -> rows.add(min[row], max[row]));
    return rows.build();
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
    return high <= max[row] && low >= min[row] && !kinks.any(row) && !isSurcharged(row);
  }

  /** The slack, widened to what a sum of this size can resolve. */
  public double slackAt(double load) {
    return slack + 1e-14 * Math.abs(load);
  }

  private boolean isSurcharged(int row) {
    return surcharges.any() && surcharges.any(row);
  }

  private double surcharge(int row, double load) {
    return isSurcharged(row) ? surcharges.cost(row, load) - surcharges.cost(row, 0) : 0;
  }

  /** What a row costs at a load, were there no hard limits. */
  public double cost(int row, double load) {
    return kinks.cost(row, load) + surcharge(row, load);
  }

  /** Adds the slopes of that, for amounts on top of a load. */
  public void addMarginal(int row, double load, Marginals into, int place) {
    kinks.addMarginal(row, load, into, place);
    if (surcharges.any()) {
      surcharges.addMarginal(row, load, into, place);
    }
  }

  /** The same without the surcharges. */
  public RowCosts convex() {
    return surcharges.any() ? new RowCosts(min, max, slack, kinks, Kinks.NONE, peaks) : this;
  }

  /** Of some rows and the peaks among them, were there no hard limits. */
  public double cost(int[] rows, double[] load) {
    return Arrays.stream(rows).mapToDouble(row -> cost(row, load[row])).sum()
        + peaks.cost(rows, load);
  }

  /** The part of that which is no money. */
  public double penalty(int[] rows, double[] load) {
    return Arrays.stream(rows).mapToDouble(row -> kinks.penalty(row, load[row])).sum();
  }

  /** The part of a price that is its upper limit's or peak's, or, negative, its lower limit's. */
  public double limitPrice(int row, double price) {
    return price - Math.max(kinks.firstSlope(row), Math.min(price, kinks.lastSlope(row)));
  }

  /**
   * The update of the method of multipliers: a step along the residual, then the projection. As the
   * load rises it rises at each limit and kink, and rests at each slope between them.
   */
  public double nextPrice(int row, double load, double price, double penalty) {
    double slope = kinks.firstSlope(row);
    double next = Math.min(price + penalty * (load - min[row]), slope);
    for (int k = kinks.first()[row]; k < kinks.first()[row + 1]; k++) {
      double atKink = price + penalty * (load - kinks.at()[k]);
      double after = kinks.slope(row, kinks.at()[k]);
      next = atKink > slope ? Math.min(atKink, after) : next;
      slope = after;
    }
    double atMax = price + penalty * (load - max[row]);
    return atMax > slope ? atMax : next;
  }

  /**
   * The convex conjugate, the most that price · load − cost can be. It is the row's term of the
   * paper's λᵀb, and infinite for a price toward a limit that is absent. With peaks the prices must
   * be {@link #admissible} together.
   */
  public double conjugate(int row, double price) {
    double load = 0;
    for (int k = kinks.first()[row]; k < kinks.first()[row + 1]; k++) {
      load = kinks.at()[k];
      if (price <= kinks.slope(row, load)) {
        break;
      }
    }
    double beyond = limitPrice(row, price);
    return price * load
        - kinks.cost(row, load)
        + (beyond == 0 ? 0 : beyond * ((beyond > 0 ? top(row) : min[row]) - load));
  }

  /** The upper limit, or the threshold of the row's peak. */
  double top(int row) {
    return peaks.any() ? Math.min(max[row], peaks.threshold()[row]) : max[row];
  }

  /**
   * How far load and price are from fitting each other, in money: the worth of room that is left
   * unused or, negative, of an excess.
   */
  public double slackness(int row, double load, double price) {
    return kinks.cost(row, load) + conjugate(row, price) - price * load;
  }

  /** The nearest price whose conjugate is finite. */
  public double admissible(int row, double price) {
    return Double.isFinite(conjugate(row, price))
        ? price
        : Math.max(kinks.firstSlope(row), Math.min(price, kinks.lastSlope(row)));
  }

  /**
   * Prices near these whose conjugate is finite: the limits' prices of a peak are within its own.
   */
  public double[] admissible(double[] prices) {
    double[] near = new double[prices.length];
    Arrays.setAll(near, row -> admissible(row, prices[row]));
    for (int[] peak : peaks.all()) {
      double cut = 1 - peaks.price()[peak[0]] / peakPrice(peak, near);
      for (int k = 0; cut > 0 && k < peak.length; k++) {
        near[peak[k]] -= cut * Math.max(limitPrice(peak[k], near[peak[k]]), 0);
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

  /** By how much the slack and the rounding of sums can lift that value above a solution's cost. */
  public double rounding(double[] prices) {
    return IntStream.range(0, prices.length)
        .mapToDouble(
            row -> 2 * slack * Math.abs(prices[row]) + 1e-7 * Math.abs(conjugate(row, prices[row])))
        .sum();
  }

  /** Whether any load from {@code least} to {@code most} costs something or breaks a limit. */
  public boolean matters(int row, double least, double most) {
    return least < min[row]
        || most > top(row)
        || kinks.cost(row, least) != 0
        || kinks.slope(row, least) != 0
        || kinks.cost(row, most) != 0
        || surcharge(row, least) != 0
        || surcharge(row, most) != 0;
  }

  /** The same slopes, with the limits that are present, the kinks and the thresholds moved. */
  public RowCosts shifted(Shift shift) {
    return new RowCosts(
            shifted(min, shift, -1),
            shifted(max, shift, 1),
            slack,
            kinks.shifted(shift),
            surcharges.shifted(shift),
            peaks)
        .withThresholds(shift);
  }

  /** The same, with the threshold of each row of a peak higher by so much. */
  public RowCosts withPeaksRaised(IntToDoubleFunction by) {
    return withThresholds((row, load, side) -> load + by.applyAsDouble(row));
  }

  private RowCosts withThresholds(Shift shift) {
    Peaks moved = new Peaks(peaks.id(), shifted(peaks.threshold(), shift, 0), peaks.price());
    return new RowCosts(min, max, slack, kinks, surcharges, moved);
  }

  private static double[] shifted(double[] loads, Shift shift, int side) {
    double[] moved = new double[loads.length];
    for (int row = 0; row < moved.length; row++) {
      moved[row] = Double.isFinite(loads[row]) ? shift.apply(row, loads[row], side) : loads[row];
    }
    return moved;
  }

  public RowCosts select(int[] rows) {
    RowCostsBuilder selected = new RowCostsBuilder(rows.length, slack);
    Arrays.stream(rows).forEach(row -> selected.copy(this, row));
    return selected.build();
  }

  /** These rows, and after them others. */
  public RowCosts followedBy(RowCosts others) {
    RowCostsBuilder both = new RowCostsBuilder(size() + others.size(), slack);
    IntStream.range(0, size()).forEach(row -> both.copy(this, row));
    IntStream.range(0, others.size()).forEach(row -> both.copy(others, row));
    return both.build();
  }

  /** The values of some rows. */
  public static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
