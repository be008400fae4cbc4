package org.dualfleet.verify;

import static org.dualfleet.verify.Breaches.number;
import static org.dualfleet.verify.Breaches.time;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Optional;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Site;
import org.dualfleet.io.store.StoredRows.LoadRow;

/**
 * One node's rows of {@code load}, held to its inputs and to the replayed vehicles below it.
 *
 * @param shadowPrices μ − λ per MWh in each slot
 * @param upperPrices μ alone
 * @param limitValue the limits' term of the dual function
 * @param scarcity the prices of the bound on the shortfall, in kWh for each MWh of room
 * @param scarcityValue the limits' term of that bound
 * @param meterPrices per MWh in each slot, if the node is a site
 */
@DefaultSerializer(JavaSerializer.class)
record NodeReplay(
    Breaches breaches,
    double[] shadowPrices,
    double[] upperPrices,
    double limitValue,
    double[] scarcity,
    double scarcityValue,
    double[] meterPrices,
    double reservePenalty,
    double curtailKwh,
    double curtailPenalty)
    implements Serializable {
  private static final String INPUT = "the inputs give";
  private static final String REPLAY = "the vehicles below it give";

  static NodeReplay of(int node, Iterable<LoadRow> rows, Tally below, Setting setting) {
    Grid grid = setting.grid();
    Breaches breaches = new Breaches();
    double[] shadowPrices = new double[grid.slots()];
    double[] upperPrices = new double[grid.slots()];
    int[] rowsInSlot = new int[grid.slots()];
    double[] scarcity = new double[grid.slots()];
    double limitValue = 0;
    double scarcityValue = 0;
    double reserveKw = 0;
    double curtailKw = 0;
    double curtailKwh = 0;
    double[] meterPrices = new double[grid.slots()];
    for (LoadRow stored : rows) {
      int slot = setting.slotAt(stored.start());
      if (slot < 0 || slot == grid.slots()) {
        breaches.add(place(stored.node(), stored.start()), "does not start a slot of the horizon");
        continue;
      }
      rowsInSlot[slot]++;
      compare(stored, node, slot, below, setting, breaches);
      shadowPrices[slot] = stored.shadowPriceMax() - stored.shadowPriceMin();
      upperPrices[slot] = stored.shadowPriceMax();
      int row = grid.row(node, slot);
      double forReserve = Math.min(stored.shadowPriceMax(), setting.penalty().reservePerMwh());
      double beyondCurtailing =
          Math.max(stored.shadowPriceMin() - setting.penalty().curtailmentPerMwh(), 0);
      meterPrices[slot] = stored.meterPrice();
      double leftKw = curtailKw(row, below, setting);
      curtailKw += leftKw;
      curtailKwh += leftKw * setting.horizon().share(slot) * setting.horizon().slotHours();
      limitValue +=
          priced(stored.shadowPriceMin(), grid.fleetMinKw(row))
              - beyondCurtailing * setting.excessKw(row)
              - priced(forReserve, setting.reserveFromKw(row))
              - priced(stored.shadowPriceMax() - forReserve, grid.fleetMaxKw(row));
      scarcity[slot] = 1000 * stored.scarcity();
      scarcityValue -= priced(scarcity[slot], grid.fleetMaxKw(row));
      reserveKw +=
          Math.max(
              Math.min(below.fleetKw[slot], grid.fleetMaxKw(row)) - setting.reserveFromKw(row), 0);
    }
    for (int slot = 0; slot < grid.slots(); slot++) {
      String place =
          place(grid.names()[node], (double) setting.horizon().startOf(slot).getEpochSecond());
      if (rowsInSlot[slot] != 1) {
        breaches.add(
            place, rowsInSlot[slot] == 0 ? "has no row" : "has " + rowsInSlot[slot] + " rows");
      }
      checkLimits(
          place,
          below.fleetKw[slot],
          below.unsteadyKw[slot],
          setting,
          grid.row(node, slot),
          breaches);
    }
    double mwhPerKw = setting.horizon().slotHours() / 1000;
    return new NodeReplay(
        breaches,
        shadowPrices,
        upperPrices,
        limitValue * mwhPerKw,
        scarcity,
        scarcityValue * mwhPerKw,
        meterPrices,
        reserveKw * mwhPerKw * setting.penalty().reservePerMwh(),
        curtailKwh,
        curtailKw * mwhPerKw * setting.penalty().curtailmentPerMwh());
  }

  private static double curtailKw(int row, Tally below, Setting setting) {
    int slot = row % setting.grid().slots();
    double left = setting.excessKw(row) - Math.max(below.fleetKw[slot] - below.unsteadyKw[slot], 0);
    return left > 1e-9 ? left : 0;
  }

  static String place(String node, double start) {
    return "load, '" + node + "' at " + time(start);
  }

  private static void compare(
      LoadRow stored, int node, int slot, Tally below, Setting setting, Breaches breaches) {
    Grid grid = setting.grid();
    int row = grid.row(node, slot);
    String place = place(stored.node(), stored.start());
    long end = setting.horizon().startOf(slot + 1).getEpochSecond();
    breaches.compareTimes(place, "end", stored.end(), end, INPUT);
    Optional<Site> site = setting.site(node);
    breaches.compare(
        place,
        "price",
        stored.price(),
        site.map(Site::tariff).orElse(setting.tariff()).buy()[slot],
        INPUT);
    breaches.compare(
        place, "curtail_kw", stored.curtailKw(), curtailKw(row, below, setting), REPLAY);
    double meterKw =
        site.filter(own -> own.node() == node)
            .map(
                own ->
                    (own.baseKw()[slot] + below.kwh[slot] / setting.horizon().slotHours())
                        / setting.horizon().share(slot))
            .orElse(Double.NaN);
    breaches.compare(place, "meter_kw", stored.meterKw(), meterKw, REPLAY);
    if (!Double.isNaN(meterKw) && !Double.isFinite(stored.meterPrice())) {
      breaches.add(place, "meter_price is " + stored.meterPrice() + ", but must be a number");
    }
    breaches.compare(place, "base_kw", stored.baseKw(), grid.baseKw()[row], INPUT);
    breaches.compare(place, "max_kw", stored.maxKw(), orEmpty(grid.maxKw()[row]), INPUT);
    breaches.compare(place, "min_kw", stored.minKw(), orEmpty(grid.minKw()[row]), INPUT);
    breaches.compare(place, "fleet_kw", stored.fleetKw(), below.fleetKw[slot], REPLAY);
    breaches.compare(
        place, "uncontrolled_kw", stored.uncontrolledKw(), below.uncontrolledKw[slot], REPLAY);
    checkPrice(place, "shadow_price_max", stored.shadowPriceMax(), grid.maxKw()[row], breaches);
    checkPrice(place, "shadow_price_min", stored.shadowPriceMin(), grid.minKw()[row], breaches);
    checkPrice(place, "scarcity", stored.scarcity(), grid.maxKw()[row], breaches);
  }

  private static void checkPrice(
      String place, String column, double price, double limitKw, Breaches breaches) {
    if (!Double.isFinite(price) || price < 0) {
      breaches.add(place, column + " is " + price + ", but must be a number from 0 up");
    } else if (price > 0 && Double.isInfinite(limitKw)) {
      breaches.add(place, column + " is " + number(price) + ", but there is no such limit");
    }
  }

  private static void checkLimits(
      String place, double kw, double unsteadyKw, Setting setting, int row, Breaches breaches) {
    Grid grid = setting.grid();
    double leastKw = grid.fleetMinKw(row) - setting.excessKw(row);
    // Wider than the solver's slack, because this sum was taken in another order.
    double slackKw = 1e-6 + 1e-11 * Math.abs(kw);
    if (kw > grid.fleetMaxKw(row) + slackKw) {
      breaches.add(
          place,
          "the fleet draws %s kW, and max_kw leaves it %s"
              .formatted(number(kw), number(grid.fleetMaxKw(row))));
    }
    if (kw - unsteadyKw < leastKw - slackKw) {
      breaches.add(
          place,
          "the fleet draws %s kW throughout the slot, and min_kw asks for %s"
              .formatted(number(kw - unsteadyKw), number(leastKw)));
    }
  }

  private static double priced(double price, double limitKw) {
    return price == 0 ? 0 : price * limitKw;
  }

  private static double orEmpty(double limitKw) {
    return Double.isInfinite(limitKw) ? Double.NaN : limitKw;
  }
}
