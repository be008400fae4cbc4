package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * The grid's nodes and their limits in every slot.
 *
 * <p>Nodes are numbered depth first, siblings by name, so a subtree is a range of numbers and the
 * numbering does not depend on the order of the input. The arrays of power are indexed by {@link
 * #row}; an absent limit is infinite.
 *
 * @param parents for each node its parent, or {@link #NO_PARENT}
 */
public record Grid(
    String[] names, int[] parents, int slots, double[] maxKw, double[] minKw, double[] baseKw)
    implements Serializable {
  public static final int NO_PARENT = -1;

  /** The most nodes times slots: 20,000 feeders for four days of quarter hours. */
  public static final int MAX_ROWS = 8_000_000;

  public int nodes() {
    return names.length;
  }

  public int row(int node, int slot) {
    return node * slots + slot;
  }

  /** The most net power that the fleet may draw: none where base load alone passes the limit. */
  public double fleetMaxKw(int row) {
    return Math.max(maxKw[row] - baseKw[row], 0);
  }

  /** The least net power that the fleet must draw; negative where it may feed back. */
  public double fleetMinKw(int row) {
    return minKw[row] - baseKw[row];
  }
}
