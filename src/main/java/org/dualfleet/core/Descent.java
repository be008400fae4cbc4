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
      double before = site.planner.cost(i);
      trial.takeOut(i);
      trial.putBack(i, walls.atTrueCosts());
      if (trial.conclude() && Math.abs(site.planner.cost(i) - before) <= 1e-12 * Math.abs(before)) {
        site.tidied++;
      }
    }
  }
}
