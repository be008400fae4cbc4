package org.dualfleet.ev.block;

import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;

/**
 * Trades energy between two stays on one node, so that they need fewer set-points. Prices spread
 * each vehicle thinly over all slots that are equally good. Here one takes over the other's early
 * energy, and gives it as much of its own late energy. No slot's load changes, nor either's level
 * at the end, nor what they pay together.
 */
final class Exchange {
  private static final double ROUNDING_KW = 1e-10;

  /** Scratch, by the horizon's slots. */
  private final double[][] powers;

  /** The slots in which both can trade: from one to just before another. */
  private int from;

  private int until;

  /** One of the two plans, with its powers in those slots as they are being changed. */
  private final class Side {
    final Vehicle vehicle;
    final PowerPlan plan;
    final double[] kw;
    final double minKw;

    Side(Vehicle vehicle, PowerPlan plan, double[] kw) {
      this.vehicle = vehicle;
      this.plan = plan;
      this.kw = kw;
      minKw = vehicle.charger().minKw();
    }

    private double planned(int ofHorizon) {
      int slot = ofHorizon - vehicle.first();
      return slot < 0 || slot >= vehicle.slots() ? 0 : plan.setPointKw(vehicle, slot);
    }

    /** Returns whether it charges and never discharges, so that its level stays within bounds. */
    boolean read() {
      boolean charges = false;
      for (int slot = from; slot < until; slot++) {
        kw[slot] = plan.meanKw(slot - vehicle.first());
        if (kw[slot] < 0) {
          return false;
        }
        charges |= kw[slot] > 0;
      }
      return charges;
    }

    double room(int slot) {
      return vehicle.chargeKw() - kw[slot];
    }

    boolean allows(int slot, double moreKw) {
      double sum = kw[slot] + moreKw;
      return sum < ROUNDING_KW || sum > minKw - ROUNDING_KW;
    }

    void add(int slot, double moreKw) {
      double sum = kw[slot] + moreKw;
      kw[slot] =
          sum < ROUNDING_KW
              ? 0
              : sum < minKw + ROUNDING_KW
                  ? minKw
                  : sum > vehicle.chargeKw() - ROUNDING_KW ? vehicle.chargeKw() : sum;
    }

    int setPoints() {
      int count = 0;
      double before = planned(from - 1);
      for (int slot = from; slot < until; slot++) {
        count += kw[slot] != 0 && kw[slot] != before ? 1 : 0;
        before = kw[slot];
      }
      return count + (planned(until) != 0 && planned(until) != before ? 1 : 0);
    }

    void write() {
      for (int slot = from; slot < until; slot++) {
        plan.set(slot - vehicle.first(), kw[slot]);
      }
    }
  }

  Exchange(int slots) {
    powers = new double[2][slots];
  }

  /** Returns whether it has changed the plans, which must be valid and on one node. */
  boolean attempt(Vehicle one, PowerPlan ofOne, Vehicle other, PowerPlan ofOther) {
    from = Math.max(firstWhole(one), firstWhole(other));
    until = Math.min(endOfWhole(one, ofOne), endOfWhole(other, ofOther));
    if (until - from < 2 || one.hasSwitchingRules() || other.hasSwitchingRules()) {
      return false;
    }
    Side first = new Side(one, ofOne, powers[0]);
    Side second = new Side(other, ofOther, powers[1]);
    if (!first.read() || !second.read()) {
      return false;
    }
    int before = first.setPoints() + second.setPoints();
    return before > VehicleTuning.FEW_SET_POINTS
        && (trade(first, second, before)
            || (first.read() && second.read() && trade(second, first, before)));
  }

  private static int firstWhole(Vehicle vehicle) {
    return vehicle.first() + (vehicle.share(0) < 1 ? 1 : 0);
  }

  /** A slot that is cut short must stay the last. */
  private static int endOfWhole(Vehicle vehicle, PowerPlan plan) {
    int end = vehicle.slots() - (vehicle.share(vehicle.slots() - 1) < 1 ? 1 : 0);
    return vehicle.first() + (plan.cutSlot() < 0 ? end : plan.cutSlot());
  }

  /** Works inward from both ends, and keeps the result if it has fewer set-points than before. */
  private boolean trade(Side early, Side late, int before) {
    for (int first = from, last = until - 1; first < last; ) {
      double taken = Math.min(late.kw[first], early.room(first));
      double given = Math.min(early.kw[last], late.room(last));
      double kw = Math.min(taken, given);
      if (kw > ROUNDING_KW && !shift(early, late, first, last, kw)) {
        double aboveMinimum = Math.min(late.kw[first] - late.minKw, early.kw[last] - early.minKw);
        shift(early, late, first, last, Math.min(kw, aboveMinimum));
      }
      if (taken <= given) {
        first++;
      } else {
        last--;
      }
    }
    if (early.setPoints() + late.setPoints() >= before) {
      return false;
    }
    early.write();
    late.write();
    return true;
  }

  /** Trades a power between two slots, unless that leaves a set-point under its minimum. */
  private static boolean shift(Side early, Side late, int first, int last, double kw) {
    boolean allowed =
        kw > ROUNDING_KW
            && early.allows(first, kw)
            && late.allows(first, -kw)
            && early.allows(last, -kw)
            && late.allows(last, kw);
    if (allowed) {
      early.add(first, kw);
      late.add(first, -kw);
      early.add(last, -kw);
      late.add(last, kw);
    }
    return allowed;
  }
}
