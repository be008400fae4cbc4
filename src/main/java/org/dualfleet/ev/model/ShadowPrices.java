package org.dualfleet.ev.model;

import java.util.Arrays;

/**
 * The multipliers as a run stores them: per MWh, by {@link Grid#row}.
 *
 * @param limits μ − λ
 * @param meters what one more MWh at a site's meter costs, with fee and peak; NaN at other nodes
 */
public record ShadowPrices(double[] limits, double[] meters) {
  public static ShadowPrices none(Grid grid) {
    double[] meters = new double[grid.nodes() * grid.slots()];
    Arrays.fill(meters, Double.NaN);
    return new ShadowPrices(new double[meters.length], meters);
  }
}
