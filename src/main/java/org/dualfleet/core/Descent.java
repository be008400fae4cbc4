package org.dualfleet.core;

/**
 * One pass in which each subsystem takes its best plan at true costs that fits in the room left.
 */
record Descent() implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    if (!site.mayImprove(terms, allotment)) {
      return;
    }
    Trial trial = new Trial(site, allotment);
    Walls walls = new Walls(site.ledger, allotment, site.ledger.meanPrices(terms));
    for (int i = 0; i < site.size(); i++) {
      trial.takeOut(i);
      trial.putBack(i, walls.atTrueCosts());
      site.bettered += trial.conclude() ? 1 : 0;
    }
  }
}
