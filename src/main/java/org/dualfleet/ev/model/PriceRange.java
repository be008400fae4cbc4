package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;

/**
 * How high prices go, over any number of sites. Penalties are measured in these.
 *
 * @param highestPerMwh the largest magnitude of any price, with fees
 * @param typicalPerKw the highest mean price of one kW through a slot, with a peak's spread over
 *     all slots
 */
public record PriceRange(double highestPerMwh, double typicalPerKw, double peakPrice)
    implements Serializable {
  public static final PriceRange NONE = new PriceRange(0, 0, 0);

  public static PriceRange of(Tariff tariff, Horizon horizon) {
    return of(slot -> tariff.buy()[slot], tariff.sell(), 0, horizon);
  }

  public static PriceRange of(Node node, Horizon horizon) {
    Site site = node.site();
    return site == null
        ? NONE
        : of(site::importPrice, site.tariff().sell(), site.peakPrice(), horizon);
  }

  private static PriceRange of(
      IntToDoubleFunction buy, double[] sell, double peakPrice, Horizon horizon) {
    double highest = 0;
    double sum = 0;
    for (int slot = 0; slot < sell.length; slot++) {
      double price = Math.abs(buy.applyAsDouble(slot));
      highest = Math.max(highest, Math.max(price, Math.abs(sell[slot])));
      sum += price;
    }
    return new PriceRange(
        highest, (sum * horizon.slotHours() / 1000 + peakPrice) / sell.length, peakPrice);
  }

  public PriceRange or(PriceRange other) {
    return new PriceRange(
        Math.max(highestPerMwh, other.highestPerMwh),
        Math.max(typicalPerKw, other.typicalPerKw),
        Math.max(peakPrice, other.peakPrice));
  }
}
