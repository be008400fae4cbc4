package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Room that is kept free for vehicles not yet known, in every slot after the first. Using it costs
 * more than any price can save, and less than a shortfall.
 *
 * @param share of each node's room
 * @param perKw the penalty for one kW of it through a slot
 */
public record Reserve(double share, double perKw) implements Serializable {
  public static final Reserve NONE = new Reserve(0, 0);

  /** How many times the highest price it costs. */
  private static final double TIMES_PRICE = 10;

  public static Reserve of(double share, Shortfall shortfall, Horizon horizon) {
    return new Reserve(share, TIMES_PRICE * shortfall.highestPricePerKwh() * horizon.slotHours());
  }

  public static boolean appliesTo(Grid grid, int row) {
    return row % grid.slots() > 0 && Double.isFinite(grid.fleetMaxKw(row));
  }

  /** The fleet's load at which it begins. What a lower limit demands is not in it. */
  public double startKw(Grid grid, int row) {
    return Math.max((1 - share) * grid.fleetMaxKw(row), grid.fleetMinKw(row));
  }

  /** For the fleet's load by {@link Grid#row}. */
  public double penalty(Grid grid, double[] fleetKw) {
    return IntStream.range(0, share == 0 ? 0 : fleetKw.length)
        .filter(row -> appliesTo(grid, row))
        .mapToDouble(row -> perKw * Math.max(fleetKw[row] - startKw(grid, row), 0))
        .sum();
  }
}
