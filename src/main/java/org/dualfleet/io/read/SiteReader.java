package org.dualfleet.io.read;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;

/** Makes one node's meter of its rows, as means over each slot. */
final class SiteReader {
  private final SiteTerms terms;
  private final Period period;
  private final Faults takenAsZero;
  private final boolean hasFee;
  private final SlotMeans fee;
  private final SlotMeans base;
  private final SlotMeans spill;
  private final DemandCharges charges;

  SiteReader(
      NodeRows rows,
      List<NodeRows.Step> steps,
      Period period,
      BillingPeriods periods,
      Faults takenAsZero) {
    this.terms = new SiteTerms(rows);
    this.period = period;
    this.takenAsZero = takenAsZero;
    hasFee = terms.has(SiteTerms.FEE);
    fee = new SlotMeans(period);
    base = new SlotMeans(period);
    spill = new SlotMeans(period);
    charges = new DemandCharges(rows, steps, period, periods);
  }

  boolean agree(NodeRows.Step step, NodeRows.Step other) {
    return charges.agree(step.row(), other.row());
  }

  /** Takes the rows of one start. Those outside the horizon may still say what is paid for. */
  void add(List<NodeRows.Step> together, long until) {
    for (NodeRows.Step step : together) {
      charges.add(step, until, takenAsZero);
    }
    if (period.window().overlaps(together.get(0).start(), until)) {
      addToMeans(together.get(0), until);
    }
  }

  private void addToMeans(NodeRows.Step step, long until) {
    boolean empty = Double.isNaN(step.fee());
    fee.add(step.start(), until, empty ? 0 : step.fee());
    base.add(step.start(), until, step.baseKw());
    spill.add(
        step.start(), until, step.minKw() <= 0 ? Math.max(step.minKw() - step.baseKw(), 0) : 0);
    if (empty && hasFee) {
      NodeRows rows = terms.rows();
      String warning = "it is taken as 0, though other rows have one";
      takenAsZero.add(
          new Fault(rows.place(step.row()), rows.subject(), SiteTerms.FEE, "", warning));
    }
  }

  /**
   * Once all rows are added. Base load is taken to have run in the first slot before the horizon.
   *
   * @param tariffs by the name of their series
   */
  Site site(Map<String, Tariff> tariffs) {
    Horizon horizon = period.horizon();
    double[] baseKw = base.means;
    double[] spillKw = spill.means;
    // Over a slot with several rows, what is spilt cannot be more than is exported.
    for (int slot = 0; slot < baseKw.length; slot++) {
      spillKw[slot] = Math.min(spillKw[slot], Math.max(-baseKw[slot], 0));
    }
    double earlierKw = horizon.elapsedSeconds() == 0 ? 0 : baseKw[0] * (1 - horizon.share(0));
    baseKw[0] *= horizon.share(0);
    spillKw[0] *= horizon.share(0);
    DemandCharges.Result peaks = charges.result();
    return new Site(
        Objects.requireNonNull(tariffs.get(terms.series())),
        fee.means,
        baseKw,
        spillKw,
        peaks.peaks(),
        peaks.peakOf(),
        earlierKw);
  }
}
