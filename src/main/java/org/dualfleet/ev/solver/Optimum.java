package org.dualfleet.ev.solver;

/**
 * A stay's part of the optimum of a convex inner problem.
 *
 * @param kw the net power in each slot
 * @param leastPrice with {@code mostPrice}, the prices of a kW in the slot at which that power is
 *     the best if the rows charge nothing else
 */
public record Optimum(double[] kw, double[] leastPrice, double[] mostPrice) {
  public double nearestPrice(int slot, double price) {
    return Math.max(leastPrice[slot], Math.min(price, mostPrice[slot]));
  }
}
