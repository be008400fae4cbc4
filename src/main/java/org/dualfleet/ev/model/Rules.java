package org.dualfleet.ev.model;

import java.io.Serializable;

/**
 * A vehicle's switching rules, and what it has used of them before the horizon. A run is a stretch
 * of slots at one power. It may be shorter than the minimum only if a full battery ends the plan.
 *
 * @param starts how many runs may still begin
 * @param running the action of a run in progress at the first slot, which goes on without a start
 * @param owedSlots how long that run must go on to reach the minimum
 */
public record Rules(int minRunSlots, int starts, int running, int owedSlots)
    implements Serializable {
  static final int UNLIMITED = Integer.MAX_VALUE;
  public static final Rules NONE = new Rules(1, UNLIMITED, Plan.IDLE, 0);

  static Rules of(Stay stay, boolean presentAtStart, int slotMinutes) {
    int minRun = Math.max(slotsFor(stay.minRunMinutes(), slotMinutes), 1);
    if (minRun == 1 && stay.maxStarts() == 0 && !(stay.modulates() && stay.minRunMinutes() > 0)) {
      return NONE;
    }
    Stay.History history = stay.history();
    int used = history == null ? 0 : history.starts();
    int minutes = history == null || !presentAtStart ? 0 : history.runMinutes();
    return new Rules(
        minRun,
        stay.maxStarts() == 0 ? UNLIMITED : Math.max(stay.maxStarts() - used, 0),
        Integer.signum(minutes),
        minutes == 0 ? 0 : slotsFor(stay.minRunMinutes() - Math.abs(minutes), slotMinutes));
  }

  /** Most vehicles have none, and share one object. */
  public static Rules of(int minRunSlots, int starts, int running, int owedSlots) {
    return minRunSlots == 1 && starts == UNLIMITED && running == Plan.IDLE
        ? NONE
        : new Rules(minRunSlots, starts, running, owedSlots);
  }

  private static int slotsFor(int minutes, int slotMinutes) {
    return Math.max(-Math.floorDiv(-minutes, slotMinutes), 0);
  }

  public boolean bind() {
    return minRunSlots > 1 || starts != UNLIMITED;
  }

  boolean mayCharge() {
    return running == Plan.CHARGE || starts > 0;
  }

  /** Whether a vehicle may charge from its first slot on, to its last or until it is full. */
  boolean allowOneCharge(int slots, boolean fillsBattery) {
    return running == Plan.CHARGE || (starts > 0 && (slots >= minRunSlots || fillsBattery));
  }

  /** Whether a plan keeps the rules; {@code endsFull} excuses a short last run of charging. */
  public boolean allow(Plan plan, int slots, boolean endsFull) {
    int started = 0;
    int lastActive = plan.lastActive();
    for (int from = 0; from <= lastActive; ) {
      int action = plan.action(from);
      int until = plan.endOfRun(from, slots);
      if (action != Plan.IDLE && !(from == 0 && action == running)) {
        boolean excused = endsFull && action == Plan.CHARGE && until > lastActive;
        if (++started > starts || (until - from < minRunSlots && !excused)) {
          return false;
        }
      }
      from = until;
    }
    return true;
  }
}
