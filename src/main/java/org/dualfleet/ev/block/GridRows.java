package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowCostsBuilder;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.SoftLimits;

/**
 * A numbering of a grid's rows: a row is its {@link Line}'s number times the slots, plus its slot.
 */
final class GridRows implements Serializable {
  static final int NONE = -1;

  private static final long serialVersionUID = 1;
  private static final List<RowKind> KINDS = List.of(RowKind.values());

  final Grid grid;

  /** For each line, its node times the number of kinds, plus its kind. */
  private final int[] cells;

  /** The other way round. */
  private final int[] lines;

  GridRows(Grid grid, List<Line> order) {
    this.grid = grid;
    cells = order.stream().mapToInt(line -> cell(line.kind(), line.node())).toArray();
    lines = new int[grid.size() * KINDS.size()];
    Arrays.fill(lines, NONE);
    IntStream.range(0, cells.length).forEach(line -> lines[cells[line]] = line);
  }

  /** All lines, node by node. */
  static GridRows of(Grid grid) {
    return new GridRows(
        grid,
        IntStream.range(0, grid.size()).boxed().flatMap(k -> linesAt(grid.node(k), k)).toList());
  }

  static Stream<Line> linesAt(Node node, int index) {
    return KINDS.stream().filter(kind -> kind.existsAt(node)).map(kind -> new Line(kind, index));
  }

  @SuppressWarnings("EnumOrdinal") // It indexes an array that never leaves the run.
  private static int cell(RowKind kind, int node) {
    return node * KINDS.size() + kind.ordinal();
  }

  int lines() {
    return cells.length;
  }

  int size() {
    return cells.length * grid.slots();
  }

  Line line(int number) {
    return new Line(KINDS.get(cells[number] % KINDS.size()), cells[number] / KINDS.size());
  }

  /** That of slot 0, or {@link #NONE} if the node has no such line. */
  int firstRow(RowKind kind, int node) {
    int line = lines[cell(kind, node)];
    return line == NONE ? NONE : line * grid.slots();
  }

  /** A node's part of some values by row; zeros if it has no such line. */
  double[] slice(double[] values, RowKind kind, int node) {
    int first = firstRow(kind, node);
    return first == NONE
        ? new double[grid.slots()]
        : Arrays.copyOfRange(values, first, first + grid.slots());
  }

  /** Of the lines from one to just before another. */
  RowCosts costs(int from, int until, Horizon horizon, SoftLimits soft) {
    RowCostsBuilder rows = new RowCostsBuilder((until - from) * grid.slots(), RowKind.SLACK_KW);
    for (int number = from; number < until; number++) {
      Line line = line(number);
      Node node = grid.node(line.node());
      for (int slot = 0; slot < grid.slots(); slot++) {
        line.kind().addCost(node, slot, horizon, soft, rows);
      }
    }
    return rows.build();
  }

  /** Likewise their prices in the run before, for one kW through a slot. */
  double[] earlierPrices(int from, int until, Horizon horizon) {
    double[] prices = new double[(until - from) * grid.slots()];
    for (int number = from, row = 0; number < until; number++) {
      Line line = line(number);
      Node node = grid.node(line.node());
      for (int slot = 0; slot < grid.slots(); slot++) {
        prices[row++] =
            line.kind().storedPrice(node, slot, node.earlier()) * (horizon.slotHours() / 1000);
      }
    }
    return prices;
  }

  /** A node's, from those of all rows. */
  ShadowPrices shadowPrices(Node node, int index, double[] rowPrices, Horizon horizon) {
    ShadowPrices prices = ShadowPrices.none(grid.slots());
    double perMwh = 1000 / horizon.slotHours();
    for (RowKind kind : KINDS) {
      int first = firstRow(kind, index);
      for (int slot = 0; first != NONE && slot < grid.slots(); slot++) {
        kind.storePrice(node, slot, rowPrices[first + slot] * perMwh, prices);
      }
    }
    return prices;
  }

  String describe(int row, Horizon horizon) {
    return "node \"%s\" in the slot from %s (fleet kW)"
        .formatted(grid.name(line(row / grid.slots()).node()), horizon.startOf(row % grid.slots()));
  }
}
