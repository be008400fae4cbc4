package org.dualfleet.verify;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;

/**
 * A vehicle's least cost if it may draw any power up to its rating, even in both directions at
 * once: its term of a dual function. The least cost of reaching each level is convex, and is
 * carried from slot to slot as the lowest level with its cost, and the energy on offer above it at
 * each price.
 */
final class CheapestFlow {
  private final Terms terms;
  private final NavigableMap<Double, Double> kwhByPrice = new TreeMap<>();
  private double levelKwh;
  private double offeredKwh;
  private double cost;

  private CheapestFlow(Terms terms, Prices prices, double wearPerMwh) {
    double[] rowPrices = prices.room();
    this.terms = terms;
    Stay stay = terms.stay;
    levelKwh = stay.initialKwh();
    for (int slot = terms.lead > 0 ? 0 : terms.first; slot < terms.end; slot++) {
      double share = terms.share(slot);
      double mwh = terms.hours / 1000;
      offer(
          share * terms.upKwh,
          stay.powerKw() * mwh * (share * prices.energy().buy()[slot] + rowPrices[slot]));
      if (share == 1) {
        double earned = stay.dischargeKw() * mwh * (prices.energy().sell()[slot] - wearPerMwh + rowPrices[slot]);
        levelKwh -= terms.downKwh;
        cost -= earned;
        offer(terms.downKwh, earned);
      }
      raiseTo(Math.min(stay.minKwh(), stay.initialKwh()), price -> Double.POSITIVE_INFINITY);
      dropAbove(terms.capacityKwh);
    }
  }

  /** With wear and the shortfall's penalty. */
  static double cost(Stay stay, Setting setting, Prices prices) {
    Terms terms = new Terms(stay, setting.horizon());
    return new CheapestFlow(terms, prices, stay.wearPerMwh()).end(setting.penalty().perKwh(), setting.penalty().curvature(terms));
  }

  /**
   * With nothing but the kWh that it ends below its target.
   *
   * @param scarcity in kWh for each MWh of room, likewise summed
   */
  static double shortfallKwh(Stay stay, Setting setting, Prices scarcity) {
    Terms terms = new Terms(stay, setting.horizon());
    return terms.owedKwh
        - terms.dueKwh
        + new CheapestFlow(terms, scarcity, 0).end(1, 0);
  }

  private double end(double perKwh, double curvature) {
    double dueKwh = terms.dueKwh - Terms.MODULATED_SLACK_KWH;
    raiseTo(Math.min(dueKwh, terms.stay.initialKwh()), price -> Double.POSITIVE_INFINITY);
    // An offer is worth taking until the penalty's slope has fallen to its price.
    raiseTo(
        dueKwh, price -> price <= perKwh ? dueKwh : dueKwh - (price - perKwh) / (2 * curvature));
    raiseTo(
        terms.capacityKwh,
        price -> price < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    double missingKwh = Math.max(dueKwh - levelKwh, 0);
    return cost + missingKwh * (perKwh + curvature * missingKwh);
  }

  private void offer(double kwh, double money) {
    if (kwh > 0) {
      kwhByPrice.merge(money / kwh, kwh, Double::sum);
      offeredKwh += kwh;
    }
  }

  /** Takes the cheapest offers up to a level, each no further than its price is worth. */
  private void raiseTo(double mostKwh, DoubleUnaryOperator worthKwh) {
    while (!kwhByPrice.isEmpty()) {
      double price = kwhByPrice.firstKey();
      double wanted = Math.min(mostKwh, worthKwh.applyAsDouble(price)) - levelKwh;
      if (wanted < Terms.SLACK_KWH / 1000) {
        return;
      }
      double kwh = take(kwhByPrice.pollFirstEntry(), wanted);
      levelKwh += kwh;
      cost += price * kwh;
    }
  }

  private void dropAbove(double mostKwh) {
    while (levelKwh + offeredKwh > mostKwh + Terms.SLACK_KWH / 1000 && !kwhByPrice.isEmpty()) {
      take(kwhByPrice.pollLastEntry(), levelKwh + offeredKwh - mostKwh);
    }
  }

  /** Puts back what is not wanted of an offer, and returns the rest. */
  private double take(Map.Entry<Double, Double> offer, double wantedKwh) {
    double kwh = Math.min(offer.getValue(), wantedKwh);
    if (kwh < offer.getValue()) {
      kwhByPrice.put(offer.getKey(), offer.getValue() - kwh);
    }
    offeredKwh -= kwh;
    return kwh;
  }
}
