package org.dualfleet.core;

/** Evaluates the dual function at the stage's mean prices. It changes no plan. */
record Certify() implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    double[] prices = site.ledger.meanPrices(terms);
    double inner = 0;
    for (int i = 0; i < site.size(); i++) {
      inner += site.planner.bound(i, prices);
    }
    site.dualTerm = DualTerm.of(site.ledger, prices, inner);
  }
}
