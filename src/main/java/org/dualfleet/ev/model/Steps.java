package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A long series of numbers that often repeat, stored as its runs of equal values.
 *
 * @param ends for each run, the index after its last value
 */
public record Steps(int[] ends, double[] values) implements Serializable {
  /** The values from one index to just before another. */
  public double[] slice(int from, int to) {
    double[] slice = new double[to - from];
    copy(from, to, slice, 0);
    return slice;
  }

  /** Likewise, into an array from an offset on. */
  public void copy(int from, int to, double[] into, int offset) {
    for (int run = runAt(from), at = from; at < to; at = ends[run++]) {
      Arrays.fill(into, offset + at - from, offset + Math.min(ends[run], to) - from, values[run]);
    }
  }

  public double at(int index) {
    return values[runAt(index)];
  }

  private int runAt(int index) {
    int found = Arrays.binarySearch(ends, index);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Appends values. */
  public static final class Builder {
    private int[] ends = new int[4];
    private double[] values = new double[4];
    private int runs;

    public void add(double value, int times) {
      int end = (runs == 0 ? 0 : ends[runs - 1]) + times;
      if (runs == 0
          || Double.doubleToRawLongBits(value) != Double.doubleToRawLongBits(values[runs - 1])) {
        if (runs == ends.length) {
          ends = Arrays.copyOf(ends, 2 * runs);
          values = Arrays.copyOf(values, 2 * runs);
        }
        values[runs++] = value;
      }
      ends[runs - 1] = end;
    }

    public void add(double[] series) {
      for (double value : series) {
        add(value, 1);
      }
    }

    public void add(Steps other, int from, int to) {
      for (int run = other.runAt(from), at = from; at < to; at = other.ends[run++]) {
        add(other.values[run], Math.min(other.ends[run], to) - at);
      }
    }

    public Steps build() {
      return new Steps(Arrays.copyOf(ends, runs), Arrays.copyOf(values, runs));
    }
  }
}
