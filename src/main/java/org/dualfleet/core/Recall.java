package org.dualfleet.core;

/** Returns subsystems to their plans from an earlier run, where those suit the prices. */
record Recall() implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    double[] prices = site.ledger.meanPrices(terms);
    for (int i = 0; i < site.size(); i++) {
      site.planner.recall(i, prices);
    }
    site.recount();
  }
}
