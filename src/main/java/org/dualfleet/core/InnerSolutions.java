package org.dualfleet.core;

/**
 * A round of the paper's method: every subsystem answers the same plain prices, at perturbed costs,
 * and the prices of the block's own rows take one projected subgradient step.
 */
record InnerSolutions(long seed, double stiffness) implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    Ledger ledger = site.ledger;
    ledger.multipliers.beginConstantStage(stiffness);
    double[] prices = ledger.multipliers.price.clone();
    RowCosts costs = RowCosts.linear(prices);
    site.planner.perturb(seed);
    double inner = 0;
    for (int i = 0; i < site.size(); i++) {
      inner += site.planner.respond(i, costs);
    }
    site.recount();
    site.dualTerm = DualTerm.of(ledger, prices, inner);
    ledger.multipliers.update(ledger.load, allotment);
  }
}
