package org.dualfleet.ev.block;

import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Shortfall;

/**
 * Candidates for the prices of the {@link EnergyBound}, in kWh missed for each kWh of room. They
 * are made from the shadow prices, which lie near the shortfall's price where room is scarce and
 * near 0 elsewhere. There are several <i>ways</i> to make them.
 */
final class Scarcity {
  /** What a path's price must be, as a share of the shortfall's, to count as scarce. */
  private static final double[] SCARCE = {0.1, 0.5, 0.9};

  /** Or else it is raised by this much, for the energy's own price that it lacks, and clipped. */
  private static final double[] LIFTS = {0.98, 1.005, 1.05};

  /** A price up to this share of the shortfall's is about money, and counts as none. */
  private static final double ORDINARY = 0.01;

  static final int WAYS = SCARCE.length + LIFTS.length;

  /** In place of a node. */
  static final int NONE = -1;

  /** For each node the highest one at or above it that has a price, or {@link #NONE}. */
  final int[] top;

  private final int[] parents;
  private final double efficiency;
  private final double[] none;

  /** For each node and slot, the sum of the shadow prices at and above it, as such a share. */
  private final double[][] shares;

  /**
   * Adds up the paths.
   *
   * @param efficiency the best of any charger: no kWh of room is worth more
   */
  Scarcity(GridPrices prices, Shortfall shortfall, double efficiency) {
    this.efficiency = efficiency;
    parents = prices.grid().parents();
    none = new double[prices.horizon.slots()];
    shares = new double[parents.length][];
    top = new int[parents.length];
    double perKw = shortfall.perKwh() * prices.horizon.slotHours();
    for (int node = 0; node < parents.length; node++) {
      double[] own = prices.limits(node);
      double[] above = above(node);
      boolean priced = false;
      for (int slot = 0; slot < own.length; slot++) {
        boolean scarce = own[slot] / perKw > ORDINARY;
        own[slot] = above[slot] + (scarce ? own[slot] / perKw : 0);
        priced |= scarce;
      }
      shares[node] = priced ? own : above;
      int higher = parents[node] == Node.NO_PARENT ? NONE : top[parents[node]];
      top[node] = higher == NONE && priced ? node : higher;
    }
  }

  private double[] above(int node) {
    return parents[node] == Node.NO_PARENT ? none : shares[parents[node]];
  }

  /** The sum of the prices at and above a node. */
  double pathPrice(int way, int node, int slot) {
    return made(way, shares[node][slot]);
  }

  double price(int way, int node, int slot) {
    return pathPrice(way, node, slot) - made(way, above(node)[slot]);
  }

  private double made(int way, double share) {
    if (way < SCARCE.length) {
      return share > SCARCE[way] * efficiency ? efficiency : 0;
    }
    return Math.min(LIFTS[way - SCARCE.length] * share, efficiency);
  }
}
