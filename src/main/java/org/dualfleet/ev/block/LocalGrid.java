package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.solver.Market;

/**
 * The part of the grid above a block's vehicles. A local row is a local line of the {@link
 * GridRows} times the slots, plus the slot; its unit is the kW.
 */
final class LocalGrid implements Serializable {
  private static final long serialVersionUID = 1;

  /** For each local node, its parent. */
  final int[] parents;

  /** The grid's number of each local node, ascending. */
  private final int[] nodes;

  /** The grid's number of each local line, ascending. */
  private final int[] lines;

  /** For each local node its local line of a kind, or {@link GridRows#NONE}. */
  private final EnumMap<GridRows.Kind, int[]> lineOf = new EnumMap<>(GridRows.Kind.class);

  private final Market[] markets;
  private final int slots;

  LocalGrid(IntStream occupied, int[] gridParents, GridRows rows, IntFunction<Market> marketAt) {
    BitSet reached = new BitSet();
    occupied.forEach(
        from -> {
          for (int node = from;
              node != Grid.NO_PARENT && !reached.get(node);
              node = gridParents[node]) {
            reached.set(node);
          }
        });
    slots = rows.slots();
    nodes = reached.stream().toArray();
    parents = Arrays.stream(nodes).map(node -> local(gridParents[node])).toArray();
    markets = Arrays.stream(nodes).mapToObj(marketAt).toArray(Market[]::new);
    lines =
        IntStream.range(0, rows.nodeOfLine().length)
            .filter(line -> reached.get(rows.nodeOfLine()[line]))
            .toArray();
    for (GridRows.Kind kind : GridRows.Kind.values()) {
      lineOf.put(
          kind,
          Arrays.stream(nodes)
              .map(node -> rows.line(kind, node))
              .map(line -> line == GridRows.NONE ? line : Arrays.binarySearch(lines, line))
              .toArray());
    }
  }

  /** Of one of the grid's nodes. */
  int local(int node) {
    return node == Grid.NO_PARENT ? node : Arrays.binarySearch(nodes, node);
  }

  Market market(int node) {
    return markets[node];
  }

  /** For each local row, that of its node's market. */
  double[] priceScales() {
    double[] scales = new double[lines.length * slots];
    for (int[] own : lineOf.values()) {
      for (int node = 0; node < nodes.length; node++) {
        if (own[node] != GridRows.NONE) {
          Arrays.fill(scales, own[node] * slots, (own[node] + 1) * slots, markets[node].scale);
        }
      }
    }
    return scales;
  }

  /** The grid's number of each local row. */
  int[] rows() {
    int[] rows = new int[lines.length * slots];
    Arrays.setAll(rows, row -> lines[row / slots] * slots + row % slots);
    return rows;
  }

  /**
   * For each local node, the first row of each line of a kind at or above it. A line whose rows are
   * all dropped is left out.
   */
  int[][] paths(GridRows.Kind kind, BitSet dropped) {
    int[] own = Objects.requireNonNull(lineOf.get(kind));
    int[][] paths = new int[nodes.length][];
    for (int node = 0; node < nodes.length; node++) {
      int[] above = parents[node] == Grid.NO_PARENT ? new int[0] : paths[parents[node]];
      int row = own[node] * slots;
      paths[node] = above;
      if (own[node] != GridRows.NONE && dropped.nextClearBit(row) < row + slots) {
        paths[node] = Arrays.copyOf(above, above.length + 1);
        paths[node][above.length] = row;
      }
    }
    return paths;
  }
}
