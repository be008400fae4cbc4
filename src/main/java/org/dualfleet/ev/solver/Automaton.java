package org.dualfleet.ev.solver;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Rules;

/**
 * {@link Rules} as a finite automaton over a plan's actions. A state is the starts used, if they
 * are limited, and the current run's action and length up to the minimum.
 */
final class Automaton {
  /** In one slot, {@code action} leads from one state to another. */
  record Move(int from, int to, int action) {}

  private final int minRun;
  private final boolean discharges;
  private final int tiers;
  private final boolean counted;
  private final int initial;
  private final List<Move> moves = new ArrayList<>();

  Automaton(Rules rules, int slots, boolean discharges) {
    this.minRun = Math.min(rules.minRunSlots(), slots + 1);
    this.discharges = discharges;
    this.counted = rules.starts() <= slots / minRun;
    this.tiers = counted ? rules.starts() + 1 : 1;
    // A run in progress may end at once as far as the automaton goes: see FleetPlanner.
    boolean goesOn =
        rules.running() == Plan.CHARGE || (rules.running() == Plan.DISCHARGE && discharges);
    this.initial = goesOn ? state(0, rules.running(), minRun) : 0;
    // Idling comes first, so that the walk back leaves late slots idle where it has the choice.
    for (int action : new int[] {Plan.IDLE, Plan.DISCHARGE, Plan.CHARGE}) {
      for (int from = 0; from < states(); from++) {
        int to = next(from, action);
        if (to >= 0) {
          moves.add(new Move(from, to, action));
        }
      }
    }
  }

  int states() {
    return tiers * statesInTier();
  }

  int initial() {
    return initial;
  }

  List<Move> moves() {
    return moves;
  }

  /** The state after an action, or -1 if the rules forbid it. */
  int next(int from, int action) {
    int tier = from / statesInTier();
    if (action != Plan.IDLE && action == action(from)) {
      return state(tier, action, Math.min(length(from) + 1, minRun));
    }
    if (!mayEnd(from) || (action == Plan.DISCHARGE && !discharges)) {
      return -1;
    }
    if (action == Plan.IDLE) {
      return tier * statesInTier();
    }
    int nextTier = counted ? tier + 1 : tier;
    return nextTier < tiers ? state(nextTier, action, 1) : -1;
  }

  /** Whether the current run, if there is one, is long enough. */
  boolean mayEnd(int state) {
    return action(state) == Plan.IDLE || length(state) == minRun;
  }

  int action(int state) {
    int inTier = state % statesInTier();
    return inTier == 0 ? Plan.IDLE : inTier <= minRun ? Plan.CHARGE : Plan.DISCHARGE;
  }

  private int length(int state) {
    return (state % statesInTier() - 1) % minRun + 1;
  }

  private int state(int tier, int action, int length) {
    return tier * statesInTier() + (action == Plan.CHARGE ? 0 : minRun) + length;
  }

  private int statesInTier() {
    return 1 + (discharges ? 2 : 1) * minRun;
  }
}
