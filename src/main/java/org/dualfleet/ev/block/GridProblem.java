package org.dualfleet.ev.block;

import java.util.Arrays;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.ev.model.Trees;

/** The grid as coupling rows, in kW of the fleet's net power. See {@link GridRows}. */
public final class GridProblem implements Problem {
  private final Grid grid;
  private final Horizon horizon;
  private final GridRows rows;
  private final RowCosts costs;

  /** For each node, how many nodes at or below it hold vehicles. */
  private final long[] holders;

  private final long allHolders;

  public GridProblem(Grid grid, Horizon horizon, long[] vehiclesPerNode, SoftLimits soft) {
    this.grid = grid;
    this.horizon = horizon;
    rows = GridRows.of(grid);
    costs = GridCosts.of(grid, rows, horizon, soft);
    long[] holds = Arrays.stream(vehiclesPerNode).map(Long::signum).toArray();
    holders = Trees.sumUp(grid.parents(), holds);
    allHolders = Arrays.stream(holds).sum();
  }

  /** The rows' prices, which are for one kW through a slot. */
  public double[] rowPrices(ShadowPrices prices) {
    double[] perMwh = new double[rows.size()];
    double[] limits = prices.limits();
    Arrays.setAll(perMwh, row -> limits[rows.gridRow(row)]);
    for (Site site : grid.sites()) {
      for (int slot = 0; slot < grid.slots(); slot++) {
        double price = prices.meters()[grid.row(site.node(), slot)];
        perMwh[rows.row(GridRows.Kind.METER, site.node(), slot)] =
            Double.isNaN(price) ? 0 : price - site.firstPrice(slot);
      }
    }
    return costs.admissible(
        Arrays.stream(perMwh).map(price -> price * (horizon.slotHours() / 1000)).toArray());
  }

  /** The other way round. */
  public ShadowPrices shadowPrices(double[] rowPrices) {
    ShadowPrices prices = ShadowPrices.none(grid);
    for (int row = 0; row < rowPrices.length; row++) {
      if (!rows.is(GridRows.Kind.METER, row)) {
        prices.add(rows.gridRow(row), rowPrices[row] * 1000 / horizon.slotHours());
      }
    }
    for (Site site : grid.sites()) {
      for (int slot = 0; slot < grid.slots(); slot++) {
        prices.meters()[grid.row(site.node(), slot)] =
            site.firstPrice(slot)
                + rowPrices[rows.row(GridRows.Kind.METER, site.node(), slot)]
                    * 1000
                    / horizon.slotHours();
      }
    }
    return prices;
  }

  @Override
  public RowCosts rowCosts() {
    return costs;
  }

  @Override
  public String describe(int row) {
    return "node \"%s\" in the slot from %s (fleet kW)"
        .formatted(grid.names()[rows.node(row)], horizon.startOf(row % grid.slots()));
  }

  /** Vehicles on one node share their columns of H: one for each slot, whichever side binds. */
  @Override
  public int rank(int row) {
    return Math.toIntExact(holders[rows.node(row)] * grid.slots());
  }

  @Override
  public int rank() {
    return Math.toIntExact(allHolders * grid.slots());
  }
}
