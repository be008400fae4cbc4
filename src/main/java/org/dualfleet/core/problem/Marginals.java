package org.dualfleet.core.problem;

import java.util.Arrays;

/**
 * What a further unit costs, as a rising function of the amount, at each of a list of places. It is
 * how rows charge a subsystem that can use any amount of them. Each is a line with knots, on a
 * range that holds 0. Reused for every solve.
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

  /** Forbids amounts outside a range, but never 0. */
  public void narrow(int place, double from, double to) {
    if (from > least[place]) {
      least[place] = from < 0 ? from : 0;
    }
    if (to < most[place]) {
      most[place] = to > 0 ? to : 0;
    }
  }

  /** Adds {@code value + rise · amount}. */
  public void addLine(int place, double value, double rise) {
    atZero[place] += value;
    slope[place] += rise;
  }

  /** Adds {@code jump + rise · (amount − at)} above {@code at}, which may be infinite. */
  public void addKnot(int place, double at, double jump, double rise) {
    if (at <= least[place]) {
      addLine(place, rise == 0 ? jump : jump - rise * at, rise);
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
      own[k + 1] = jump;
      own[k + 2] = rise;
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
