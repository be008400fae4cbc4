package org.dualfleet.core;

/**
 * For the tasks after it in its round, a plan from an earlier run stays unless another saves more
 * than this many {@link Ledger#grainLoss}es.
 */
record Loyalty(double grainLosses) implements Task {
  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    site.planner.stayLoyal(grainLosses * site.ledger.grainLoss());
  }
}
