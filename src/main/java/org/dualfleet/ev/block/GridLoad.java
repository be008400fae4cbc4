package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.SoftLimits;

/** What the plans do to the nodes of a block, or to the shared ones. */
public final class GridLoad implements Serializable {
  private static final long serialVersionUID = 1;

  private final GridRows rows;
  private final BitSet heldElsewhere;
  private final Horizon horizon;
  private final SoftLimits soft;
  private final double[] scheduled;
  private final double[] uncontrolled;

  /** A block's share of the load on the driver's rows. */
  public record Part(int[] rows, double[] scheduled, double[] uncontrolled)
      implements Serializable {}

  GridLoad(
      GridRows rows,
      BitSet heldElsewhere,
      Horizon horizon,
      SoftLimits soft,
      double[] scheduled,
      double[] uncontrolled) {
    this.rows = rows;
    this.heldElsewhere = heldElsewhere;
    this.horizon = horizon;
    this.soft = soft;
    this.scheduled = scheduled;
    this.uncontrolled = uncontrolled;
  }

  Part part(int[] sharedRows) {
    return new Part(
        sharedRows,
        Arrays.copyOf(scheduled, sharedRows.length),
        Arrays.copyOf(uncontrolled, sharedRows.length));
  }

  /** Those whose whole load this is. */
  public Stream<NodeOutcome> nodes() {
    return IntStream.range(0, rows.grid.size())
        .filter(index -> !heldElsewhere.get(index))
        .mapToObj(
            k ->
                new NodeOutcome(
                    rows.grid.node(k), k, horizon, soft, at(k, scheduled), at(k, uncontrolled)));
  }

  private NodeOutcome.Load at(int node, double[] load) {
    return new NodeOutcome.Load(
        rows.slice(load, RowKind.UPPER, node),
        rows.slice(load, RowKind.LOWER, node),
        rows.slice(load, RowKind.METER, node));
  }
}
