package org.dualfleet.core;

import java.io.Serializable;

/**
 * What a set of subsystems can do to each of a list of rows.
 *
 * @param least the lowest load that they can make
 * @param most the highest
 * @param grain the widest range of one subsystem
 * @param scale a typical price, see {@link Block#priceScales}
 */
record Footprint(double[] least, double[] most, double[] grain, double[] scale)
    implements Serializable {

  static Footprint empty(int rows) {
    return new Footprint(new double[rows], new double[rows], new double[rows], new double[rows]);
  }

  /** Of every {@code step}-th subsystem of a block. */
  static Footprint of(Block<?> block, Planner planner, int step) {
    double[] scale = block.priceScales();
    Footprint sum =
        new Footprint(
            new double[scale.length], new double[scale.length], new double[scale.length], scale);
    Use least = new Use();
    Use most = new Use();
    for (int i = 0; i < block.size(); i += step) {
      planner.reach(i, least, most);
      for (int entry = 0; entry < least.size(); entry++) {
        sum.widen(
            least.row(entry),
            least.amount(entry),
            most.amount(entry),
            most.amount(entry) - least.amount(entry));
      }
    }
    return sum;
  }

  /** Adds another footprint, whose k-th row is row {@code rows[k]} of this one. */
  void add(Footprint other, int[] rows) {
    for (int k = 0; k < rows.length; k++) {
      widen(rows[k], other.least[k], other.most[k], other.grain[k]);
      scale[rows[k]] = Math.max(scale[rows[k]], other.scale[k]);
    }
  }

  private void widen(int row, double byLeast, double byMost, double range) {
    least[row] += byLeast;
    most[row] += byMost;
    if (range > grain[row]) {
      grain[row] = range;
    }
  }

  /** The sum of the subsystems' ranges. Never 0, so that it can divide. */
  double span(int row) {
    return most[row] > least[row] ? most[row] - least[row] : 1e-30;
  }

  /** The size of a price of the row, or the row's scale if that is more. */
  double magnitude(int row, double price) {
    return Math.max(scale[row], Math.abs(price));
  }

  Footprint select(int[] rows) {
    return new Footprint(
        Limits.pick(least, rows),
        Limits.pick(most, rows),
        Limits.pick(grain, rows),
        Limits.pick(scale, rows));
  }
}
