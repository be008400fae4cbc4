package org.dualfleet.core;

import java.util.Arrays;

/**
 * Gives a block its first plans, at prices that are already good. It places the subsystems a slice
 * at a time, under limits scaled to the slices so far, so that none sees a load far from the final.
 */
record Fill(double stiffness) implements Task {
  private static final int SLICES = 64;

  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    Ledger ledger = site.ledger;
    ledger.multipliers.beginStage(stiffness);
    ledger.obey(terms);
    Arrays.fill(ledger.load, 0);
    double[] min = new double[allotment.size()];
    double[] max = new double[allotment.size()];
    RowCosts costs =
        new AugmentedCosts(
            ledger.load, min, max, ledger.multipliers.price, ledger.multipliers.step);
    for (int slice = 0; slice < SLICES; slice++) {
      double placed = (slice + 1.0) / SLICES;
      Arrays.setAll(min, row -> placed * allotment.min()[row]);
      Arrays.setAll(max, row -> placed * allotment.max()[row]);
      for (int i = slice; i < site.size(); i += SLICES) {
        site.planner.respond(i, costs);
        site.book(i, 1);
      }
    }
  }
}
