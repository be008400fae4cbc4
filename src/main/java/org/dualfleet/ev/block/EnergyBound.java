package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ModulatedSolver;
import org.dualfleet.ev.solver.PowerCosts;
import org.dualfleet.ev.solver.TripSolver;

/**
 * Proves how much energy every schedule misses: the dual function of the problem that counts
 * nothing else. Its prices are in kWh missed for each kWh of room, and are made from the shadow
 * prices, which lie near the shortfall's price where room is scarce and near 0 elsewhere. There are
 * several ways to make them, and each subtree that has no price above it takes the way that proves
 * most.
 */
public final class EnergyBound {
  /** What a path's price must be, as a share of the shortfall's, to count as scarce. */
  private static final double[] SCARCE = {0.1, 0.5, 0.9};

  /** Or else it is raised by this much, for the energy's own price that it lacks, and clipped. */
  private static final double[] LIFTS = {0.98, 1.005, 1.05};

  /** A price up to this share of the shortfall's is about money, and counts as none. */
  private static final double ORDINARY = 0.01;

  /** In place of a node, for the vehicles that stay at several. They leave no subtree to itself. */
  private static final int ROAMING = -1;

  private final Grid grid;
  private final Horizon horizon;

  /** For each way to make them, the sum of the prices above each node, by {@link Grid#row}. */
  private final List<double[]> pathPrices = new ArrayList<>();

  /**
   * The best bound, and the prices that prove it by {@link Grid#row}.
   *
   * @param kwh beyond what batteries and stays alone leave short
   */
  public record Proof(double kwh, double[] prices) {}

  /**
   * Makes the prices.
   *
   * @param shadowPrices per MWh
   * @param efficiency the best of any charger: no kWh of room is worth more
   */
  public EnergyBound(
      Grid grid, Horizon horizon, double[] shadowPrices, Shortfall shortfall, double efficiency) {
    this.grid = grid;
    this.horizon = horizon;
    double[] shares = new double[shadowPrices.length];
    for (int row = 0; row < shares.length; row++) {
      double share = shadowPrices[row] / 1000 / shortfall.perKwh();
      shares[row] = above(shares, row) + (share > ORDINARY ? share : 0);
    }
    for (double scarce : SCARCE) {
      pathPrices.add(
          Arrays.stream(shares)
              .map(share -> share > scarce * efficiency ? efficiency : 0)
              .toArray());
    }
    for (double lift : LIFTS) {
      pathPrices.add(
          Arrays.stream(shares).map(share -> Math.min(lift * share, efficiency)).toArray());
    }
  }

  private double above(double[] byRow, int row) {
    int parent = grid.parents()[row / grid.slots()];
    return parent == Grid.NO_PARENT ? 0 : byRow[grid.row(parent, row % grid.slots())];
  }

  public List<double[]> pathPrices() {
    return pathPrices;
  }

  /**
   * For each node and each of the {@link #pathPrices}, the sum of a block's inner problems. Every
   * charger counts as modulated within the slots that it can use, which only lowers it.
   */
  public static Map<Integer, double[]> innerValues(FleetBlock block, List<double[]> pathPrices) {
    int slots = block.horizon.slots();
    PowerCosts costs = new PowerCosts(slots, Shortfall.BY_THE_KWH);
    ModulatedSolver solver = new ModulatedSolver(slots);
    TripSolver trips = new TripSolver(slots, Shortfall.BY_THE_KWH);
    Map<Integer, double[]> byNode = new TreeMap<>();
    for (int i = 0; i < block.size(); i++) {
      List<Vehicle> legs =
          block.roster.member(i).stays().map(stay -> stay.vehicle().asModulated()).toList();
      int home = legs.get(0).node();
      double[] sums =
          byNode.computeIfAbsent(
              legs.stream().allMatch(leg -> leg.node() == home) ? home : ROAMING,
              node -> new double[pathPrices.size()]);
      for (int k = 0; k < sums.length; k++) {
        trips.clear();
        for (Vehicle leg : legs) {
          price(leg, pathPrices.get(k), block.horizon, legs.size() == 1 ? costs : trips.add(leg));
        }
        sums[k] += legs.size() == 1 ? solver.bound(legs.get(0), costs) : trips.bound();
      }
    }
    return byNode;
  }

  private static void price(
      Vehicle vehicle, double[] pathPrices, Horizon horizon, PowerCosts costs) {
    costs.allow(vehicle);
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      costs.rows.addLine(
          slot,
          pathPrices[vehicle.node() * horizon.slots() + vehicle.first() + slot]
              * horizon.slotHours(),
          0);
    }
  }

  /** From each block's {@link #innerValues}. */
  public Proof best(List<Map<Integer, double[]>> innerValues) {
    int[] top =
        innerValues.stream().anyMatch(ofBlock -> ofBlock.containsKey(ROAMING))
            ? new int[grid.nodes()]
            : tops();
    double[][] kwh = new double[grid.nodes()][pathPrices.size()];
    innerValues.forEach(
        ofBlock ->
            ofBlock.forEach(
                (node, sums) -> {
                  double[] total = kwh[node == ROAMING ? 0 : top[node]];
                  Arrays.setAll(total, k -> total[k] + sums[k]);
                }));
    int rows = grid.nodes() * grid.slots();
    for (int k = 0; k < pathPrices.size(); k++) {
      for (int row = 0; row < rows; row++) {
        double price = price(k, row);
        kwh[top[row / grid.slots()]][k] -=
            price == 0 ? 0 : price * grid.fleetMaxKw(row) * horizon.slotHours();
      }
    }
    int[] way = Arrays.stream(kwh).mapToInt(EnergyBound::bestWay).toArray();
    return new Proof(
        IntStream.range(0, way.length)
            .mapToDouble(node -> way[node] < 0 ? 0 : kwh[node][way[node]])
            .sum(),
        IntStream.range(0, rows)
            .mapToDouble(row -> price(way[top[row / grid.slots()]], row))
            .toArray());
  }

  /** -1 if none proves anything. */
  private static int bestWay(double[] kwh) {
    return IntStream.range(0, kwh.length)
        .filter(k -> kwh[k] > 0)
        .reduce((a, b) -> kwh[b] > kwh[a] ? b : a)
        .orElse(-1);
  }

  private double price(int way, int row) {
    return way < 0 ? 0 : pathPrices.get(way)[row] - above(pathPrices.get(way), row);
  }

  /** For each node the highest one at or above it that has a price, or else itself. */
  private int[] tops() {
    int[] top = new int[grid.nodes()];
    boolean[] priced = new boolean[top.length];
    for (int node = 0; node < top.length; node++) {
      int parent = grid.parents()[node];
      int first = grid.row(node, 0);
      top[node] = parent != Grid.NO_PARENT && priced[parent] ? top[parent] : node;
      priced[node] =
          pathPrices.stream()
              .anyMatch(
                  path ->
                      Arrays.stream(path, first, first + grid.slots())
                          .anyMatch(price -> price > 0));
    }
    return top;
  }
}
