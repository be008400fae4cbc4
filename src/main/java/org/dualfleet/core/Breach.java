package org.dualfleet.core;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The largest excess of a load over its limit.
 *
 * @param excess 0 if every limit is kept
 * @param row where it is; -1 if nowhere
 */
record Breach(double excess, int row) implements Serializable {
  static final Breach NONE = new Breach(0, -1);

  static Breach of(int[] rows, double[] load, Limits limits) {
    Breach worst = NONE;
    for (int row : rows) {
      worst = worst.or(new Breach(limits.excess(row, load[row]), row));
    }
    return worst;
  }

  static Breach of(double[] load, Limits limits) {
    return of(IntStream.range(0, load.length).toArray(), load, limits);
  }

  boolean any() {
    return excess > 0;
  }

  /** The worse of the two. */
  Breach or(Breach other) {
    return other.excess > excess ? other : this;
  }

  /** The same, with row {@code k} called {@code numbers[k]}. */
  Breach renumbered(int[] numbers) {
    return any() ? new Breach(excess, numbers[row]) : this;
  }
}
