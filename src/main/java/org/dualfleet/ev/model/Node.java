package org.dualfleet.ev.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A node of the grid, with its limits in every slot. An absent limit is infinite.
 *
 * <p>Nodes are numbered depth first, siblings by name, so a subtree is a range of numbers and the
 * numbering does not depend on the order of the input.
 *
 * @param parent a number, or {@link #NO_PARENT}
 * @param site null if it has no meter; no site lies below another
 * @param earlier the shadow prices of the run before, from which a re-plan starts
 */
public record Node(
    int number,
    int parent,
    String name,
    double[] maxKw,
    double[] minKw,
    double[] baseKw,
    @Nullable Site site,
    ShadowPrices earlier)
    implements Serializable {
  public static final int NO_PARENT = -1;

  /** Of a first run. */
  public Node(
      int number,
      int parent,
      String name,
      double[] maxKw,
      double[] minKw,
      double[] baseKw,
      @Nullable Site site) {
    this(number, parent, name, maxKw, minKw, baseKw, site, ShadowPrices.none(maxKw.length));
  }

  /** This node, with what it carries from the run before. */
  public Node continued(@Nullable Site meter, ShadowPrices prices) {
    return new Node(number, parent, name, maxKw, minKw, baseKw, meter, prices);
  }

  public int slots() {
    return maxKw.length;
  }

  /** The most net power that the fleet may draw: none where base load alone passes the limit. */
  public double fleetMaxKw(int slot) {
    return Math.max(maxKw[slot] - baseKw[slot], 0);
  }

  /** The least net power that the fleet must draw; negative where it may feed back. */
  public double fleetMinKw(int slot) {
    return minKw[slot] - baseKw[slot];
  }

  /** By how much base load alone passes an export limit, which is a lower limit of at most 0. */
  public double exportExcessKw(int slot) {
    return minKw[slot] <= 0 ? Math.max(fleetMinKw(slot), 0) : 0;
  }
}
