package org.dualfleet.ev.solver;

import java.util.Arrays;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * Solves the convex problem of a modulated charger exactly: any power within each slot's bounds,
 * even both directions at once, under the battery's limits.
 *
 * <p>Each slot offers stored energy at a rising price, by discharging less and by charging more; so
 * does ending lower. A {@link WaterFill} balances them. If the level then leaves the battery, it is
 * at that limit in some optimum where it leaves it furthest, and the two sides are solved apart.
 */
final class StorageSolver implements Marginals.Pieces {
  private static final double ROUNDING_KWH = 1e-10;

  /** Makes cycling for no gain lose against idling. */
  private static final double CYCLING_SHARE = 1e-12;

  /** The bounds on each direction's power in each slot, all from 0 up. */
  final double[] leastCharge;

  final double[] mostCharge;
  final double[] leastDischarge;
  final double[] mostDischarge;

  /** The solution. */
  final double[] charge;

  final double[] discharge;

  /** What a stored kWh is worth in each slot. */
  final double[] value;

  double mostFinalKwh;
  double finalKwh;

  private final WaterFill offers = new WaterFill();

  /** For each slot, and then the end: its first offer, and its first of charging. */
  private final int[] firstOffer;

  private final int[] firstCharge;

  /** What each adds to the battery if none of its offers is taken. */
  private final double[] baseKwh;

  private double floorKwh;
  private double capacityKwh;

  /** The terms on which {@link #add} makes offers. */
  private double kwhPerKw;

  private double pricePerKwh;
  private boolean discharging;

  StorageSolver(int slots) {
    leastCharge = new double[slots];
    mostCharge = new double[slots];
    leastDischarge = new double[slots];
    mostDischarge = new double[slots];
    charge = new double[slots];
    discharge = new double[slots];
    value = new double[slots + 1];
    firstOffer = new int[slots + 2];
    firstCharge = new int[slots];
    baseKwh = new double[slots + 1];
  }

  /** Allows all that the rows do, but for directions in which they leave less than a power. */
  void open(Vehicle vehicle, PowerCosts costs, double leastKw) {
    double leastOut = Math.min(leastKw, vehicle.dischargeKw());
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      leastCharge[slot] = 0;
      leastDischarge[slot] = 0;
      mostCharge[slot] = room(costs.rows.most(slot), leastKw);
      mostDischarge[slot] = room(-costs.rows.least(slot), leastOut);
    }
    mostFinalKwh = vehicle.capacityKwh();
  }

  /** Room that misses the least power by rounding alone is enough for it. */
  private static double room(double kw, double leastKw) {
    return kw >= leastKw ? kw : kw > leastKw - ROUNDING_KWH ? leastKw : 0;
  }

  /**
   * Returns whether the bounds allow a solution.
   *
   * @param dueKwh below it the shortfall's penalty applies
   */
  boolean solve(Vehicle vehicle, PowerCosts costs, double dueKwh) {
    int slots = vehicle.slots();
    double in = vehicle.kwhInPerKw();
    double out = vehicle.kwhOutPerKw();
    floorKwh = Math.min(vehicle.minKwh(), vehicle.initialKwh());
    capacityKwh = vehicle.capacityKwh();
    offers.clear();
    for (int slot = 0; slot < slots; slot++) {
      firstOffer[slot] = offers.count();
      if (mostDischarge[slot] > 0) {
        offer(
            costs, slot, -mostDischarge[slot], -leastDischarge[slot], out, costs.sell[slot] / out);
      }
      firstCharge[slot] = offers.count();
      double stored = in * vehicle.share(slot);
      offer(costs, slot, leastCharge[slot], mostCharge[slot], stored, costs.buy[slot] / in);
      baseKwh[slot] = leastCharge[slot] * stored - mostDischarge[slot] * out;
    }
    offerEnd(vehicle, costs.shortfall, Math.max(dueKwh, floorKwh));
    if (!balance(0, slots + 1, vehicle.initialKwh(), 0, vehicle.mayDischarge())) {
      return false;
    }
    for (int slot = 0; slot < slots; slot++) {
      double more = taken(firstCharge[slot], firstOffer[slot + 1]);
      double less = taken(firstOffer[slot], firstCharge[slot]);
      charge[slot] =
          more == 0
              ? leastCharge[slot]
              : snap(
                  leastCharge[slot] + more / (in * vehicle.share(slot)),
                  leastCharge[slot],
                  mostCharge[slot]);
      discharge[slot] =
          less == 0
              ? mostDischarge[slot]
              : snap(mostDischarge[slot] - less / out, leastDischarge[slot], mostDischarge[slot]);
    }
    finalKwh = mostFinalKwh - taken(firstOffer[slots], firstOffer[slots + 1]);
    return true;
  }

  private static double snap(double kw, double least, double most) {
    return kw < least + ROUNDING_KWH ? least : kw > most - ROUNDING_KWH ? most : kw;
  }

  private void offer(
      PowerCosts costs, int slot, double from, double to, double stored, double price) {
    kwhPerKw = stored;
    pricePerKwh = price;
    discharging = from < 0;
    costs.rows.list(slot, from, to, this);
  }

  @Override
  public void add(double widthKw, double first, double last) {
    double low = pricePerKwh + first / kwhPerKw;
    double high = last == first ? low : pricePerKwh + last / kwhPerKw;
    double less = discharging ? CYCLING_SHARE * Math.abs(low) : 0;
    offers.add(widthKw * kwhPerKw, low - less, high - less, discharging);
  }

  /** The end takes all that the battery holds. Ending lower is free down to what is due. */
  private void offerEnd(Vehicle vehicle, Shortfall shortfall, double dueKwh) {
    int end = vehicle.slots();
    firstOffer[end] = offers.count();
    baseKwh[end] = -mostFinalKwh;
    if (mostFinalKwh > dueKwh) {
      offers.add(mostFinalKwh - dueKwh, 0, 0, true);
    }
    double needKwh = dueKwh - vehicle.initialKwh();
    if (needKwh > 0) {
      offers.add(needKwh, shortfall.perKwh(), shortfall.slopeAt(vehicle, needKwh), false);
    }
    firstOffer[end + 1] = offers.count();
  }

  /** Leads from one level to another through the slots {@code from} to just before {@code to}. */
  private boolean balance(int from, int to, double before, double after, boolean mayLeave) {
    double amount = after - before;
    for (int slot = from; slot < to; slot++) {
      amount -= baseKwh[slot];
    }
    if (Math.abs(offers.fill(firstOffer[from], firstOffer[to], amount)) > ROUNDING_KWH) {
      return false;
    }
    Arrays.fill(value, from, to, offers.price());
    int furthest = -1;
    double most = ROUNDING_KWH;
    double limit = 0;
    double level = before;
    for (int slot = from; mayLeave && slot < to - 1; slot++) {
      level += baseKwh[slot] + taken(firstOffer[slot], firstOffer[slot + 1]);
      if (Math.max(level - capacityKwh, floorKwh - level) > most) {
        most = Math.max(level - capacityKwh, floorKwh - level);
        limit = level > capacityKwh ? capacityKwh : floorKwh;
        furthest = slot;
      }
    }
    return furthest < 0
        || (balance(from, furthest + 1, before, limit, true)
            && balance(furthest + 1, to, limit, after, true));
  }

  private double taken(int from, int to) {
    double sum = 0;
    for (int offer = from; offer < to; offer++) {
      sum += offers.taken(offer);
    }
    return sum;
  }
}
