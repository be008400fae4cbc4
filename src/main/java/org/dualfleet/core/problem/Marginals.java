package org.dualfleet.core.problem;

import java.util.Arrays;

/**
 * What a further unit costs, as a function of the amount, at each of a list of places. It is how
 * rows charge a subsystem that can use any amount of them. Each is a line with knots, on a range
 * that holds 0, and rises unless a row has a surcharge. Reused for every solve.
 */
public final class Marginals {
  private static final int KNOT = 3;

  private final double[] least;
  private final double[] most;
  private final double[] atZero;
  private final double[] slope;
  private final int[] knotCount;

  /** For each place its knots in ascending order: amount, jump, and change of slope. */
  private final double[][] knots;

  /** What rows see of an amount at a place: it is multiplied by this, and comes on top of that. */
  private double weight = 1;

  private double offset;

  public Marginals(int places) {
    least = new double[places];
    most = new double[places];
    atZero = new double[places];
    slope = new double[places];
    knotCount = new int[places];
    knots = new double[places][KNOT];
  }

  /** Makes a place free of charge on a range. */
  public void reset(int place, double from, double to) {
    least[place] = from;
    most[place] = to;
    atZero[place] = 0;
    slope[place] = 0;
    knotCount[place] = 0;
  }

  /** From now on rows are charged for {@code weight} times the amount at a place. */
  public void weigh(double weight) {
    this.weight = weight;
  }

  /** From now on that comes on top of so much. */
  public void shift(double offset) {
    this.offset = offset;
  }

  private double amountAt(double use) {
    return weight == 1 ? use - offset : (use - offset) / weight;
  }

  /** Forbids uses outside a range, but never an amount of 0. */
  public void narrow(int place, double from, double to) {
    least[place] = Math.max(least[place], Math.min(amountAt(from), 0));
    most[place] = Math.min(most[place], Math.max(amountAt(to), 0));
  }

  /** Adds {@code value + rise · use}. */
  public void addLine(int place, double value, double rise) {
    atZero[place] += weight * (value + rise * offset);
    slope[place] += weight * weight * rise;
  }

  /** Adds {@code jump + rise · (use − from)} above {@code from}, which may be infinite. */
  public void addKnot(int place, double from, double jump, double rise) {
    double at = amountAt(from);
    if (at <= least[place]) {
      addLine(place, rise == 0 ? jump : jump - rise * from, rise);
    } else if (at < most[place]) {
      int k = KNOT * knotCount[place]++;
      if (k == knots[place].length) {
        knots[place] = Arrays.copyOf(knots[place], 2 * k);
      }
      double[] own = knots[place];
      for (; k > 0 && own[k - KNOT] > at; k -= KNOT) {
        System.arraycopy(own, k - KNOT, own, k, KNOT);
      }
      own[k] = at;
      own[k + 1] = weight * jump;
      own[k + 2] = weight * weight * rise;
    }
  }

  /** Adds {@code jump + rise · (use − until)} below {@code until}, which may be infinite. */
  public void addBelow(int place, double until, double jump, double rise) {
    if (amountAt(until) > least[place]) {
      addLine(place, rise == 0 ? jump : jump - rise * until, rise);
      addKnot(place, until, -jump, -rise);
    }
  }

  public double least(int place) {
    return least[place];
  }

  public double most(int place) {
    return most[place];
  }

  /** Takes the straight pieces of a function, from left to right. */
  public interface Pieces {
    void add(double width, double first, double last);
  }

  /** Lists the function between two amounts. */
  public void list(int place, double from, double to, Pieces pieces) {
    double[] own = knots[place];
    double value = atZero[place];
    double rise = slope[place];
    double left = from;
    for (int k = 0; k < KNOT * knotCount[place] && own[k] < to; k += KNOT) {
      if (own[k] > left) {
        pieces.add(own[k] - left, value + rise * left, value + rise * own[k]);
        left = own[k];
      }
      value += own[k + 1] - own[k + 2] * own[k];
      rise += own[k + 2];
    }
    if (to > left) {
      pieces.add(to - left, value + rise * left, value + rise * to);
    }
  }

  /** The charge for an amount, against none. */
  public double charge(int place, double amount) {
    double sum = amount * (atZero[place] + slope[place] * amount / 2);
    double[] own = knots[place];
    for (int k = 0; k < KNOT * knotCount[place]; k += KNOT) {
      double above = Math.max(amount - own[k], 0);
      double before = Math.max(-own[k], 0);
      sum += (above - before) * (own[k + 1] + own[k + 2] * (above + before) / 2);
    }
    return sum;
  }
}
