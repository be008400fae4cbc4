package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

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

  public boolean reserves(Grid grid, int row) {
    return reserve > 0 && row % grid.slots() > 0 && Double.isFinite(grid.fleetMaxKw(row));
  }

  /** The fleet's load at which the reserve begins. What a lower limit demands is not in it. */
  public double reserveFromKw(Grid grid, int row) {
    return Math.max((1 - reserve) * grid.fleetMaxKw(row), grid.fleetMinKw(row));
  }

  /** For the fleet's load by {@link Grid#row}. */
  public double reservePenalty(Grid grid, double[] fleetKw) {
    return IntStream.range(0, fleetKw.length)
        .filter(row -> reserves(grid, row))
        .mapToDouble(row -> reservePerKw * Math.max(fleetKw[row] - reserveFromKw(grid, row), 0))
        .sum();
  }

  public boolean curtails(Grid grid, int row) {
    return Double.isFinite(curtailmentPerKw) && grid.exportExcessKw(row) > 0;
  }

  /** For what is curtailed by {@link Grid#row}. */
  public double curtailmentPenalty(double[] curtailKw) {
    return Arrays.stream(curtailKw).filter(kw -> kw > 0).map(kw -> kw * curtailmentPerKw).sum();
  }
}
