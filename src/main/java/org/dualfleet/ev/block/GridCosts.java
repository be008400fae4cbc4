package org.dualfleet.ev.block;

import java.util.Arrays;
import java.util.BitSet;
import org.dualfleet.core.problem.Peaks;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.SoftLimits;

/** Works out what each of the {@link GridRows} costs. */
final class GridCosts {
  static final double SLACK_KW = 1e-9;

  private final Grid grid;
  private final GridRows rows;
  private final double[] min;
  private final double[] max;
  private final RowCosts.Kinks kinks;
  private final Peaks peaks;

  private GridCosts(Grid grid, GridRows rows) {
    this.grid = grid;
    this.rows = rows;
    int size = rows.size();
    min = filled(Double.NEGATIVE_INFINITY);
    max = filled(Double.POSITIVE_INFINITY);
    kinks = new RowCosts.Kinks(new double[size], new double[size], new double[size], new BitSet());
    peaks = new Peaks(new int[size], filled(Double.POSITIVE_INFINITY), new double[size]);
    Arrays.fill(peaks.id(), Peaks.NONE);
  }

  static RowCosts of(Grid grid, GridRows rows, Horizon horizon, SoftLimits soft) {
    GridCosts costs = new GridCosts(grid, rows);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.is(GridRows.Kind.UPPER, row)) {
        costs.limitFromAbove(row, soft);
      } else if (rows.is(GridRows.Kind.LOWER, row)) {
        costs.limitFromBelow(row, soft);
      }
    }
    grid.sites().forEach(site -> costs.meter(site, horizon));
    boolean hard = grid.sites().isEmpty() && costs.kinks.penalised().isEmpty();
    boolean flat = grid.sites().stream().allMatch(site -> site.peakPrice() == 0);
    return new RowCosts(
        costs.min, costs.max, SLACK_KW, hard ? null : costs.kinks, flat ? null : costs.peaks);
  }

  private double[] filled(double value) {
    double[] values = new double[rows.size()];
    Arrays.fill(values, value);
    return values;
  }

  private void limitFromAbove(int row, SoftLimits soft) {
    max[row] = grid.fleetMaxKw(row);
    if (soft.reserves(grid, row)) {
      kinks.at()[row] = soft.reserveFromKw(grid, row);
      kinks.above()[row] = soft.reservePerKw();
      kinks.penalised().set(row);
    }
  }

  /**
   * Where base load alone passes an export limit, the fleet adds nothing and is urged to absorb.
   */
  private void limitFromBelow(int row, SoftLimits soft) {
    int gridRow = rows.gridRow(row);
    min[row] = grid.fleetMinKw(gridRow);
    kinks.at()[row] = Math.max(min[row], 0);
    if (soft.curtails(grid, gridRow)) {
      min[row] = 0;
      kinks.below()[row] = -soft.curtailmentPerKw();
      kinks.penalised().set(row);
    }
  }

  /** Beside {@link Site#firstPrice}, the spread is due on the other side of a net load of 0. */
  private void meter(Site site, Horizon horizon) {
    double mwhPerKw = horizon.slotHours() / 1000;
    for (int slot = 0; slot < grid.slots(); slot++) {
      int row = rows.row(GridRows.Kind.METER, site.node(), slot);
      kinks.at()[row] = -site.baseKw()[slot];
      kinks.below()[row] =
          Math.min(site.tariff().sell()[slot] - site.firstPrice(slot), 0) * mwhPerKw;
      kinks.above()[row] = Math.max(site.importPrice(slot) - site.firstPrice(slot), 0) * mwhPerKw;
      if (site.peakPrice() > 0) {
        peaks.id()[row] = site.node();
        peaks.threshold()[row] = site.peakFromKw(slot);
        peaks.price()[row] = site.peakPrice();
      }
    }
  }
}
