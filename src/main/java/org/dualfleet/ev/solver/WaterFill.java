package org.dualfleet.ev.solver;

import java.util.Arrays;

/**
 * Buys an amount at least cost from offers whose price rises with what is taken: it finds the one
 * price up to which every offer is taken. Each pass halves the offers that are still in doubt.
 */
final class WaterFill {
  private double[] sizes = new double[64];
  private double[] firsts = new double[64];
  private double[] lasts = new double[64];
  private double[] taken = new double[64];
  private boolean[] preferred = new boolean[64];
  private int[] open = new int[64];
  private int count;
  private double price;

  void clear() {
    count = 0;
  }

  int count() {
    return count;
  }

  /**
   * Adds an offer with the prices of its first and last unit. Of those at one price the preferred
   * are taken first, and then the earlier.
   */
  void add(double size, double first, double last, boolean prefer) {
    if (count == sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * count);
      firsts = Arrays.copyOf(firsts, 2 * count);
      lasts = Arrays.copyOf(lasts, 2 * count);
      preferred = Arrays.copyOf(preferred, 2 * count);
      taken = new double[2 * count];
      open = new int[2 * count];
    }
    sizes[count] = size;
    firsts[count] = first;
    // A rise that is lost in rounding could not be divided by.
    lasts[count] = last - first > 1e-11 * Math.abs(first) ? last : first;
    preferred[count++] = prefer;
  }

  double taken(int offer) {
    return taken[offer];
  }

  /** Of what is taken of the offers {@code from} to just before {@code to}. */
  double cost(int from, int to) {
    double cost = 0;
    for (int k = from; k < to; k++) {
      if (taken[k] > 0) {
        cost += taken[k] * (firsts[k] + (lasts[k] - firsts[k]) * taken[k] / (2 * sizes[k]));
      }
    }
    return cost;
  }

  /** Of the last unit of the last fill. */
  double price() {
    return price;
  }

  /** Buys from the offers {@code from} to just before {@code to}; returns what is left unbought. */
  double fill(int from, int to, double amount) {
    price = findPrice(from, to, amount);
    double left = amount;
    for (int k = from; k < to; k++) {
      taken[k] = below(k, price);
      left -= taken[k];
    }
    for (int turn = 0; turn < 2 && left > 0; turn++) {
      for (int k = from; k < to && left > 0; k++) {
        if (firsts[k] == price && lasts[k] == price && preferred[k] == (turn == 0)) {
          taken[k] = Math.min(left, sizes[k]);
          left -= taken[k];
        }
      }
    }
    // What the price's rounding has left over goes to the offers that it cuts.
    for (int k = from; k < to && left != 0; k++) {
      if (firsts[k] <= price && price <= lasts[k]) {
        double more = Math.max(-taken[k], Math.min(left, sizes[k] - taken[k]));
        taken[k] += more;
        left -= more;
      }
    }
    return left;
  }

  /** How much of an offer costs less than a price. */
  private double below(int offer, double limit) {
    if (limit <= firsts[offer]) {
      return 0;
    }
    return limit >= lasts[offer]
        ? sizes[offer]
        : sizes[offer] * (limit - firsts[offer]) / (lasts[offer] - firsts[offer]);
  }

  private double findPrice(int from, int to, double amount) {
    int doubtful = to - from;
    for (int k = 0; k < doubtful; k++) {
      open[k] = from + k;
    }
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double atLow = 0;
    // The offers that are not in doubt give this much at the low price, and rise at this rate.
    double settled = 0;
    double rate = 0;
    while (doubtful > 0) {
      int middle = open[doubtful / 2];
      double pivot = firsts[middle] > low ? firsts[middle] : lasts[middle];
      double rise = rate == 0 ? 0 : rate * (pivot - low);
      double under = settled + rise;
      double at = 0;
      for (int k = 0; k < doubtful; k++) {
        int offer = open[k];
        under += below(offer, pivot);
        at += firsts[offer] == pivot && lasts[offer] == pivot ? sizes[offer] : 0;
      }
      if (amount < under) {
        high = pivot;
      } else if (amount > under + at) {
        low = pivot;
        atLow = under + at;
        settled += rise;
      } else {
        return pivot;
      }
      int kept = 0;
      for (int k = 0; k < doubtful; k++) {
        int offer = open[k];
        if (lasts[offer] <= low) {
          settled += sizes[offer];
        } else if (firsts[offer] <= low && lasts[offer] >= high) {
          settled += below(offer, low);
          rate += sizes[offer] / (lasts[offer] - firsts[offer]);
        } else if (firsts[offer] < high) {
          open[kept++] = offer;
        }
      }
      doubtful = kept;
    }
    return rate > 0 ? Math.min(low + (amount - atLow) / rate, high) : low;
  }
}
