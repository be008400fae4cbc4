package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;

/** What the plans of all blocks do to the grid, and to the bills of its sites. */
public final class GridLoad {
  private final Grid grid;
  private final Horizon horizon;
  private final GridRows rows;
  private final double[] load;
  private double vehiclesCost;

  /**
   * One block's share.
   *
   * @param cost the sum of its vehicles' bills
   */
  public record Part(int[] rows, double[] load, double cost) implements Serializable {}

  /** Adds up the parts in their order. */
  public GridLoad(Grid grid, Horizon horizon, List<Part> parts) {
    this.grid = grid;
    this.horizon = horizon;
    rows = GridRows.of(grid);
    load = new double[rows.size()];
    for (Part part : parts) {
      vehiclesCost += part.cost;
      for (int k = 0; k < part.rows.length; k++) {
        load[part.rows[k]] += part.load[k];
      }
    }
  }

  /** The net set-points by {@link Grid#row}. */
  public double[] fleetKw() {
    return Arrays.copyOf(load, grid.nodes() * grid.slots());
  }

  /** What the fleet leaves of base load's excess over an export limit, likewise. */
  public double[] curtailKw() {
    double[] kw = new double[grid.nodes() * grid.slots()];
    for (int row = 0; row < kw.length; row++) {
      if (grid.exportExcessKw(row) > 0) {
        double left =
            grid.exportExcessKw(row)
                - load[rows.row(GridRows.Kind.LOWER, rows.node(row), row % grid.slots())];
        kw[row] = left > GridCosts.SLACK_KW ? left : 0;
      }
    }
    return kw;
  }

  /** A site's net import in each slot, as a mean over the part that lies in the horizon. */
  public double[] meterKw(Site site) {
    double[] kw = meteredKw(site);
    Arrays.setAll(kw, slot -> (kw[slot] + site.baseKw()[slot]) / horizon.share(slot));
    return kw;
  }

  private double[] meteredKw(Site site) {
    int first = rows.row(GridRows.Kind.METER, site.node(), 0);
    return Arrays.copyOfRange(load, first, first + grid.slots());
  }

  public Site.Bill bill(Site site) {
    return site.bill(meteredKw(site), horizon);
  }

  /** Of base load alone. */
  public Site.Bill baseBill(Site site) {
    return site.bill(new double[grid.slots()], horizon);
  }

  /** All that is paid because of the fleet. */
  public double bill() {
    double bill = vehiclesCost;
    for (Site site : grid.sites()) {
      double[] kw = meteredKw(site);
      double paidByVehicles =
          IntStream.range(0, kw.length).mapToDouble(slot -> kw[slot] * site.firstPrice(slot)).sum()
              * horizon.slotHours()
              / 1000;
      bill += bill(site).total() - baseBill(site).total() - paidByVehicles;
    }
    return bill;
  }
}
