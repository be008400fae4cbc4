package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What rows cost within their limits. A kink costs nothing at its load, and has a slope on either
 * side of it; a row costs the sum of its kinks.
 *
 * @param first for each row and the end, its first kink. A row's kinks are in order of load.
 * @param above at least {@code below}, so that the cost is convex; a surcharge's may be less
 * @param penalised the kinks that stand for a soft requirement, and whose cost is no money
 */
public record Kinks(int[] first, double[] at, double[] below, double[] above, BitSet penalised)
    implements Serializable {

  /** For surcharges where no row has any. It knows no rows. */
  static final Kinks NONE =
      new Kinks(new int[0], new double[0], new double[0], new double[0], new BitSet());

  /** Whether any row has one. */
  public boolean any() {
    return at.length > 0;
  }

  public boolean any(int row) {
    return first[row] < first[row + 1];
  }

  public double cost(int row, double load) {
    double cost = 0;
    for (int k = first[row]; k < first[row + 1]; k++) {
      cost += costOfKink(k, load);
    }
    return cost;
  }

  /** The part of the cost that is no money. */
  public double penalty(int row, double load) {
    double penalty = 0;
    for (int k = first[row]; k < first[row + 1]; k++) {
      penalty += penalised.get(k) ? costOfKink(k, load) : 0;
    }
    return penalty;
  }

  private double costOfKink(int k, double load) {
    return (load - at[k]) * (load > at[k] ? above[k] : below[k]);
  }

  /** Of the cost, just above a load. */
  public double slope(int row, double load) {
    double slope = 0;
    for (int k = first[row]; k < first[row + 1]; k++) {
      slope += load >= at[k] ? above[k] : below[k];
    }
    return slope;
  }

  public double firstSlope(int row) {
    return slope(row, Double.NEGATIVE_INFINITY);
  }

  public double lastSlope(int row) {
    return slope(row, Double.POSITIVE_INFINITY);
  }

  /** Adds the slopes of a row's cost, for amounts on top of a load. */
  public void addMarginal(int row, double load, Marginals into, int place) {
    for (int k = first[row]; k < first[row + 1]; k++) {
      into.addLine(place, below[k], 0);
      into.addKnot(place, at[k] - load, above[k] - below[k], 0);
    }
  }

  Kinks shifted(RowCosts.Shift shift) {
    double[] moved = new double[at.length];
    for (int row = 0; row + 1 < first.length; row++) {
      for (int k = first[row]; k < first[row + 1]; k++) {
        moved[k] = shift.apply(row, at[k], 0);
      }
    }
    return new Kinks(first, moved, below, above, penalised);
  }
}
