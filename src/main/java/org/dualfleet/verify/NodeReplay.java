package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.number;
import static org.dualfleet.verify.Breaches.time;

import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.dualfleet.io.store.Revision;

/** Holds one node's rows of {@code load} to its inputs and to the replayed vehicles below it. */
record NodeReplay(Node node, Tally below, Setting setting, Findings findings) {
  private static final String INPUT = "the inputs give";
  private static final String REPLAY = "the vehicles below it give";

  /** A row, as a breach names it. */
  record Place(String node, double start) {
    @Override
    public String toString() {
      return "load, '" + node + "' at " + time(start);
    }
  }

  void check(List<LoadRow> rows) {
    Horizon horizon = setting.horizon();
    int[] rowsInSlot = new int[node.slots()];
    for (LoadRow stored : rows) {
      int slot = setting.slotAt(stored.start());
      Place place = new Place(stored.node(), stored.start());
      if (slot < 0 || slot == node.slots()) {
        findings.inNodes.add(place, "does not start a slot of the horizon");
      } else {
        rowsInSlot[slot]++;
        compare(stored, place, slot, findings.inNodes);
      }
    }
    double mwhPerKw = horizon.slotHours() / 1000;
    for (int slot = 0; slot < node.slots(); slot++) {
      Place place = new Place(node.name(), (double) horizon.epochSecondOf(slot));
      if (rowsInSlot[slot] != 1) {
        findings.inNodes.add(
            place, rowsInSlot[slot] == 0 ? "has no row" : "has " + rowsInSlot[slot] + " rows");
      }
      checkLimits(place, slot, findings.inNodes);
      double reservedKw =
          Math.min(below.fleetKw[slot], node.fleetMaxKw(slot)) - setting.reserveFromKw(node, slot);
      findings.reservePenalty +=
          Math.max(reservedKw, 0) * mwhPerKw * setting.penalty().reservePerMwh();
      findings.curtailKwh += curtailKw(slot) * horizon.share(slot) * horizon.slotHours();
      findings.curtailPenalty += curtailKw(slot) * mwhPerKw * setting.penalty().curtailmentPerMwh();
    }
  }

  private double curtailKw(int slot) {
    double left =
        setting.excessKw(node, slot) - Math.max(below.fleetKw[slot] - below.unsteadyKw[slot], 0);
    return left > 1e-9 ? left : 0;
  }

  private void compare(LoadRow stored, Place place, int slot, Breaches breaches) {
    Horizon horizon = setting.horizon();
    breaches.compareTimes(place, "end", stored.end(), horizon.epochSecondOf(slot + 1), INPUT);
    Tariff market = setting.site(node.number()).map(Site::tariff).orElse(setting.tariff());
    breaches.compare(place, "price", stored.price(), market.buy()[slot], INPUT);
    breaches.compare(place, "curtail_kw", stored.curtailKw(), curtailKw(slot), REPLAY);
    Site site = node.site();
    double meterKw =
        site == null
            ? Double.NaN
            : (site.baseKw()[slot] + below.kwh[slot] / horizon.slotHours()) / horizon.share(slot);
    breaches.compare(place, "meter_kw", stored.meterKw(), meterKw, REPLAY);
    if (site != null && !Double.isFinite(stored.meterPrice())) {
      breaches.add(place, "meter_price is " + stored.meterPrice() + ", but must be a number");
    }
    if (setting.revision().includes(Revision.BILLING_PERIODS)) {
      Peak peak = site == null || !site.hasDemandCharge() ? null : site.peak(slot);
      breaches.compare(
          place, "peak_price", stored.peakPrice(), peak == null ? Double.NaN : peak.price(), INPUT);
      breaches.compare(
          place,
          "stated_peak_kw",
          stored.statedPeakKw(),
          peak == null ? Double.NaN : peak.statedKw(),
          INPUT);
    }
    breaches.compare(place, "base_kw", stored.baseKw(), node.baseKw()[slot], INPUT);
    breaches.compare(place, "max_kw", stored.maxKw(), orEmpty(node.maxKw()[slot]), INPUT);
    breaches.compare(place, "min_kw", stored.minKw(), orEmpty(node.minKw()[slot]), INPUT);
    breaches.compare(place, "fleet_kw", stored.fleetKw(), below.fleetKw[slot], REPLAY);
    breaches.compare(
        place, "uncontrolled_kw", stored.uncontrolledKw(), below.uncontrolledKw[slot], REPLAY);
    checkPrice(place, "shadow_price_max", stored.shadowPriceMax(), node.maxKw()[slot], breaches);
    checkPrice(place, "shadow_price_min", stored.shadowPriceMin(), node.minKw()[slot], breaches);
    checkPrice(place, "scarcity", stored.scarcity(), node.maxKw()[slot], breaches);
  }

  private static void checkPrice(
      Place place, String column, double price, double limitKw, Breaches breaches) {
    if (!Double.isFinite(price) || price < 0) {
      breaches.add(place, column + " is " + price + ", but must be a number from 0 up");
    } else if (price > 0 && Double.isInfinite(limitKw)) {
      breaches.add(place, column + " is " + number(price) + ", but there is no such limit");
    }
  }

  private void checkLimits(Place place, int slot, Breaches breaches) {
    double kw = below.fleetKw[slot];
    double unsteadyKw = below.unsteadyKw[slot];
    double leastKw = node.fleetMinKw(slot) - setting.excessKw(node, slot);
    // Wider than the solver's slack, because this sum was taken in another order.
    double slackKw = 1e-6 + 1e-11 * Math.abs(kw);
    if (kw > node.fleetMaxKw(slot) + slackKw) {
      breaches.add(
          place,
          "the fleet draws %s kW, and max_kw leaves it %s"
              .formatted(number(kw), number(node.fleetMaxKw(slot))));
    }
    if (kw - unsteadyKw < leastKw - slackKw) {
      breaches.add(
          place,
          "the fleet draws %s kW throughout the slot, and min_kw asks for %s"
              .formatted(number(kw - unsteadyKw), number(leastKw)));
    }
  }

  private static double orEmpty(double limitKw) {
    return Double.isInfinite(limitKw) ? Double.NaN : limitKw;
  }
}
