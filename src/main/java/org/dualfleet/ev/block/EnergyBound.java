package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ModulatedSolver;
import org.dualfleet.ev.solver.PowerCosts;

/**
 * Proves how much energy every schedule misses: the dual function of the problem that counts
 * nothing else. Its prices are in kWh missed for each kWh of room, and are made from the shadow
 * prices, which lie near the shortfall's price where room is scarce and near 0 elsewhere.
 */
public final class EnergyBound {
  /** What a path's price must be, as a share of the shortfall's, to count as scarce. */
  private static final double[] SCARCE = {0.25, 0.75};

  /** Or else it is raised by this much, for the energy's own price that it lacks, and clipped. */
  private static final double[] LIFTS = {0.96, 1.01};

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
      shares[row] = above(shares, row) + Math.max(shadowPrices[row], 0) / 1000 / shortfall.perKwh();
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
   * For each of the {@link #pathPrices}, the sum of a block's inner problems. Every charger counts
   * as modulated within the slots that it can use, which only lowers it.
   */
  public static double[] innerValues(FleetBlock block, List<double[]> pathPrices) {
    int slots = block.horizon.slots();
    PowerCosts costs = new PowerCosts(slots, Shortfall.BY_THE_KWH);
    ModulatedSolver solver = new ModulatedSolver(slots);
    double[] sums = new double[pathPrices.size()];
    for (int i = 0; i < block.size(); i++) {
      Vehicle vehicle = block.roster.vehicle(i).asModulated();
      for (int k = 0; k < sums.length; k++) {
        costs.allow(vehicle);
        for (int slot = 0; slot < vehicle.slots(); slot++) {
          costs.rows.addLine(
              slot,
              pathPrices.get(k)[vehicle.node() * slots + vehicle.first() + slot]
                  * block.horizon.slotHours(),
              0);
        }
        sums[k] += solver.bound(vehicle, costs);
      }
    }
    return sums;
  }

  /** From each block's {@link #innerValues}. */
  public Proof best(List<double[]> innerValues) {
    Proof best = new Proof(0, new double[grid.nodes() * grid.slots()]);
    for (int k = 0; k < pathPrices.size(); k++) {
      double[] path = pathPrices.get(k);
      double[] prices = new double[path.length];
      double kwh = 0;
      for (double[] ofBlock : innerValues) {
        kwh += ofBlock[k];
      }
      for (int row = 0; row < path.length; row++) {
        prices[row] = path[row] - above(path, row);
        kwh -= prices[row] == 0 ? 0 : prices[row] * grid.fleetMaxKw(row) * horizon.slotHours();
      }
      best = kwh > best.kwh() ? new Proof(kwh, prices) : best;
    }
    return best;
  }
}
