package org.dualfleet.core.problem;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Makes {@link RowCosts} a row at a time. Kinks and peak belong to the row added last. */
public final class RowCostsBuilder {
  private final double[] min;
  private final double[] max;
  private final double slack;
  private final int[] firstKink;
  private final BitSet penalised = new BitSet();
  private double[] at = {};
  private double[] below = {};
  private double[] above = {};
  private Peaks peaks = Peaks.NONE;
  private int rows;

  /** Collects the surcharges as its kinks; null until there is one. */
  private @Nullable RowCostsBuilder surcharges;

  /** For exactly so many rows. */
  public RowCostsBuilder(int size, double slack) {
    this.min = new double[size];
    this.max = new double[size];
    this.slack = slack;
    this.firstKink = new int[size + 1];
  }

  public RowCostsBuilder add(double least, double most) {
    min[rows] = least;
    max[rows++] = most;
    firstKink[rows] = firstKink[rows - 1];
    return this;
  }

  /** See {@link Kinks}. Its load must be finite, within the limits, and no lower than the last. */
  public RowCostsBuilder kink(double load, double slopeBelow, double slopeAbove, boolean penalty) {
    int k = firstKink[rows]++;
    if (k == at.length) {
      resizeKinks(2 * k + min.length);
    }
    at[k] = load;
    below[k] = slopeBelow;
    above[k] = slopeAbove;
    penalised.set(k, penalty);
    return this;
  }

  /** See {@link RowCosts#surcharges}. */
  public RowCostsBuilder surcharge(double load, double slopeBelow, double slopeAbove) {
    surchargesUpTo(rows).kink(load, slopeBelow, slopeAbove, false);
    return this;
  }

  private RowCostsBuilder surchargesUpTo(int count) {
    if (surcharges == null) {
      surcharges = new RowCostsBuilder(min.length, slack);
    }
    while (surcharges.rows < count) {
      surcharges.add(0, 0);
    }
    return surcharges;
  }

  /** See {@link Peaks}. */
  public RowCostsBuilder peak(long id, double threshold, double price) {
    if (!peaks.any()) {
      peaks = new Peaks(new long[min.length], new double[min.length], new double[min.length]);
      Arrays.fill(peaks.id(), Peaks.NO_PEAK);
      Arrays.fill(peaks.threshold(), Double.POSITIVE_INFINITY);
    }
    peaks.id()[rows - 1] = id;
    peaks.threshold()[rows - 1] = threshold;
    peaks.price()[rows - 1] = price;
    return this;
  }

  void copy(RowCosts other, int row) {
    add(other.min()[row], other.max()[row]);
    Kinks kinks = other.kinks();
    for (int k = kinks.first()[row]; k < kinks.first()[row + 1]; k++) {
      kink(kinks.at()[k], kinks.below()[k], kinks.above()[k], kinks.penalised().get(k));
    }
    Kinks more = other.surcharges();
    if (more.any()) {
      for (int k = more.first()[row]; k < more.first()[row + 1]; k++) {
        surcharge(more.at()[k], more.below()[k], more.above()[k]);
      }
    }
    Peaks of = other.peaks();
    if (of.any() && of.id()[row] != Peaks.NO_PEAK) {
      peak(of.id()[row], of.threshold()[row], of.price()[row]);
    }
  }

  public RowCosts build() {
    Kinks more = surcharges == null ? Kinks.NONE : surchargesUpTo(rows).kinks();
    return new RowCosts(min, max, slack, kinks(), more, peaks);
  }

  private Kinks kinks() {
    resizeKinks(firstKink[rows]);
    return new Kinks(firstKink, at, below, above, penalised);
  }

  private void resizeKinks(int count) {
    at = Arrays.copyOf(at, count);
    below = Arrays.copyOf(below, count);
    above = Arrays.copyOf(above, count);
  }
}
