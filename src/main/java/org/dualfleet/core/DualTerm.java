package org.dualfleet.core;

import java.io.Serializable;

/** A block's term of the dual function, with the prices and loads of the rows that are its own. */
record DualTerm(double value, double[] ownPrices, double[] ownLoad) implements Serializable {
  /** From the sum of the inner problems' values at these prices. */
  static DualTerm of(Ledger ledger, double[] prices, double innerValues) {
    double value = innerValues;
    for (int row : ledger.own) {
      value -= ledger.limits.worth(row, prices[row]);
    }
    return new DualTerm(
        value, Limits.pick(prices, ledger.own), Limits.pick(ledger.load, ledger.own));
  }
}
