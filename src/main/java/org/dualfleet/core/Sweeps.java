package org.dualfleet.core;

/**
 * Passes over a block in which each subsystem in turn answers the augmented Lagrangian of the
 * limits. After each pass the block updates the prices of its own rows.
 *
 * <p>At plain prices all subsystems would jump to the same cheap row. Here each sees the load of
 * those before it, so ties are split, and the load settles within one subsystem of the limits.
 *
 * @param stiffness that of a stage which these passes begin; 0 to go on with the current one
 */
record Sweeps(int passes, double stiffness) implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    Ledger ledger = site.ledger;
    if (stiffness > 0) {
      ledger.multipliers.beginStage(stiffness);
    }
    // Shared prices move between rounds only, so a block with no rows of its own passes once.
    for (int pass = 0; pass < (ledger.own.length == 0 ? 1 : passes); pass++) {
      ledger.obey(terms);
      sweep(site, 1, allotment, ledger.multipliers);
      if (!ledger.multipliers.update(ledger.load, allotment)) {
        break;
      }
    }
  }

  /** One pass over every {@code step}-th subsystem. */
  static void sweep(Site site, int step, Limits limits, Multipliers multipliers) {
    RowCosts costs =
        new AugmentedCosts(
            site.ledger.load, limits.min(), limits.max(), multipliers.price, multipliers.step);
    for (int i = 0; i < site.size(); i += step) {
      site.replan(i, costs);
    }
  }
}
