package org.dualfleet.verify;

import static org.dualfleet.verify.Terms.SLACK_KWH;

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

  /** Infinite for a vehicle that is short and has less than it came with. */
  double at(Terms terms, double finalKwh) {
    double initialKwh = terms.stay.initialKwh();
    if (terms.dueKwh - finalKwh <= SLACK_KWH) {
      return 0;
    }
    if (finalKwh < initialKwh - SLACK_KWH) {
      return Double.POSITIVE_INFINITY;
    }
    double missingKwh = Math.max(terms.dueKwh - finalKwh, terms.upKwh / 10);
    double needKwh = Math.max(terms.dueKwh - initialKwh, terms.upKwh);
    return perKwh * missingKwh * (1 + missingKwh / needKwh / 4);
  }
}
