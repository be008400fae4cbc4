package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * The limits that give way at a penalty: room that is kept free for vehicles not yet known, in
 * every slot after the first, and export limits that base load alone passes. Either costs more than
 * any price can save, and less than a shortfall. Penalties are for one kW through a slot.
 *
 * @param reserve the share of each node's room
 * @param curtailmentPerKw infinite if export limits are hard
 */
public record SoftLimits(double reserve, double reservePerKw, double curtailmentPerKw)
    implements Serializable {
  public static final SoftLimits NONE = new SoftLimits(0, 0, Double.POSITIVE_INFINITY);

  /** How many times the highest price each costs. */
  private static final double RESERVE = 10;

  private static final double CURTAILMENT = 100;

  public static SoftLimits of(double reserve, Shortfall shortfall, Horizon horizon) {
    double highest = shortfall.highestPricePerKwh() * horizon.slotHours();
    return new SoftLimits(reserve, RESERVE * highest, CURTAILMENT * highest);
  }

  public boolean reserves(Node node, int slot) {
    return reserve > 0 && slot > 0 && Double.isFinite(node.fleetMaxKw(slot));
  }

  /** The fleet's load at which the reserve begins. What a lower limit demands is not in it. */
  public double reserveFromKw(Node node, int slot) {
    return Math.max((1 - reserve) * node.fleetMaxKw(slot), node.fleetMinKw(slot));
  }

  /** For the fleet's load in a slot. */
  public double reservePenalty(Node node, int slot, double fleetKw) {
    return reserves(node, slot)
        ? reservePerKw * Math.max(fleetKw - reserveFromKw(node, slot), 0)
        : 0;
  }

  public boolean curtails(Node node, int slot) {
    return Double.isFinite(curtailmentPerKw) && node.exportExcessKw(slot) > 0;
  }

  public double curtailmentPenalty(double curtailKw) {
    return curtailKw > 0 ? curtailKw * curtailmentPerKw : 0;
  }
}
