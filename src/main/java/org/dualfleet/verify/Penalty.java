package org.dualfleet.verify;

import java.io.Serializable;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;

/** What cost and bound charge for ending below the due level, as docs/method.md defines it. */
record Penalty(double perKwh) implements Serializable {
  static Penalty of(Tariff tariff, List<Site> sites, Horizon horizon) {
    double highest = 0;
    double peakPrice = 0;
    for (int slot = 0; slot < tariff.buy().length; slot++) {
      highest =
          Math.max(highest, Math.max(Math.abs(tariff.buy()[slot]), Math.abs(tariff.sell()[slot])));
      for (Site site : sites) {
        highest = Math.max(highest, Math.abs(site.tariff().buy()[slot] + site.feePerMwh()[slot]));
        highest = Math.max(highest, Math.abs(site.tariff().sell()[slot]));
        peakPrice = Math.max(peakPrice, site.peakPrice());
      }
    }
    return new Penalty(
        200 * (highest > 0 ? highest : 1) / 1000 + 20 * peakPrice / horizon.slotHours());
  }

  double curtailmentPerMwh() {
    return 1000 * perKwh / 2;
  }

  /** What using the reserve costs. */
  double reservePerMwh() {
    return 1000 * perKwh / 20;
  }

  /** At a modulated charger, the penalty is {@code perKwh · s + curvature · s²}. */
  double curvature(Terms terms) {
    return 0.02 * perKwh / Math.max(terms.dueKwh - terms.stay.initialKwh(), terms.upKwh);
  }

  /** Before a trip it is this for each kWh. */
  double beforeTrip() {
    return 1.04 * perKwh;
  }

  /** Infinite at an on/off charger that is short and has less than it came with. */
  double at(Terms terms, double finalKwh) {
    double initialKwh = terms.stay.initialKwh();
    if (terms.dueKwh - finalKwh <= terms.slackKwh) {
      return 0;
    }
    if (!Double.isNaN(terms.tripKwh)) {
      return (terms.dueKwh - finalKwh) * beforeTrip();
    }
    if (terms.stay.modulates()) {
      return (terms.dueKwh - finalKwh) * (perKwh + curvature(terms) * (terms.dueKwh - finalKwh));
    }
    if (finalKwh < initialKwh - terms.slackKwh) {
      return Double.POSITIVE_INFINITY;
    }
    double missingKwh = Math.max(terms.dueKwh - finalKwh, terms.upKwh / 10);
    double needKwh = Math.max(terms.dueKwh - initialKwh, terms.upKwh);
    return perKwh * missingKwh * (1 + missingKwh / needKwh / 4);
  }
}
