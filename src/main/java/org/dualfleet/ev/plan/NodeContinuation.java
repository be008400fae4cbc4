package org.dualfleet.ev.plan;

import java.io.Serializable;
import java.util.List;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/** Carries a node from an earlier run into the next: its shadow prices, and its site's peak. */
public record NodeContinuation(Horizon earlier, Horizon next) implements Serializable {
  /** From the earlier run's rows of that name, if it has any. */
  public Node resume(Node node, List<LoadRow> load, List<SiteRow> sites) {
    Site site = node.site();
    return node.continued(
        site == null || sites.isEmpty() ? site : continued(site, sites.get(0), load),
        shadowPrices(load));
  }

  /** As far as the earlier run has brought its peak by the new start. */
  private Site continued(Site site, SiteRow stored, List<LoadRow> load) {
    double now = (double) next.epochSecondOf(0);
    double begunKwh = stored.get("earlier_slot_kwh");
    double peakKw = stored.get("earlier_peak_kw");
    double firstSlotKwh = earlier.origin() == next.origin() ? begunKwh : 0;
    for (LoadRow slot : load) {
      if (slot.start() < now && !Double.isNaN(slot.meterKw())) {
        double until = Math.min(slot.end(), now);
        double kwh = slot.meterKw() * (until - slot.start()) / 3600;
        boolean first = slot.start() == (double) earlier.epochSecondOf(0);
        peakKw = Math.max(peakKw, (kwh + (first ? begunKwh : 0)) / earlier.slotHours());
        double inFirstSlot = until - Math.max(slot.start(), (double) next.origin());
        firstSlotKwh += slot.meterKw() * Math.max(inFirstSlot, 0) / 3600;
      }
    }
    if (!Double.isFinite(peakKw + firstSlotKwh)) {
      throw new InvalidInputException(
          "The stored run is damaged at site '%s'. Run verify on it to see how."
              .formatted(stored.node()));
    }
    return site.continued(peakKw, firstSlotKwh / next.slotHours());
  }

  /** The earlier run's mean over each new slot, for the times that it had. */
  private ShadowPrices shadowPrices(List<LoadRow> load) {
    ShadowPrices prices = ShadowPrices.none(next.slots());
    for (LoadRow row : load) {
      double price = row.shadowPriceMax() - row.shadowPriceMin();
      if (Double.isFinite(price + row.start())) {
        double from = next.slotsTo(row.start());
        double to = next.slotsTo(row.end());
        for (int slot = Math.max((int) from, 0); slot < Math.min(to, next.slots()); slot++) {
          prices.add(slot, price * (Math.min(to, slot + 1) - Math.max(from, slot)));
          prices.meter()[slot] = Double.isFinite(row.meterPrice()) ? row.meterPrice() : Double.NaN;
        }
      }
    }
    return prices;
  }
}
