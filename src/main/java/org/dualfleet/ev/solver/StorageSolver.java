package org.dualfleet.ev.solver;

import java.util.Arrays;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * One stay's part of the {@link Relaxation}: any power within each slot's bounds, even both
 * directions at once, under the battery's limits.
 *
 * <p>Each slot offers stored energy at a rising price, by discharging less and by charging more; so
 * does ending lower. A {@link Reservoir} balances them.
 */
final class StorageSolver implements Marginals.Pieces {
  private static final double ROUNDING_KWH = Reservoir.ROUNDING_KWH;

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

  double mostFinalKwh;
  double finalKwh;

  private final Reservoir reservoir;

  /** The reservoir's step of the first slot. */
  private int firstStep;

  /** For each slot, its first offer of charging. */
  private final int[] firstCharge;

  private final int[] faint;

  /** The terms on which {@link #add} makes offers. */
  private double kwhPerKw;

  private double pricePerKwh;
  private boolean discharging;

  StorageSolver(int slots, Reservoir reservoir) {
    this.reservoir = reservoir;
    leastCharge = new double[slots];
    mostCharge = new double[slots];
    leastDischarge = new double[slots];
    mostDischarge = new double[slots];
    charge = new double[slots];
    discharge = new double[slots];
    firstCharge = new int[slots];
    faint = new int[slots];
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

  /** Allows just the directions that a plan has in each slot, from the minimum power up. */
  void follow(Vehicle vehicle, PowerCosts costs, PowerPlan plan) {
    double minKw = vehicle.charger().minKw();
    open(vehicle, costs, minKw);
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      mostCharge[slot] *= plan.meanKw(slot) > 0 ? 1 : 0;
      mostDischarge[slot] *= plan.meanKw(slot) < 0 ? 1 : 0;
      leastCharge[slot] = slot == plan.cutSlot() ? 0 : Math.min(minKw, mostCharge[slot]);
      leastDischarge[slot] = Math.min(minKw, mostDischarge[slot]);
    }
  }

  /** Room that misses the least power by rounding alone is enough for it. */
  static double room(double kw, double leastKw) {
    return kw >= leastKw ? kw : kw > leastKw - ROUNDING_KWH ? leastKw : 0;
  }

  static double floorKwh(Vehicle vehicle) {
    return Math.min(vehicle.minKwh(), vehicle.initialKwh());
  }

  void offerSlots(Vehicle vehicle, PowerCosts costs) {
    double in = vehicle.kwhInPerKw();
    double out = vehicle.kwhOutPerKw();
    double floorKwh = floorKwh(vehicle);
    firstStep = reservoir.steps();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double stored = in * vehicle.share(slot);
      reservoir.step(leastCharge[slot] * stored - mostDischarge[slot] * out, floorKwh);
      if (mostDischarge[slot] > 0) {
        offer(
            costs, slot, -mostDischarge[slot], -leastDischarge[slot], out, costs.sell[slot] / out);
      }
      firstCharge[slot] = reservoir.offers.count();
      offer(costs, slot, leastCharge[slot], mostCharge[slot], stored, costs.buy[slot] / in);
    }
  }

  void readSlots(Vehicle vehicle) {
    double in = vehicle.kwhInPerKw();
    double out = vehicle.kwhOutPerKw();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double more = reservoir.taken(firstCharge[slot], reservoir.firstOffer(firstStep + slot + 1));
      double less = reservoir.taken(reservoir.firstOffer(firstStep + slot), firstCharge[slot]);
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
  }

  void readEnd() {
    finalKwh = mostFinalKwh - reservoir.taken(reservoir.steps() - 1);
  }

  /** The solution, with the prices that follow from what a stored kWh is worth in each slot. */
  Optimum optimum(Vehicle vehicle, PowerCosts costs) {
    int slots = vehicle.slots();
    Optimum optimum = new Optimum(new double[slots], new double[slots], new double[slots]);
    for (int slot = 0; slot < slots; slot++) {
      double worth = reservoir.value(firstStep + slot);
      double least = Double.NEGATIVE_INFINITY;
      double most = Double.POSITIVE_INFINITY;
      if (Double.isFinite(worth)) {
        double in = (worth * vehicle.kwhInPerKw() - costs.buy[slot]) * vehicle.share(slot);
        double out = worth * vehicle.kwhOutPerKw() - costs.sell[slot];
        double mostOut = vehicle.share(slot) == 1 ? vehicle.dischargeKw() : 0;
        least =
            Math.max(
                charge[slot] < vehicle.chargeKw() ? in : least, discharge[slot] > 0 ? out : least);
        most = Math.min(charge[slot] > 0 ? in : most, discharge[slot] < mostOut ? out : most);
      }
      optimum.kw()[slot] = charge[slot] - discharge[slot];
      optimum.leastPrice()[slot] = least;
      optimum.mostPrice()[slot] = most;
    }
    return optimum;
  }

  /**
   * Of the solution's slots, as their offers price them. Where a marginal cost falls, the cheap
   * offer is taken without the dear one before it, so this is still a lower bound.
   */
  double cost(Vehicle vehicle, PowerCosts costs) {
    double cost =
        reservoir.offers.cost(
            reservoir.firstOffer(firstStep), reservoir.firstOffer(firstStep + vehicle.slots()));
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      cost +=
          costs.of(vehicle, slot, leastCharge[slot])
              + costs.of(vehicle, slot, -mostDischarge[slot]);
    }
    return cost;
  }

  /** Of the solution's slots, without the rows' charges. */
  double bill(Vehicle vehicle, PowerCosts costs) {
    double bill = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      bill += costs.bill(vehicle, slot, charge[slot]) + costs.bill(vehicle, slot, -discharge[slot]);
    }
    return bill;
  }

  /** Makes idling the solution. */
  void idle(Vehicle vehicle) {
    Arrays.fill(charge, 0, vehicle.slots(), 0);
    Arrays.fill(discharge, 0, vehicle.slots(), 0);
  }

  /** What they add to the battery. */
  double gainKwh(Vehicle vehicle) {
    double gain = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      gain +=
          charge[slot] * vehicle.share(slot) * vehicle.kwhInPerKw()
              - discharge[slot] * vehicle.kwhOutPerKw();
    }
    return gain;
  }

  /**
   * Closes the weaker direction of each slot that does both, and any discharge that ends below the
   * battery's minimum. Returns whether there was any.
   */
  boolean closeDirections(Vehicle vehicle, double arrivesKwh) {
    boolean changed = false;
    double level = arrivesKwh;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double in = charge[slot] * vehicle.share(slot) * vehicle.kwhInPerKw();
      double out = discharge[slot] * vehicle.kwhOutPerKw();
      level += in - out;
      if (out > 0 && (in >= out || level < vehicle.minKwh() - Vehicle.SLACK_KWH)) {
        mostDischarge[slot] = 0;
        leastDischarge[slot] = 0;
        changed = true;
      } else if (out > 0 && in > 0) {
        mostCharge[slot] = 0;
        leastCharge[slot] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * Raises each power that is under the minimum to it, or closes its slot: the strongest are raised
   * while half the minimum is left of their sum. Returns whether there was any.
   *
   * @param spared a slot whose charge may stay faint, to be cut short
   */
  boolean boundFaintPowers(Vehicle vehicle, int spared) {
    double minKw = vehicle.charger().minKw();
    double minOutKw = Math.min(minKw, vehicle.dischargeKw());
    boolean changed = boundFaint(vehicle, charge, leastCharge, mostCharge, minKw, spared);
    return (vehicle.mayDischarge()
            && boundFaint(vehicle, discharge, leastDischarge, mostDischarge, minOutKw, -1))
        || changed;
  }

  private boolean boundFaint(
      Vehicle vehicle, double[] kw, double[] least, double[] most, double minKw, int spared) {
    int count = 0;
    double left = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      if (kw[slot] > 0 && kw[slot] < minKw && slot != spared) {
        int k = count++;
        for (; k > 0 && kw[faint[k - 1]] < kw[slot]; k--) {
          faint[k] = faint[k - 1];
        }
        faint[k] = slot;
        left += kw[slot] * vehicle.share(slot);
      }
    }
    for (int k = 0; k < count; k++) {
      double raised = minKw * vehicle.share(faint[k]);
      if (left > raised / 2) {
        least[faint[k]] = minKw;
        left -= raised;
      } else {
        most[faint[k]] = 0;
      }
    }
    return count > 0;
  }

  /** The stretches of charging, and of discharging. */
  int runs(Vehicle vehicle) {
    int runs = 0;
    double before = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = charge[slot] - discharge[slot];
      runs += kw != 0 && kw * before <= 0 ? 1 : 0;
      before = kw;
    }
    return runs;
  }

  /** The last slot that is not idle, or -1. */
  int lastActive(Vehicle vehicle) {
    int slot = vehicle.slots() - 1;
    while (slot >= 0 && charge[slot] + discharge[slot] == 0) {
      slot--;
    }
    return slot;
  }

  static double snap(double kw, double least, double most) {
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
    reservoir.offers.add(widthKw * kwhPerKw, low - less, high - less, discharging);
  }

  /** The end takes all that the battery holds. Ending lower is free down to what is due. */
  void offerEnd(Vehicle vehicle, Shortfall shortfall, double wantedKwh, double lowestKwh) {
    double dueKwh = Math.max(wantedKwh, floorKwh(vehicle));
    reservoir.step(-mostFinalKwh, 0);
    if (mostFinalKwh > dueKwh) {
      reservoir.offers.add(mostFinalKwh - dueKwh, 0, 0, true);
    }
    double needKwh = dueKwh - lowestKwh;
    if (needKwh > 0) {
      reservoir.offers.add(
          needKwh, shortfall.slopeAt(vehicle, 0), shortfall.slopeAt(vehicle, needKwh), false);
    }
  }
}
