package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.BitSet;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.ShadowPrices;

/** The prices that prove the bound, at the nodes of a block or at the shared ones. */
public final class GridPrices implements Serializable {
  private static final long serialVersionUID = 1;

  final BitSet heldElsewhere;
  final Horizon horizon;
  private final GridRows rows;
  private final double[] prices;

  GridPrices(GridRows rows, BitSet heldElsewhere, Horizon horizon, double[] prices) {
    this.rows = rows;
    this.heldElsewhere = heldElsewhere;
    this.horizon = horizon;
    this.prices = prices;
  }

  public Grid grid() {
    return rows.grid;
  }

  public ShadowPrices at(NodeOutcome outcome) {
    return rows.shadowPrices(outcome.node(), outcome.index(), prices, horizon);
  }

  /** μ − λ of a node, for one kW through each slot. */
  double[] limits(int index) {
    double[] limits = rows.slice(prices, RowKind.UPPER, index);
    int lower = rows.firstRow(RowKind.LOWER, index);
    for (int slot = 0; lower != GridRows.NONE && slot < limits.length; slot++) {
      limits[slot] += prices[lower + slot];
    }
    return limits;
  }
}
