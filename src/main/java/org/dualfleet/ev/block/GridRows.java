package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Site;

/**
 * Which coupling rows a grid has. They come in lines, each with a row for every slot, and the lines
 * are ordered by kind and then by node. So the upper limits have the numbers of {@link Grid#row}.
 *
 * @param lineOf for each {@link Kind} and node its line, or {@link #NONE}
 * @param nodeOfLine for each line, its node
 */
record GridRows(int[][] lineOf, int[] nodeOfLine, int slots) implements Serializable {
  static final int NONE = -1;

  /** What a line counts of a slot in which a vehicle does not draw throughout. */
  enum Kind {
    /** A node's upper limit: its whole set-point. */
    UPPER,
    /** A lower limit: nothing. */
    LOWER,
    /** A site's meter: its energy, as a mean over the slot. */
    METER
  }

  static GridRows of(Grid grid) {
    int[] all = IntStream.range(0, grid.nodes()).toArray();
    int[][] nodes = {
      all,
      Arrays.stream(all)
          .filter(
              node ->
                  Arrays.stream(grid.minKw(), grid.row(node, 0), grid.row(node + 1, 0))
                      .anyMatch(Double::isFinite))
          .toArray(),
      grid.sites().stream().mapToInt(Site::node).toArray()
    };
    int[][] lineOf = new int[nodes.length][all.length];
    for (int kind = 0, line = 0; kind < nodes.length; kind++) {
      Arrays.fill(lineOf[kind], NONE);
      for (int node : nodes[kind]) {
        lineOf[kind][node] = line++;
      }
    }
    return new GridRows(
        lineOf, Arrays.stream(nodes).flatMapToInt(Arrays::stream).toArray(), grid.slots());
  }

  @SuppressWarnings("EnumOrdinal") // It indexes an array that never leaves the run.
  int line(Kind kind, int node) {
    return lineOf[kind.ordinal()][node];
  }

  int size() {
    return nodeOfLine.length * slots;
  }

  /** The node must have such a line. */
  int row(Kind kind, int node, int slot) {
    return line(kind, node) * slots + slot;
  }

  boolean is(Kind kind, int row) {
    return line(kind, node(row)) == row / slots;
  }

  int node(int row) {
    return nodeOfLine[row / slots];
  }

  int gridRow(int row) {
    return node(row) * slots + row % slots;
  }
}
