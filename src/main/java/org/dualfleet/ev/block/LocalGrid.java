package org.dualfleet.ev.block;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Market;

/**
 * A block's part of the grid: the nodes that it holds, and the shared ones above them and above its
 * vehicles. Its lines are of three sorts, and numbered in that order.
 *
 * <ol>
 *   <li>Those of shared nodes, which the driver knows.
 *   <li>The block's own coupling lines.
 *   <li><i>Private</i> lines, of which no two stays touch one row, such as a home's fuse and meter.
 *       The method sees none of them; see {@link PrivateRows}. A line with a peak is never private,
 *       nor is one that demands load.
 * </ol>
 */
final class LocalGrid implements Serializable {
  private static final long serialVersionUID = 1;

  final Grid nodes;
  final GridRows rows;

  /** For each node, the index of its parent. */
  final int[] parents;

  final BitSet sharedNodes = new BitSet();

  /** For each row of a shared node, the driver's number. */
  final int[] sharedRows;

  /** How many lines are not private. */
  final int couplingLines;

  /** What the private rows cost with no load. It is a penalty, for curtailment. */
  final double idlePenalty;

  /**
   * For each private line, the slots that matter to its stays, from one to just before another. At
   * any other no plan makes a difference.
   */
  final int[] privateFrom;

  final int[] privateUntil;

  private final Market[] markets;

  /** A private line, and the slots of it that matter. */
  private record Private(Line line, int from, int until) {}

  LocalGrid(Grid nodes, List<Vehicle> stays, Fleet fleet) {
    this.nodes = nodes;
    parents = nodes.parents();
    markets = new Market[nodes.size()];
    Occupancy occupancy = new Occupancy(nodes, parents, stays);
    Map<DoubleBuffer, Market> alike = new HashMap<>();
    List<Line> shared = new ArrayList<>();
    List<Line> own = new ArrayList<>();
    List<Private> alone = new ArrayList<>();
    double idle = 0;
    for (int index = 0; index < nodes.size(); index++) {
      Node node = nodes.node(index);
      markets[index] = marketAt(node, index, fleet, alike);
      sharedNodes.set(index, fleet.shared.grid.indexOf(node.number()) >= 0);
      for (Line line : GridRows.linesAt(node, index).toList()) {
        if (sharedNodes.get(index) || !occupancy.isExclusive(index)) {
          (sharedNodes.get(index) ? shared : own).add(line);
          continue;
        }
        RowCosts costs = line.costs(node, 0, nodes.slots(), fleet.horizon, fleet.soft);
        if (!standsAlone(costs)) {
          own.add(line);
          continue;
        }
        BitSet slots = occupancy.slotsThatMatter(index, costs);
        alone.add(new Private(line, Math.max(slots.nextSetBit(0), 0), slots.length()));
        for (int slot = 0; slot < costs.size(); slot++) {
          idle += costs.kinks().cost(slot, 0);
        }
      }
    }
    idlePenalty = idle;
    couplingLines = shared.size() + own.size();
    privateFrom = alone.stream().mapToInt(Private::from).toArray();
    privateUntil = alone.stream().mapToInt(Private::until).toArray();
    rows =
        new GridRows(
            nodes,
            Stream.of(shared.stream(), own.stream(), alone.stream().map(Private::line))
                .flatMap(lines -> lines)
                .toList());
    sharedRows =
        shared.stream()
            .mapToInt(
                line ->
                    fleet.shared.firstRow(
                        line.kind(), fleet.shared.grid.indexOf(nodes.number(line.node()))))
            .flatMap(first -> IntStream.range(first, first + nodes.slots()))
            .toArray();
  }

  /** Whether each row can be left to the one stay that touches it, or to nobody. */
  private static boolean standsAlone(RowCosts costs) {
    for (int row = 0; row < costs.size(); row++) {
      if (costs.excess(row, 0) > 0) {
        return false;
      }
    }
    return !costs.peaks().any();
  }

  /** Most homes pay the same prices, and share one object. */
  private Market marketAt(Node node, int index, Fleet fleet, Map<DoubleBuffer, Market> alike) {
    Site site = node.site();
    if (site == null) {
      return parents[index] == Node.NO_PARENT ? fleet.market : markets[parents[index]];
    }
    double typical = PriceRange.of(node, fleet.horizon).typicalPerKw();
    double[] prices = new double[node.slots()];
    Arrays.setAll(prices, site::firstPrice);
    double[] premiums = new double[node.slots()];
    Arrays.setAll(premiums, site::exportPremium);
    return alike.computeIfAbsent(
        DoubleBuffer.wrap(ArrayUtils.addAll(ArrayUtils.add(prices, typical), premiums)),
        key -> fleet.market.at(prices, premiums, typical));
  }

  Market market(int node) {
    return markets[node];
  }

  int couplingRows() {
    return couplingLines * nodes.slots();
  }

  /** For each coupling row, that of its node's market. */
  double[] priceScales() {
    double[] scales = new double[couplingRows()];
    Arrays.setAll(scales, row -> markets[rows.line(row / nodes.slots()).node()].scale);
    return scales;
  }
}
