package org.dualfleet.ev.block;

import java.io.Serializable;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowCostsBuilder;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.SoftLimits;

/**
 * The rows of one kind at one node: one for each slot.
 *
 * @param node its index in a {@link Grid}
 */
record Line(RowKind kind, int node) implements Serializable {
  /** Of the slots from one to just before another. */
  RowCosts costs(Node of, int from, int until, Horizon horizon, SoftLimits soft) {
    RowCostsBuilder rows = new RowCostsBuilder(until - from, RowKind.SLACK_KW);
    for (int slot = from; slot < until; slot++) {
      kind.addCost(of, slot, horizon, soft, rows);
    }
    return rows.build();
  }
}
