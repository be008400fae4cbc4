package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A node's multipliers as a run stores them: per MWh, in each slot.
 *
 * @param max μ, of the upper limit
 * @param min λ, of the lower one
 * @param meter what one more MWh at a site's meter costs, with fee and peak; NaN at other nodes
 */
public record ShadowPrices(double[] max, double[] min, double[] meter) implements Serializable {
  public static ShadowPrices none(int slots) {
    double[] meter = new double[slots];
    Arrays.fill(meter, Double.NaN);
    return new ShadowPrices(new double[slots], new double[slots], meter);
  }

  /** Adds to μ or, if the price is negative, to λ. */
  public void add(int slot, double price) {
    (price > 0 ? max : min)[slot] += Math.abs(price);
  }

  /** μ − λ. */
  public double limit(int slot) {
    return max[slot] - min[slot];
  }

  /**
   * With μ and λ set off against each other. That lowers the dual function only where a vehicle
   * pays μ alone: at a modulated charger, in a slot that it has part of.
   */
  public ShadowPrices netted() {
    ShadowPrices net = new ShadowPrices(new double[max.length], new double[max.length], meter);
    IntStream.range(0, max.length).forEach(slot -> net.add(slot, limit(slot)));
    return net;
  }
}
