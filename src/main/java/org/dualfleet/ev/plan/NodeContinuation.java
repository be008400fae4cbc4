package org.dualfleet.ev.plan;

import java.io.Serializable;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.plan.Deviations.Deviation;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/** Carries a node from an earlier run into the next: its shadow prices, and its site's meter. */
public record NodeContinuation(Horizon earlier, Horizon next) implements Serializable {
  /** The earlier run's rows of a node's name, if it has any, and how its meter has strayed. */
  public record Past(
      List<LoadRow> load, List<SiteRow> sites, List<PeakRow> peaks, List<Deviation> deviations) {}

  public Node resume(Node node, Past past) {
    Site site = node.site();
    return node.continued(
        site == null || past.sites.isEmpty()
            ? site
            : SiteContinuation.resume(earlier, next, site, past),
        shadowPrices(past.load));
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
