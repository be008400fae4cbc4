package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;

/**
 * Which coupling rows a grid has. They come in lines, each with a row for every slot. Line {@code
 * n} is the upper limit of node {@code n}, so its rows have the numbers of {@link Grid#row}. After
 * those comes a line for each node with a lower limit: a slot that a full battery cuts short counts
 * toward the upper limit with its whole set-point, and toward the lower not at all.
 *
 * @param lowerLines for each node the line of its lower limit, or {@link #NONE}
 */
record GridRows(int[] parents, int[] lowerLines, int lines) implements Serializable {
  static final int NONE = -1;

  static GridRows of(Grid grid) {
    int[] lowerLines = new int[grid.nodes()];
    int lines = grid.nodes();
    for (int node = 0; node < grid.nodes(); node++) {
      boolean limited =
          Arrays.stream(grid.minKw(), grid.row(node, 0), grid.row(node + 1, 0))
              .anyMatch(Double::isFinite);
      lowerLines[node] = limited ? lines++ : NONE;
    }
    return new GridRows(grid.parents(), lowerLines, lines);
  }

  /** For each line, its node. */
  int[] nodes() {
    return IntStream.concat(
            IntStream.range(0, parents.length),
            IntStream.range(0, parents.length).filter(node -> lowerLines[node] != NONE))
        .toArray();
  }
}
