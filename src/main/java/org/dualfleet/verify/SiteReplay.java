package org.dualfleet.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/**
 * One site's bill, from the energy of the replayed vehicles below it, and its term of the bound.
 */
record SiteReplay(Site site, Horizon horizon) {
  private static final String REPLAY = "the replay gives";

  /** The figures of {@link SiteRow#METER}. */
  private double[] meter(double[] fleetKwh) {
    double[] figures = new double[SiteRow.METER.size()];
    for (int slot = 0; slot < fleetKwh.length; slot++) {
      double spiltKwh =
          site.spillKw()[slot] > 0
              ? Math.max(site.spillKw()[slot] * horizon.slotHours() - fleetKwh[slot], 0)
              : 0;
      double kwh = site.baseKw()[slot] * horizon.slotHours() + fleetKwh[slot] + spiltKwh;
      double bought = Math.max(kwh, 0);
      double sold = Math.max(-kwh, 0);
      figures[0] += bought;
      figures[1] += sold;
      figures[2] += (bought * top(slot) - sold * site.tariff().sell()[slot]) / 1000;
      figures[3] += bought * site.feePerMwh()[slot] / 1000;
    }
    double[] peaksKw = peaksKw(fleetKwh);
    for (int peak = 0; peak < peaksKw.length; peak++) {
      figures[4] = Math.max(figures[4], peaksKw[peak]);
      figures[5] += peakCost(peak, peaksKw[peak]);
    }
    return figures;
  }

  private double[] peaksKw(double[] fleetKwh) {
    double[] highest = new double[site.peaks().size()];
    for (int slot = 0; slot < fleetKwh.length; slot++) {
      double kw = site.baseKw()[slot] + fleetKwh[slot] / horizon.slotHours() + earlierKw(slot);
      highest[site.peakOf()[slot]] = Math.max(highest[site.peakOf()[slot]], kw);
    }
    return highest;
  }

  private double peakCost(int peak, double kw) {
    return site.peaks().get(peak).price() * Math.max(kw - site.paidKw(peak), 0);
  }

  private double top(int slot) {
    return site.tariff().buy()[slot] + site.feePerMwh()[slot];
  }

  /** What exports fetch beyond that. */
  private double premium(int slot) {
    return Math.max(site.tariff().sell()[slot] - top(slot), 0);
  }

  /** What they fetch without it. */
  double bottom(int slot) {
    return Math.min(site.tariff().sell()[slot], top(slot));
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
                site.paidAtStartKw(),
                "earlier_slot_kwh",
                site.earlierKw() * horizon.slotHours()));
    double[] scheduled = meter(below.kwh);
    double[] uncontrolled = meter(below.uncontrolledKwh);
    for (int k = 0; k < scheduled.length; k++) {
      expected.put(SiteRow.METER.get(k), scheduled[k]);
      expected.put("uncontrolled_" + SiteRow.METER.get(k), uncontrolled[k]);
    }
    expected.forEach(
        (column, value) -> breaches.compare(place, column, rows.get(0).get(column), value, REPLAY));
  }

  void comparePeaks(String name, List<PeakRow> rows, Tally below, Breaches breaches) {
    int expected = site.hasDemandCharge() ? site.peaks().size() : 0;
    if (rows.size() != expected) {
      breaches.add(
          "peaks, '" + name + "'",
          "has %d rows, but the site has %d peaks".formatted(rows.size(), expected));
      return;
    }
    double[] peaksKw = peaksKw(below.kwh);
    for (int k = 0; k < expected; k++) {
      Peak peak = site.peaks().get(k);
      String place =
          "peaks, '%s' at a peak_price of %s".formatted(name, Breaches.number(peak.price()));
      PeakRow row = rows.stream().filter(each -> isOf(each, peak)).findFirst().orElse(null);
      if (row == null) {
        breaches.add(place, "has no row with its period_start and stated_peak_kw");
      } else {
        breaches.compare(place, "earlier_peak_kw", row.earlierKw(), site.paidKw(k), REPLAY);
        breaches.compare(place, "peak_kw", row.peakKw(), peaksKw[k], REPLAY);
        breaches.compare(place, "peak_cost", row.cost(), peakCost(k, peaksKw[k]), REPLAY);
      }
    }
  }

  private static boolean isOf(PeakRow row, Peak peak) {
    return row.price() == peak.price()
        && row.statedKw() == peak.statedKw()
        && (Double.isFinite(row.periodStart()) ? row.periodStart() : Peak.ONE_PERIOD)
            == peak.periodStart();
  }

  /**
   * Meter prices near the stored ones that prove a bound: none under what a first MWh fetches, and
   * over the slots of each peak no more above the import price, in all, than that peak costs.
   */
  double[] admissible(double[] stored) {
    double[] forPeaks = new double[site.peaks().size()];
    for (int slot = 0; slot < stored.length; slot++) {
      forPeaks[site.peakOf()[slot]] +=
          Math.max(stored[slot] - top(slot), 0) * horizon.slotHours() / 1000;
    }
    double[] prices = new double[stored.length];
    for (int slot = 0; slot < stored.length; slot++) {
      double forPeak = forPeaks[site.peakOf()[slot]];
      double kept = forPeak > site.peak(slot).price() ? site.peak(slot).price() / forPeak : 1;
      double sell = bottom(slot);
      prices[slot] =
          stored[slot] > top(slot)
              ? top(slot) + kept * (stored[slot] - top(slot))
              : Math.max(stored[slot], site.spillKw()[slot] > 0 ? Math.min(sell, 0) : sell);
    }
    return prices;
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
      double baseKw = site.baseKw()[slot];
      // At a price under what exports fetch, the least is where it exports all that it may.
      sum +=
          prices[slot] * baseKw
              + premium(slot) * Math.min(baseKw + site.spillKw()[slot], 0)
              + Math.max(bottom(slot) - prices[slot], 0) * (baseKw + site.spillKw()[slot])
              - Math.max(prices[slot] - top(slot), 0)
                  * (site.paidKw(site.peakOf()[slot]) - earlierKw(slot));
    }
    return sum * horizon.slotHours() / 1000 - baseBill();
  }
}
