package org.dualfleet.core;

import java.util.Arrays;

/**
 * The last resort of a block that is not within its allotment: starts from no load and places one
 * subsystem after another within hard limits. It cannot fail where doing nothing is allowed.
 */
record Rebuild() implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    if (!Breach.of(site.ledger.load, allotment).any()) {
      return;
    }
    Arrays.fill(site.ledger.load, 0);
    Walls walls = new Walls(site.ledger, allotment, site.ledger.meanPrices(terms));
    for (int i = 0; i < site.size(); i++) {
      site.planner.respond(i, walls.atTrueCosts());
      site.book(i, 1);
    }
  }
}
