package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.List;

/**
 * The grid's nodes and their limits in every slot.
 *
 * <p>Nodes are numbered depth first, siblings by name, so a subtree is a range of numbers and the
 * numbering does not depend on the order of the input. The arrays of power are indexed by {@link
 * #row}; an absent limit is infinite.
 *
 * @param parents for each node its parent, or {@link #NO_PARENT}
 * @param sites in the order of their nodes; none lies below another
 */
public record Grid(
    String[] names,
    int[] parents,
    int slots,
    double[] maxKw,
    double[] minKw,
    double[] baseKw,
    List<Site> sites)
    implements Serializable {
  public static final int NO_PARENT = -1;
  public static final int NO_SITE = -1;

  /** The most nodes times slots: 20,000 feeders for four days of quarter hours. */
  public static final int MAX_ROWS = 8_000_000;

  /** With no sites. */
  public Grid(
      String[] names, int[] parents, int slots, double[] maxKw, double[] minKw, double[] baseKw) {
    this(names, parents, slots, maxKw, minKw, baseKw, List.of());
  }

  public Grid withSites(List<Site> others) {
    return new Grid(names, parents, slots, maxKw, minKw, baseKw, others);
  }

  /** For each node the place in {@link #sites} of the one at or above it, or {@link #NO_SITE}. */
  public int[] siteOfNodes() {
    int[] siteOf = new int[nodes()];
    for (int node = 0, next = 0; node < siteOf.length; node++) {
      boolean isSite = next < sites.size() && sites.get(next).node() == node;
      siteOf[node] = isSite ? next++ : parents[node] == NO_PARENT ? NO_SITE : siteOf[parents[node]];
    }
    return siteOf;
  }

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

  /** By how much base load alone passes an export limit, which is a lower limit of at most 0. */
  public double exportExcessKw(int row) {
    return minKw[row] <= 0 ? Math.max(fleetMinKw(row), 0) : 0;
  }
}
