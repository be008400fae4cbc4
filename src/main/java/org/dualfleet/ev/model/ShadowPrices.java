package org.dualfleet.ev.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The multipliers as a run stores them: per MWh, by {@link Grid#row}.
 *
 * @param max μ, of the upper limits
 * @param min λ, of the lower ones
 * @param meters what one more MWh at a site's meter costs, with fee and peak; NaN at other nodes
 */
public record ShadowPrices(double[] max, double[] min, double[] meters) {
  public static ShadowPrices none(Grid grid) {
    double[] meters = new double[grid.nodes() * grid.slots()];
    Arrays.fill(meters, Double.NaN);
    return new ShadowPrices(new double[meters.length], new double[meters.length], meters);
  }

  /** Adds to μ or, if the price is negative, to λ. */
  public void add(int row, double price) {
    (price > 0 ? max : min)[row] += Math.abs(price);
  }

  /** μ − λ. */
  public double[] limits() {
    return IntStream.range(0, max.length).mapToDouble(row -> max[row] - min[row]).toArray();
  }

  /**
   * With μ and λ set off against each other. That lowers the dual function only where a vehicle
   * pays μ alone: at a modulated charger, in a slot that it has part of.
   */
  public ShadowPrices netted() {
    ShadowPrices net = new ShadowPrices(new double[max.length], new double[max.length], meters);
    IntStream.range(0, max.length).forEach(row -> net.add(row, max[row] - min[row]));
    return net;
  }
}
