package org.dualfleet.ev.solver;

import java.io.Serializable;
import java.util.Arrays;
import org.dualfleet.ev.model.Charger;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** The prices that vehicles pay, in the solvers' units, and what a plan costs at them. */
public final class Market implements Serializable {
  private static final long serialVersionUID = 1;

  /** Stands in for the prices where all are 0. */
  private static final double NOMINAL_PER_MWH = 1;

  /** This share of what a slot's energy can add to a peak counts toward the highest price. */
  private static final double PEAK_SHARE = 0.1;

  /** Money for one kW through one slot. */
  private final double[] buy;

  private final double[] sell;

  /** A typical price, with a peak's spread over all slots. Outside sites, the highest of any. */
  public final double scale;

  /** The mean magnitude of {@link #buy}: a typical price with no peak in it. */
  public final double energyScale;

  /** The largest magnitude of {@link #buy} and {@link #sell}. */
  private final double highest;

  private final double lowestBuy;
  private final double highestSell;

  /** The MWh of one kW through one slot. */
  private final double mwhPerKw;

  public final Shortfall shortfall;

  private final @Nullable Market relaxed;

  private Market(
      Tariff tariff, double mwhPerKw, double scale, Shortfall shortfall, @Nullable Market relaxed) {
    this.relaxed = relaxed;
    this.mwhPerKw = mwhPerKw;
    this.scale = scale;
    this.shortfall = shortfall;
    buy = Arrays.stream(tariff.buy()).map(price -> price * mwhPerKw).toArray();
    sell = Arrays.stream(tariff.sell()).map(price -> price * mwhPerKw).toArray();
    energyScale = Arrays.stream(buy).map(Math::abs).average().orElse(0);
    lowestBuy = Arrays.stream(buy).min().orElse(0);
    highestSell = Arrays.stream(sell).max().orElse(0);
    highest = Math.max(largest(buy), largest(sell));
  }

  /** That of the vehicles outside all sites. */
  public static Market of(Horizon horizon, Tariff tariff, PriceRange ofSites) {
    double mwhPerKw = horizon.slotHours() / 1000;
    PriceRange all = PriceRange.of(tariff, horizon).or(ofSites);
    double highest =
        (all.highestPerMwh() > 0 ? all.highestPerMwh() : NOMINAL_PER_MWH) * mwhPerKw
            + PEAK_SHARE * all.peakPrice();
    return new Market(
        tariff,
        mwhPerKw,
        Math.max(all.typicalPerKw(), highest / 100),
        Shortfall.above(highest / horizon.slotHours()),
        null);
  }

  /** That of the vehicles at a site, which pay its {@link Site#firstPrice} both ways. */
  public Market at(double[] firstPrices, double[] exportPremiums, double typicalPerKw) {
    double typical = Math.max(typicalPerKw, scale / 100);
    double[] best = new double[firstPrices.length];
    Arrays.setAll(best, slot -> firstPrices[slot] + exportPremiums[slot]);
    return new Market(
        new Tariff(firstPrices, firstPrices),
        mwhPerKw,
        typical,
        shortfall,
        Arrays.stream(exportPremiums).allMatch(premium -> premium == 0)
            ? null
            : new Market(new Tariff(firstPrices, best), mwhPerKw, typical, shortfall, null));
  }

  /**
   * The market of lower bounds. They leave a site's {@link Site#exportPremium} out of its meter, so
   * here all that is discharged earns it, and nothing that is charged forgoes it.
   */
  public Market relaxed() {
    return relaxed == null ? this : relaxed;
  }

  private static double largest(double[] prices) {
    return Arrays.stream(prices).map(Math::abs).max().orElse(0);
  }

  /** Sets each action's cost to what the vehicle pays for it. */
  public void quote(Vehicle vehicle, ActionCosts costs) {
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      costs.energy[slot] = vehicle.chargeKw() * buy[vehicle.first() + slot];
      costs.charge[slot] = costs.energy[slot];
    }
    if (vehicle.mayTopUp()) {
      Arrays.fill(costs.steady, 0, vehicle.slots(), 0);
    }
    double wear = vehicle.wearPerMwh() * mwhPerKw;
    for (int slot = 0; vehicle.mayDischarge() && slot < vehicle.slots(); slot++) {
      costs.discharge[slot] = vehicle.dischargeKw() * (wear - sell[vehicle.first() + slot]);
    }
  }

  /** Sets the prices of a modulated charger's energy, and the range of its power. */
  public void quote(Vehicle vehicle, PowerCosts costs) {
    double wear = vehicle.wearPerMwh() * mwhPerKw;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      costs.buy[slot] = buy[vehicle.first() + slot];
      costs.sell[slot] = sell[vehicle.first() + slot] - wear;
    }
    costs.allow(vehicle);
  }

  /**
   * No plan costs less, with its penalty. Each kWh that is due costs at least the lowest price, and
   * no slot gains more than charging at that price, or selling such energy at the highest.
   */
  public double floor(Vehicle vehicle) {
    double perKwh = Math.max(lowestBuy, 0) * vehicle.chargeKw() / vehicle.upKwh();
    double charging = Math.min(lowestBuy, 0) * vehicle.chargeKw();
    double selling =
        vehicle.dischargeKw() * (vehicle.wearPerMwh() * mwhPerKw - highestSell)
            + perKwh * vehicle.downKwh();
    double needKwh = vehicle.dueKwh() - vehicle.slackKwh() - vehicle.initialKwh();
    if (!vehicle.mayDischarge()) {
      // Whole slots deliver more than is due.
      double wholeKwh =
          Math.min(
              vehicle.chargesDue() * vehicle.upKwh(), vehicle.capacityKwh() - vehicle.initialKwh());
      needKwh = vehicle.charger().equals(Charger.ON_OFF) ? wholeKwh : Math.max(needKwh, 0);
    }
    return Math.min(perKwh, shortfall.leastPerKwhSaved()) * needKwh
        + slotsOf(vehicle) * Math.min(charging, selling);
  }

  private static int slotsOf(Vehicle vehicle) {
    return vehicle.slots() + (vehicle.charger().hasLead() ? 1 : 0);
  }

  /** No plan's {@link #bill} is lower. */
  public double leastBill(Vehicle vehicle) {
    return slotsOf(vehicle)
        * Math.min(
            0, Math.min(lowestBuy * vehicle.chargeKw(), -highestSell * vehicle.dischargeKw()));
  }

  /** No plan's {@link #bill} is higher. */
  public double dearestBill(Vehicle vehicle) {
    double powerKw = Math.max(vehicle.chargeKw(), vehicle.dischargeKw());
    return slotsOf(vehicle) * powerKw * (highest + vehicle.wearPerMwh() * mwhPerKw);
  }

  /** What the vehicle pays for a plan: energy bought, less energy sold, plus wear. */
  public double bill(Vehicle vehicle, Plan plan) {
    double bought = plan.sum(Plan.CHARGE, buy, vehicle.first());
    double unused = vehicle.unusedShare(plan);
    if (unused > 0) {
      bought -= unused * buy[vehicle.first() + plan.lastActive()];
    }
    double wear = vehicle.wearPerMwh() * mwhPerKw * plan.count(Plan.DISCHARGE);
    double sold = plan.sum(Plan.DISCHARGE, sell, vehicle.first());
    return vehicle.chargeKw() * bought + vehicle.dischargeKw() * (wear - sold) + leadBill(vehicle);
  }

  public double leadBill(Vehicle vehicle) {
    return vehicle.leadKwh() == 0
        ? 0
        : vehicle.chargeKw() * buy[0] * vehicle.leadKwh() / vehicle.upKwh();
  }

  /** Likewise at a modulated charger. */
  public double bill(Vehicle vehicle, PowerPlan plan) {
    double bill = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = plan.meanKw(slot);
      if (kw > 0) {
        bill += kw * vehicle.share(slot) * buy[vehicle.first() + slot];
      } else if (kw < 0) {
        bill += kw * (sell[vehicle.first() + slot] - vehicle.wearPerMwh() * mwhPerKw);
      }
    }
    return bill;
  }
}
