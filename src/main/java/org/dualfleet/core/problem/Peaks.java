package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Costs that span several rows, such as a demand charge. A peak pays for each unit of its
 * <i>level</i>: the most by which the load of any of its rows passes that row's threshold. Such a
 * row has no upper limit, and no kink above its threshold.
 *
 * <p>The arrays have a place for each row, or none at all if no row has a peak.
 *
 * @param id for each row its peak, which no other in the problem has, or {@link #NO_PEAK}
 * @param threshold infinite on a row of no peak
 * @param price of the row's peak
 */
public record Peaks(long[] id, double[] threshold, double[] price) implements Serializable {
  static final int NO_PEAK = -1;
  static final Peaks NONE = new Peaks(new long[0], new double[0], new double[0]);

  public boolean any() {
    return id.length > 0;
  }

  /** For each peak, those of its rows that are among some. */
  public List<int[]> among(int[] rows) {
    Map<Long, IntStream.Builder> peaks = new LinkedHashMap<>();
    for (int k = 0; any() && k < rows.length; k++) {
      if (id[rows[k]] != NO_PEAK) {
        peaks.computeIfAbsent(id[rows[k]], peak -> IntStream.builder()).add(rows[k]);
      }
    }
    return peaks.values().stream().map(peak -> peak.build().toArray()).toList();
  }

  /** Each peak's rows. */
  public List<int[]> all() {
    return among(IntStream.range(0, id.length).toArray());
  }

  /** Of one peak; never negative. */
  public double level(int[] peak, double[] load) {
    return Arrays.stream(peak).mapToDouble(row -> load[row] - threshold[row]).reduce(0, Math::max);
  }

  /** Of the peaks among some rows. */
  public double cost(int[] rows, double[] load) {
    return among(rows).stream().mapToDouble(peak -> price[peak[0]] * level(peak, load)).sum();
  }
}
