package org.dualfleet.verify;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.jspecify.annotations.Nullable;

/**
 * A node's stored prices in each slot, and its terms of the two dual functions.
 *
 * @param limits μ − λ per MWh
 * @param upper μ alone
 * @param meter per MWh, at a site: from prices near the stored ones that are admissible
 * @param scarcity the prices of the bound on the shortfall, in kWh for each MWh of room
 */
record NodePrices(
    double[] limits,
    double[] upper,
    @Nullable Tariff meter,
    double costTerm,
    double[] scarcity,
    double shortfallTerm)
    implements Serializable {

  /** Rows that start no slot are passed over: {@link NodeReplay} reports them. */
  static NodePrices of(Node node, List<LoadRow> rows, Setting setting) {
    double[] limits = new double[node.slots()];
    double[] upper = new double[node.slots()];
    double[] meter = new double[node.slots()];
    double[] scarcity = new double[node.slots()];
    double cost = 0;
    double shortfall = 0;
    for (LoadRow stored : rows) {
      int slot = setting.slotAt(stored.start());
      if (slot >= 0 && slot < node.slots()) {
        limits[slot] = stored.shadowPriceMax() - stored.shadowPriceMin();
        upper[slot] = stored.shadowPriceMax();
        meter[slot] = stored.meterPrice();
        scarcity[slot] = 1000 * stored.scarcity();
        double forReserve = Math.min(stored.shadowPriceMax(), setting.penalty().reservePerMwh());
        double curtailing =
            setting.penalty().curtailmentPerMwh() - spillCredit(node, slot, setting);
        double beyondCurtailing = Math.max(stored.shadowPriceMin() - curtailing, 0);
        cost +=
            priced(stored.shadowPriceMin(), node.fleetMinKw(slot))
                - beyondCurtailing * setting.excessKw(node, slot)
                - priced(forReserve, setting.reserveFromKw(node, slot))
                - priced(stored.shadowPriceMax() - forReserve, node.fleetMaxKw(slot));
        shortfall -= priced(scarcity[slot], node.fleetMaxKw(slot));
      }
    }
    double mwhPerKw = setting.horizon().slotHours() / 1000;
    Site site = node.site();
    if (site == null) {
      return new NodePrices(limits, upper, null, cost * mwhPerKw, scarcity, shortfall * mwhPerKw);
    }
    SiteReplay bill = new SiteReplay(site, setting.horizon());
    double[] admissible = bill.admissible(meter);
    return new NodePrices(
        limits,
        upper,
        bill.tariff(admissible),
        cost * mwhPerKw + bill.dualTerm(admissible),
        scarcity,
        shortfall * mwhPerKw);
  }

  /**
   * Where exports cost money, the bound bills what is spilt too. That is dearer by so much a MWh,
   * which it takes off the penalty for curtailing.
   */
  private static double spillCredit(Node node, int slot, Setting setting) {
    Site site = node.site();
    return site == null || site.spillKw()[slot] == 0
        ? 0
        : Math.max(-new SiteReplay(site, setting.horizon()).bottom(slot), 0)
            * setting.horizon().share(slot);
  }

  private static double priced(double price, double limitKw) {
    return price == 0 ? 0 : price * limitKw;
  }

  boolean isFinite() {
    return Double.isFinite(costTerm + shortfallTerm);
  }

  /** What a vehicle here pays, if one on the node above pays that. */
  Prices costs(Prices above) {
    return new Prices(
        meter == null ? above.energy() : meter,
        sum(limits, above.room()),
        sum(upper, above.partRoom()));
  }

  /** Likewise in the bound on the shortfall. */
  Prices shortfalls(Prices above) {
    double[] room = sum(scarcity, above.room());
    return new Prices(above.energy(), room, room);
  }

  private static double[] sum(double[] own, double[] above) {
    double[] sums = new double[own.length];
    Arrays.setAll(sums, slot -> own[slot] + above[slot]);
    return sums;
  }
}
