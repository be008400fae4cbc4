package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Costs that span several rows, such as a demand charge. A peak is a run of consecutive rows that
 * pays for each unit of its <i>level</i>: the most by which any of their loads passes its
 * threshold. Such a row has no upper limit, and no kink above its threshold.
 *
 * @param id for each row its peak, or {@link #NONE}
 * @param threshold infinite on a row of no peak
 * @param price of the row's peak
 */
public record Peaks(int[] id, double[] threshold, double[] price) implements Serializable {
  public static final int NONE = -1;

  /** For each peak those of its rows that are among some, which must be ascending. */
  public List<int[]> among(int[] rows) {
    List<int[]> peaks = new ArrayList<>();
    for (int from = 0, until; from < rows.length; from = until) {
      until = from + 1;
      while (until < rows.length && id[rows[until]] == id[rows[from]]) {
        until++;
      }
      if (id[rows[from]] != NONE) {
        peaks.add(Arrays.copyOfRange(rows, from, until));
      }
    }
    return peaks;
  }

  /** Each peak's rows. */
  public List<int[]> all() {
    return among(IntStream.range(0, id.length).toArray());
  }

  /** Of one peak; never negative. */
  public double level(int[] peak, double[] load) {
    double level = 0;
    for (int row : peak) {
      level = Math.max(level, load[row] - threshold[row]);
    }
    return level;
  }

  /** Of the peaks among some rows. */
  public double cost(int[] rows, double[] load) {
    return among(rows).stream().mapToDouble(peak -> price[peak[0]] * level(peak, load)).sum();
  }

  Peaks select(int[] rows) {
    return new Peaks(
        Arrays.stream(rows).map(row -> id[row]).toArray(),
        RowCosts.pick(threshold, rows),
        RowCosts.pick(price, rows));
  }

  Peaks from(double[] thresholds) {
    return new Peaks(id, thresholds, price);
  }
}
