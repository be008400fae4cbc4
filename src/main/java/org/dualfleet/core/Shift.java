package org.dualfleet.core;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step of an ordinary round: a block takes the driver's terms, performs tasks within its
 * allotment, and reports.
 */
record Shift(Terms terms, List<Task> tasks, Memory memory) implements Step<Shift.Report> {
  /**
   * @param sharedLoad on each of the block's shared rows
   * @param breach on the block's own rows, by local number
   */
  record Report(
      double cost,
      double penalty,
      double[] sharedLoad,
      Breach breach,
      int tidied,
      @Nullable DualTerm dualTerm)
      implements Serializable {}

  @Override
  public Report apply(Site site) {
    Ledger ledger = site.ledger;
    if (memory == Memory.RESTORE) {
      site.recount();
    }
    ledger.obey(terms);
    Limits allotment = ledger.allotment(terms, site.index);
    tasks.forEach(task -> task.perform(site, terms, allotment));

    site.recount();
    double cost = 0;
    double penalty = 0;
    for (int i = 0; i < site.size(); i++) {
      cost += site.planner.cost(i);
      penalty += site.planner.penalty(i);
    }
    return new Report(
        cost,
        penalty,
        Limits.pick(ledger.load, ledger.shared),
        Breach.of(ledger.own, ledger.load, ledger.limits),
        site.tidied,
        site.dualTerm);
  }
}
