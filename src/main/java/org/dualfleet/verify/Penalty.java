package org.dualfleet.verify;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dualfleet.ev.model.Tariff;

/** What cost and bound charge for ending below the due level, as docs/method.md defines it. */
record Penalty(double perKwh) implements Serializable {
  static Penalty of(Tariff tariff) {
    double highestPerMwh =
        DoubleStream.concat(Arrays.stream(tariff.buy()), Arrays.stream(tariff.sell()))
            .map(Math::abs)
            .max()
            .orElse(0);
    return new Penalty(200 * (highestPerMwh > 0 ? highestPerMwh : 1) / 1000);
  }

  /** What using the reserve costs. */
  double reservePerMwh() {
    return 1000 * perKwh / 20;
  }

  /** At a modulated charger, the penalty is {@code perKwh · s + curvature · s²}. */
  double curvature(Terms terms) {
    return 0.02 * perKwh / Math.max(terms.dueKwh - terms.stay.initialKwh(), terms.upKwh);
  }

  /** Infinite for a vehicle that is short and has less than it came with. */
  double at(Terms terms, double finalKwh) {
    double initialKwh = terms.stay.initialKwh();
    if (terms.dueKwh - finalKwh <= terms.slackKwh) {
      return 0;
    }
    if (finalKwh < initialKwh - terms.slackKwh) {
      return Double.POSITIVE_INFINITY;
    }
    if (terms.stay.modulates()) {
      return (terms.dueKwh - finalKwh) * (perKwh + curvature(terms) * (terms.dueKwh - finalKwh));
    }
    double missingKwh = Math.max(terms.dueKwh - finalKwh, terms.upKwh / 10);
    double needKwh = Math.max(terms.dueKwh - initialKwh, terms.upKwh);
    return perKwh * missingKwh * (1 + missingKwh / needKwh / 4);
  }
}
