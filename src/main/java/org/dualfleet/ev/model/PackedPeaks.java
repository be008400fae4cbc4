package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@link Peak}s of a {@link Grid}'s nodes, a column for each component. Most sites have alike
 * ones, which then take no room.
 *
 * @param ends for each node, the place after its last
 */
record PackedPeaks(int[] ends, Steps[] columns) implements Serializable {
  private static final int COLUMNS = 5;

  List<Peak> of(int node) {
    List<Peak> peaks = new ArrayList<>(1);
    for (int k = node == 0 ? 0 : ends[node - 1]; k < ends[node]; k++) {
      peaks.add(
          new Peak(
              columns[0].at(k),
              columns[1].at(k),
              columns[2].at(k),
              columns[3].at(k),
              columns[4].at(k) > 0));
    }
    return peaks;
  }

  /** Takes the nodes in order. */
  static final class Builder {
    private final IntStream.Builder ends = IntStream.builder();
    private final Steps.Builder[] columns =
        Stream.generate(Steps.Builder::new).limit(COLUMNS).toArray(Steps.Builder[]::new);
    private int size;

    void add(List<Peak> peaks) {
      for (Peak peak : peaks) {
        double[] row = {
          peak.periodStart(), peak.price(), peak.statedKw(), peak.paidKw(), peak.measured() ? 1 : 0
        };
        for (int k = 0; k < COLUMNS; k++) {
          columns[k].add(row[k], 1);
        }
      }
      size += peaks.size();
      ends.add(size);
    }

    PackedPeaks build() {
      return new PackedPeaks(
          ends.build().toArray(),
          Arrays.stream(columns).map(Steps.Builder::build).toArray(Steps[]::new));
    }
  }
}
