package org.dualfleet.verify;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;

/** What cost and bound charge for ending below the due level, as docs/method.md defines it. */
record Penalty(double perKwh) implements Serializable {
  /** The largest magnitude of any price, with fees, and the dearest peak. */
  record Highest(double price, double peakPrice) implements Serializable {
    static Highest of(Tariff tariff, double[] feePerMwh, double peakPrice) {
      double price = 0;
      for (int slot = 0; slot < feePerMwh.length; slot++) {
        price = Math.max(price, Math.abs(tariff.buy()[slot] + feePerMwh[slot]));
        price = Math.max(price, Math.abs(tariff.sell()[slot]));
      }
      return new Highest(price, peakPrice);
    }

    /** At the sites among some nodes. */
    static Highest of(Grid grid) {
      return grid.nodes()
          .flatMap(node -> Stream.ofNullable(node.site()))
          .map(site -> of(site.tariff(), site.feePerMwh(), site.peakPrice()))
          .reduce(new Highest(0, 0), Highest::or);
    }

    Highest or(Highest other) {
      return new Highest(Math.max(price, other.price), Math.max(peakPrice, other.peakPrice));
    }
  }

  static Penalty of(Tariff tariff, List<Highest> atSites, Horizon horizon) {
    Highest all =
        atSites.stream().reduce(Highest.of(tariff, new double[horizon.slots()], 0), Highest::or);
    return new Penalty(
        200 * (all.price > 0 ? all.price : 1) / 1000 + 20 * all.peakPrice / horizon.slotHours());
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
