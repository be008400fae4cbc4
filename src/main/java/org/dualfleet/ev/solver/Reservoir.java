package org.dualfleet.ev.solver;

import java.util.Arrays;

/**
 * A battery over a sequence of steps, in each of which stored energy is on offer at a rising price.
 * It finds what to take of each offer so as to lead from one level to 0 at least cost.
 *
 * <p>A {@link WaterFill} balances the offers. If the level then leaves its bounds, it is at that
 * bound in some optimum where it leaves it furthest, and the two sides are solved apart.
 */
final class Reservoir {
  static final double ROUNDING_KWH = 1e-10;

  /** Those added after a {@link #step} belong to it. */
  final WaterFill offers = new WaterFill();

  private int[] firstOffer = new int[64];
  private double[] baseKwh = new double[64];
  private double[] floorKwh = new double[64];
  private double[] value = new double[64];
  private int steps;
  private double capacityKwh;

  void clear() {
    offers.clear();
    steps = 0;
  }

  int steps() {
    return steps;
  }

  /**
   * Begins a step.
   *
   * @param base what it adds if none of its offers is taken
   * @param floor the least level after it
   */
  void step(double base, double floor) {
    if (steps + 1 == firstOffer.length) {
      firstOffer = Arrays.copyOf(firstOffer, 2 * steps);
      baseKwh = Arrays.copyOf(baseKwh, 2 * steps);
      floorKwh = Arrays.copyOf(floorKwh, 2 * steps);
      value = new double[2 * steps];
    }
    firstOffer[steps] = offers.count();
    baseKwh[steps] = base;
    floorKwh[steps++] = floor;
  }

  /**
   * Returns whether there is a solution.
   *
   * @param mayLeave false if the level cannot leave its bounds on the way
   */
  boolean balance(double initialKwh, double capacity, boolean mayLeave) {
    capacityKwh = capacity;
    firstOffer[steps] = offers.count();
    return balance(0, steps, initialKwh, 0, mayLeave);
  }

  /** Leads from one level to another through the steps {@code from} to just before {@code to}. */
  private boolean balance(int from, int to, double before, double after, boolean mayLeave) {
    double amount = after - before;
    for (int step = from; step < to; step++) {
      amount -= baseKwh[step];
    }
    if (Math.abs(offers.fill(firstOffer[from], firstOffer[to], amount)) > ROUNDING_KWH) {
      return false;
    }
    Arrays.fill(value, from, to, offers.price());
    int furthest = -1;
    double most = ROUNDING_KWH;
    double limit = 0;
    double level = before;
    for (int step = from; mayLeave && step < to - 1; step++) {
      level += baseKwh[step] + taken(step);
      if (Math.max(level - capacityKwh, floorKwh[step] - level) > most) {
        most = Math.max(level - capacityKwh, floorKwh[step] - level);
        limit = level > capacityKwh ? capacityKwh : floorKwh[step];
        furthest = step;
      }
    }
    return furthest < 0
        || (balance(from, furthest + 1, before, limit, true)
            && balance(furthest + 1, to, limit, after, true));
  }

  int firstOffer(int step) {
    return firstOffer[step];
  }

  /** Of a step's offers. */
  double taken(int step) {
    return taken(firstOffer[step], firstOffer[step + 1]);
  }

  /** Of the offers {@code from} to just before {@code to}. */
  double taken(int from, int to) {
    double sum = 0;
    for (int offer = from; offer < to; offer++) {
      sum += offers.taken(offer);
    }
    return sum;
  }

  /** What a stored kWh is worth in a step. */
  double value(int step) {
    return value[step];
  }
}
