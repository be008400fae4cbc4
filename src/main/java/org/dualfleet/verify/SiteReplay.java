package org.dualfleet.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/**
 * One site's bill, from the energy of the replayed vehicles below it, and its term of the bound.
 */
record SiteReplay(Site site, Horizon horizon) {
  /** The figures of {@link SiteRow#METER}. */
  private double[] meter(double[] fleetKwh) {
    double[] figures = new double[SiteRow.METER.size()];
    for (int slot = 0; slot < fleetKwh.length; slot++) {
      double kwh = site.baseKw()[slot] * horizon.slotHours() + fleetKwh[slot];
      double bought = Math.max(kwh, 0);
      double sold = Math.max(-kwh, 0);
      figures[0] += bought;
      figures[1] += sold;
      figures[2] += (bought * top(slot) - sold * site.tariff().sell()[slot]) / 1000;
      figures[3] += bought * site.feePerMwh()[slot] / 1000;
      figures[4] = Math.max(figures[4], kwh / horizon.slotHours() + earlierKw(slot));
    }
    figures[5] = site.peakPrice() * Math.max(figures[4] - site.paidKw(), 0);
    return figures;
  }

  private double top(int slot) {
    return site.tariff().buy()[slot] + site.feePerMwh()[slot];
  }

  /** What exports fetch beyond that. */
  private double premium(int slot) {
    return Math.max(site.tariff().sell()[slot] - top(slot), 0);
  }

  private double earlierKw(int slot) {
    return slot == 0 ? site.earlierKw() : 0;
  }

  private double bill(double[] fleetKwh) {
    double[] figures = meter(fleetKwh);
    return figures[2] + figures[5];
  }

  private double baseBill() {
    return bill(new double[horizon.slots()]);
  }

  /** What the fleet adds to the bill, beyond what its vehicles' own costs have. */
  double beyondVehicles(double[] fleetKwh, int node, Setting setting) {
    return bill(fleetKwh)
        - baseBill()
        - IntStream.range(0, fleetKwh.length)
            .mapToDouble(slot -> fleetKwh[slot] * setting.price(node, slot, true) / 1000)
            .sum();
  }

  void compare(String name, List<SiteRow> rows, Tally below, Breaches breaches) {
    String place = "sites, '" + name + "'";
    if (rows.size() != 1) {
      breaches.add(place, rows.isEmpty() ? "has no row" : "has " + rows.size() + " rows");
      return;
    }
    Map<String, Double> expected =
        new HashMap<>(
            Map.of(
                "base_cost",
                baseBill(),
                "earlier_peak_kw",
                site.paidKw(),
                "earlier_slot_kwh",
                site.earlierKw() * horizon.slotHours()));
    double[] scheduled = meter(below.kwh);
    double[] uncontrolled = meter(below.uncontrolledKwh);
    for (int k = 0; k < scheduled.length; k++) {
      expected.put(SiteRow.METER.get(k), scheduled[k]);
      expected.put("uncontrolled_" + SiteRow.METER.get(k), uncontrolled[k]);
    }
    expected.forEach(
        (column, value) ->
            breaches.compare(place, column, rows.get(0).get(column), value, "the replay gives"));
  }

  /**
   * Meter prices near the stored ones that prove a bound: none under what exports fetch without a
   * premium, and no more above the import price, in all, than the peak costs.
   */
  double[] admissible(double[] stored) {
    double forPeak =
        IntStream.range(0, stored.length)
                .mapToDouble(slot -> Math.max(stored[slot] - top(slot), 0))
                .sum()
            * horizon.slotHours()
            / 1000;
    double kept = forPeak > site.peakPrice() ? site.peakPrice() / forPeak : 1;
    return IntStream.range(0, stored.length)
        .mapToDouble(
            slot ->
                stored[slot] > top(slot)
                    ? top(slot) + kept * (stored[slot] - top(slot))
                    : Math.max(stored[slot], site.tariff().sell()[slot] - premium(slot)))
        .toArray();
  }

  /** What vehicles pay in the dual function: all that they feed back earns any premium. */
  Tariff tariff(double[] prices) {
    double[] sell = new double[prices.length];
    Arrays.setAll(sell, slot -> prices[slot] + premium(slot));
    return new Tariff(prices, sell);
  }

  /** The least that its bill, less the fleet's energy at that tariff, can be. */
  double dualTerm(double[] prices) {
    double sum = 0;
    for (int slot = 0; slot < prices.length; slot++) {
      sum +=
          prices[slot] * site.baseKw()[slot]
              + premium(slot) * Math.min(site.baseKw()[slot], 0)
              - Math.max(prices[slot] - top(slot), 0) * (site.paidKw() - earlierKw(slot));
    }
    return sum * horizon.slotHours() / 1000 - baseBill();
  }
}
