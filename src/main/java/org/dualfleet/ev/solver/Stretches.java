package org.dualfleet.ev.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Vehicle;

/**
 * Chooses when a modulated charger runs, under switching rules: the best path through their {@link
 * Automaton}, where a slot earns what its energy is worth beyond its cost.
 */
final class Stretches {
  private final Automata automata = new Automata();

  /**
   * An action for each slot.
   *
   * @param values what a stored kWh is worth in each slot
   * @param partSlots whether slots that the stay has only part of may be used
   */
  int[] choose(
      Vehicle vehicle, PowerCosts costs, double[] values, boolean discharges, boolean partSlots) {
    Automaton automaton = automata.of(vehicle, discharges);
    double[][] least = new double[vehicle.slots() + 1][automaton.states()];
    Arrays.fill(least[0], Double.POSITIVE_INFINITY);
    least[0][automaton.initial()] = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      boolean usable = partSlots || vehicle.share(slot) == 1;
      double in =
          usable ? cost(vehicle, costs, slot, values[slot], Plan.CHARGE) : Double.POSITIVE_INFINITY;
      double out = discharges ? cost(vehicle, costs, slot, values[slot], Plan.DISCHARGE) : 0;
      for (int state = 0; state < automaton.states(); state++) {
        int action = automaton.action(state);
        int source = cheapest(automaton.sources(state), least[slot]);
        least[slot + 1][state] =
            source < 0
                ? Double.POSITIVE_INFINITY
                : least[slot][source]
                    + (action == Plan.IDLE ? 0 : action == Plan.CHARGE ? in : out);
      }
    }
    int[] actions = new int[vehicle.slots()];
    int state =
        cheapest(
            IntStream.range(0, automaton.states()).filter(automaton::mayEnd).toArray(),
            least[actions.length]);
    for (int slot = actions.length - 1; slot >= 0; slot--) {
      actions[slot] = automaton.action(state);
      state = cheapest(automaton.sources(state), least[slot]);
    }
    return actions;
  }

  private static int cheapest(int[] states, double[] costs) {
    int best = -1;
    for (int state : states) {
      best = best < 0 || costs[state] < costs[best] ? state : best;
    }
    return best;
  }

  /** At the better of the least, the middle and the most power. */
  private static double cost(
      Vehicle vehicle, PowerCosts costs, int slot, double value, int action) {
    boolean charges = action == Plan.CHARGE;
    double most = charges ? costs.rows.most(slot) : -costs.rows.least(slot);
    double least =
        Math.min(vehicle.charger().minKw(), charges ? vehicle.chargeKw() : vehicle.dischargeKw());
    double stored = charges ? vehicle.share(slot) * vehicle.kwhInPerKw() : vehicle.kwhOutPerKw();
    double best = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= 2 && most >= least - Vehicle.SLACK_KWH; step++) {
      double kw = action * (least + (most - least) * step / 2);
      best = Math.min(best, costs.of(vehicle, slot, kw) - value * stored * kw);
    }
    return best;
  }

  /** One stretch of charging: the longest in which the rows leave room for the minimum. */
  static int[] longest(Vehicle vehicle, PowerCosts costs) {
    int bestFrom = 0;
    int bestUntil = 0;
    for (int from = 0, slot = 0; slot < vehicle.slots(); slot++) {
      if (costs.rows.most(slot) < vehicle.charger().minKw() - Vehicle.SLACK_KWH) {
        from = slot + 1;
      } else if (slot + 1 - from > bestUntil - bestFrom) {
        bestFrom = from;
        bestUntil = slot + 1;
      }
    }
    int[] actions = new int[vehicle.slots()];
    Arrays.fill(actions, bestFrom, bestUntil, Plan.CHARGE);
    return actions;
  }

  /** Whether a plan keeps the switching rules. A last run may end early once the need is met. */
  static boolean allow(Vehicle vehicle, PowerPlan plan) {
    Rules rules = vehicle.rules();
    int last = plan.lastActive(vehicle.slots());
    boolean served =
        vehicle.dueKwh() > vehicle.initialKwh()
            && plan.finalKwh(vehicle) >= vehicle.dueKwh() - vehicle.slackKwh();
    int starts = 0;
    for (int from = 0, until; from <= last; from = until) {
      int action = (int) Math.signum(plan.meanKw(from));
      double length = 0;
      for (until = from; until <= last && Math.signum(plan.meanKw(until)) == action; until++) {
        length += vehicle.share(until) * plan.meanKw(until) / plan.setPointKw(vehicle, until);
      }
      if (action != Plan.IDLE && !(from == 0 && action == rules.running())) {
        boolean excused = served && action == Plan.CHARGE && until > last;
        if (++starts > rules.starts()
            || (length < vehicle.charger().minRunSlots() - 1e-9 && !excused)) {
          return false;
        }
      }
    }
    return true;
  }
}
