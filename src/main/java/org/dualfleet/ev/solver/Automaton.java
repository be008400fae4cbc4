package org.dualfleet.ev.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Rules;

/**
 * {@link Rules} as a finite automaton over a plan's actions. A state is the starts used, if they
 * are limited, and the current run's action and length up to the minimum.
 */
final class Automaton {

  private final int minRun;
  private final boolean discharges;
  private final int tiers;
  private final boolean counted;
  private final int initial;
  private final int[] actions;
  private final int[][] sources;

  Automaton(Rules rules, int slots, boolean discharges) {
    this.minRun = Math.min(rules.minRunSlots(), slots + 1);
    this.discharges = discharges;
    this.counted = rules.starts() <= slots / minRun;
    this.tiers = counted ? rules.starts() + 1 : 1;
    // A run in progress may end at once as far as the automaton goes: see FleetPlanner.
    boolean goesOn =
        rules.running() == Plan.CHARGE || (rules.running() == Plan.DISCHARGE && discharges);
    this.initial = goesOn ? state(0, rules.running(), minRun) : 0;
    actions =
        IntStream.range(0, states())
            .map(state -> state % statesInTier())
            .map(
                inTier -> inTier == 0 ? Plan.IDLE : inTier <= minRun ? Plan.CHARGE : Plan.DISCHARGE)
            .toArray();
    sources = new int[states()][];
    Arrays.setAll(
        sources,
        to -> IntStream.range(0, states()).filter(from -> next(from, action(to)) == to).toArray());
  }

  int states() {
    return tiers * statesInTier();
  }

  int initial() {
    return initial;
  }

  /**
   * The states that lead to this one, by its own {@link #action}: at most three. Idle ones come
   * first, so that the walk back leaves late slots idle where it has the choice.
   */
  int[] sources(int state) {
    return sources[state];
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
    return actions[state];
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
