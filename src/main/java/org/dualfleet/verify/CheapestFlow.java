package org.dualfleet.verify;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.dualfleet.ev.model.Stay;

/**
 * A vehicle's least cost if it may draw any power up to its rating, even in both directions at
 * once: its term of a dual function. The least cost of reaching each level is convex, and is
 * carried from slot to slot as the lowest level with its cost, and the energy on offer above it at
 * each price.
 */
final class CheapestFlow {

  private final NavigableMap<Double, Double> kwhByPrice = new TreeMap<>();
  private double levelKwh;
  private double offeredKwh;
  private double cost;

  private CheapestFlow() {}

  private void stay(Terms terms, Prices prices, double wearPerMwh) {

    Stay stay = terms.stay;
    for (int slot = terms.lead > 0 ? 0 : terms.first; slot < terms.end; slot++) {
      double share = terms.share(slot);
      double[] rowPrices = share < terms.horizon.share(slot) ? prices.partRoom() : prices.room();
      double mwh = terms.hours / 1000;
      offer(
          share * terms.upKwh,
          stay.powerKw() * mwh * (share * prices.energy().buy()[slot] + rowPrices[slot]));
      if (share == 1) {
        double earned =
            stay.dischargeKw()
                * mwh
                * (prices.energy().sell()[slot] - wearPerMwh + rowPrices[slot]);
        levelKwh -= terms.downKwh;
        cost -= earned;
        offer(terms.downKwh, earned);
      }
      raiseTo(Math.min(stay.minKwh(), stay.initialKwh()), price -> Double.POSITIVE_INFINITY);
      dropAbove(terms.capacityKwh);
    }
  }

  /** Of stays that trips link, with wear and the shortfall's penalty. The prices are by node. */
  static double cost(List<Stay> stays, Setting setting, IntFunction<Prices> prices) {
    List<Terms> chain = Terms.of(stays, setting);
    Penalty penalty = setting.penalty();
    return through(chain, prices, 1, penalty.beforeTrip())
        .end(chain, penalty.perKwh(), penalty.curvature(chain.get(chain.size() - 1)));
  }

  /** With nothing but the kWh that they end below their targets, and prices in kWh for each MWh. */
  static double shortfallKwh(List<Stay> stays, Setting setting, IntFunction<Prices> scarcity) {
    List<Terms> chain = Terms.of(stays, setting);
    return chain.stream().mapToDouble(terms -> terms.owedKwh - terms.dueKwh).sum()
        + through(chain, scarcity, 0, 1).end(chain, 1, 0);
  }

  private static CheapestFlow through(
      List<Terms> chain, IntFunction<Prices> prices, double wearWeight, double missingPerKwh) {
    CheapestFlow flow = new CheapestFlow();
    flow.levelKwh = chain.get(0).stay.initialKwh();
    for (Terms terms : chain) {
      flow.stay(terms, prices.apply(terms.stay.node()), wearWeight * terms.stay.wearPerMwh());
      if (!Double.isNaN(terms.tripKwh)) {
        flow.trip(terms, missingPerKwh);
      }
    }
    return flow;
  }

  /**
   * What is missing counts as bought. Of what is left after the trip, the due part may be dropped.
   */
  private void trip(Terms terms, double missingPerKwh) {
    double dueKwh = terms.dueKwh - Terms.MODULATED_SLACK_KWH;
    offer(dueKwh, dueKwh * missingPerKwh);
    raiseTo(dueKwh, price -> Double.POSITIVE_INFINITY);
    dropAbove(terms.capacityKwh);
    levelKwh -= dueKwh - terms.stay.minKwh();
    offer(terms.afterTrip(dueKwh) - terms.stay.minKwh(), 0);
    dropAbove(terms.capacityKwh);
  }

  private double end(List<Terms> chain, double perKwh, double curvature) {
    Terms terms = chain.get(chain.size() - 1);
    double dueKwh = terms.dueKwh - Terms.MODULATED_SLACK_KWH;
    if (chain.size() == 1) {
      raiseTo(Math.min(dueKwh, terms.stay.initialKwh()), price -> Double.POSITIVE_INFINITY);
    }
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
