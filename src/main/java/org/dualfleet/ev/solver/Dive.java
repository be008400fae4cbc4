package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;

/**
 * Leads the {@link StorageSolver} to a plan that a charger can follow. Whatever its solution does
 * wrong is settled by a bound, one way or the other, and it solves again.
 */
final class Dive {
  private final StorageSolver storage;
  private final int[] faint;

  Dive(StorageSolver storage, int slots) {
    this.storage = storage;
    this.faint = new int[slots];
  }

  /** Solves until no slot does both, and no discharge ends below the battery's minimum. */
  boolean settleDirections(Vehicle vehicle, PowerCosts costs) {
    do {
      if (!storage.solve(vehicle, costs, vehicle.dueKwh())) {
        return false;
      }
    } while (vehicle.mayDischarge() && closeDirections(vehicle));
    return true;
  }

  /** Returns whether it has closed any. */
  boolean closeDirections(Vehicle vehicle) {
    boolean changed = false;
    double level = vehicle.initialKwh();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double in = storage.charge[slot] * vehicle.share(slot) * vehicle.kwhInPerKw();
      double out = storage.discharge[slot] * vehicle.kwhOutPerKw();
      level += in - out;
      if (out > 0 && (in >= out || level < vehicle.minKwh() - Vehicle.SLACK_KWH)) {
        storage.mostDischarge[slot] = 0;
        storage.leastDischarge[slot] = 0;
        changed = true;
      } else if (out > 0 && in > 0) {
        storage.mostCharge[slot] = 0;
        storage.leastCharge[slot] = 0;
        changed = true;
      }
    }
    return changed;
  }

  /**
   * From a solution with its directions settled, goes on until no power is under the minimum.
   *
   * @param threshold faint slots are raised to the minimum, the strongest first, while this share
   *     of it is left of their sum; the others are closed
   * @param mayCut whether the last slot may stay faint, to be cut short
   * @return whether there is still a solution, as there always is if it may cut
   */
  boolean settlePowers(Vehicle vehicle, PowerCosts costs, double threshold, boolean mayCut) {
    double minKw = vehicle.charger().minKw();
    while (true) {
      int spared = mayCut ? lastActive(vehicle) : -1;
      boolean changed =
          round(
              vehicle,
              storage.charge,
              storage.leastCharge,
              storage.mostCharge,
              minKw,
              threshold,
              spared);
      if (vehicle.mayDischarge()) {
        double outKw = Math.min(minKw, vehicle.dischargeKw());
        changed |=
            round(
                vehicle,
                storage.discharge,
                storage.leastDischarge,
                storage.mostDischarge,
                outKw,
                threshold,
                -1);
      }
      if (!changed
          || !(settleDirections(vehicle, costs) || (mayCut && endEarlier(vehicle, costs)))) {
        return !changed;
      }
    }
  }

  /** Where the raised slots give too much, the last of them ends the plan and may be cut short. */
  private boolean endEarlier(Vehicle vehicle, PowerCosts costs) {
    for (int slot = vehicle.slots() - 1; slot >= 0; slot--) {
      storage.leastDischarge[slot] = 0;
      storage.mostDischarge[slot] = 0;
      if (storage.leastCharge[slot] > 0) {
        storage.leastCharge[slot] = 0;
        if (settleDirections(vehicle, costs)) {
          return true;
        }
      }
      storage.mostCharge[slot] = 0;
    }
    return settleDirections(vehicle, costs);
  }

  /**
   * Solves within the bounds, and ends the plan earlier if they force too much into the battery.
   */
  void settleOrEndEarlier(Vehicle vehicle, PowerCosts costs) {
    if (!settleDirections(vehicle, costs)) {
      endEarlier(vehicle, costs);
    }
  }

  private int lastActive(Vehicle vehicle) {
    int slot = vehicle.slots() - 1;
    while (slot >= 0 && storage.charge[slot] + storage.discharge[slot] == 0) {
      slot--;
    }
    return slot;
  }

  private boolean round(
      Vehicle vehicle,
      double[] kw,
      double[] least,
      double[] most,
      double minKw,
      double threshold,
      int spared) {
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
      if (left > threshold * raised) {
        least[faint[k]] = minKw;
        left -= raised;
      } else {
        most[faint[k]] = 0;
      }
    }
    return count > 0;
  }

  /** Writes the solution, with a last slot that is under the minimum as cut short. */
  void write(Vehicle vehicle, PowerPlan plan) {
    double before = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double kw = storage.charge[slot] - storage.discharge[slot];
      // Powers that differ by rounding alone make one run.
      before = Math.abs(kw - before) < 1e-12 ? before : kw;
      plan.set(slot, before);
    }
    int last = lastActive(vehicle);
    boolean cut =
        last >= 0 && storage.charge[last] > 0 && storage.charge[last] < vehicle.charger().minKw();
    plan.validate(cut ? last : PowerPlan.UNCUT);
  }
}
