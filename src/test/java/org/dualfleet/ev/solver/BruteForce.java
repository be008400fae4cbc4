package org.dualfleet.ev.solver;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Vehicle;

/** The inner problem by trying every sequence of actions, replayed slot by slot. */
public final class BruteForce {
  private static final double SLACK = 1e-9;

  private BruteForce() {}

  static double minimum(Vehicle vehicle, ActionCosts costs) {
    return sequences(vehicle)
        .mapToDouble(actions -> cost(vehicle, costs, actions))
        .min()
        .orElseThrow();
  }

  /** Every way to charge (1), idle (0) or, with V2G, discharge (-1) in each slot. */
  public static Stream<int[]> sequences(Vehicle vehicle) {
    int choices = vehicle.dischargeKw() > 0 ? 3 : 2;
    return IntStream.range(0, (int) Math.pow(choices, vehicle.slots()))
        .mapToObj(
            number -> {
              int[] actions = new int[vehicle.slots()];
              for (int slot = 0, rest = number; slot < actions.length; slot++, rest /= choices) {
                actions[slot] = 1 - rest % choices;
              }
              return actions;
            });
  }

  /** Infinite if the vehicle may not do this. */
  public static double cost(Vehicle vehicle, ActionCosts costs, int[] actions) {
    double level = vehicle.initialKwh();
    double cost = 0;
    boolean cut = false;
    for (int slot = 0; slot < actions.length; slot++) {
      if (actions[slot] != 0 && cut) {
        return Double.POSITIVE_INFINITY;
      }
      if (actions[slot] > 0) {
        cut = level + vehicle.upKwh() > vehicle.capacityKwh() + SLACK;
        double share = cut ? (vehicle.capacityKwh() - level) / vehicle.upKwh() : 1;
        level += share * vehicle.upKwh();
        cost +=
            costs.charge[slot] - (1 - share) * costs.energy[slot] - (cut ? costs.steady[slot] : 0);
      } else if (actions[slot] < 0) {
        level -= vehicle.downKwh();
        cost += level < vehicle.minKwh() - SLACK ? Double.POSITIVE_INFINITY : costs.discharge[slot];
      }
    }
    boolean overfilled = cut && vehicle.capacityKwh() - vehicle.dueKwh() >= vehicle.upKwh();
    boolean full = level + vehicle.upKwh() > vehicle.capacityKwh() + SLACK;
    return overfilled || !keepsRules(vehicle.rules(), actions, full)
        ? Double.POSITIVE_INFINITY
        : cost + costs.shortfall.at(vehicle, level);
  }

  private static boolean keepsRules(Rules rules, int[] actions, boolean endsFull) {
    int starts = 0;
    int shortRuns = 0;
    boolean lastIsShortCharge = false;
    for (int from = 0; from < actions.length; from++) {
      if (actions[from] != 0
          && actions[from] != (from == 0 ? rules.running() : actions[from - 1])) {
        int length = 1;
        while (from + length < actions.length && actions[from + length] == actions[from]) {
          length++;
        }
        starts++;
        shortRuns += length < rules.minRunSlots() ? 1 : 0;
        lastIsShortCharge = length < rules.minRunSlots() && actions[from] > 0;
      }
    }
    return starts <= rules.starts() && shortRuns <= (endsFull && lastIsShortCharge ? 1 : 0);
  }
}
