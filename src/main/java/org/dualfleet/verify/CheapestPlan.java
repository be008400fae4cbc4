package org.dualfleet.verify;

import static org.dualfleet.verify.Terms.SLACK_KWH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's least cost when shadow prices are added to the tariff: its term of the dual function.
 * A plain dynamic program over the battery's level and the state of the switching rules.
 */
final class CheapestPlan {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int NONE = -1;

  /** The battery after so many whole slots. */
  private record Level(int charges, int discharges) {}

  /**
   * Where the switching rules stand.
   *
   * @param direction of the run in progress, 0 if idle
   * @param owes how many more slots that run must last
   */
  private record Mode(int direction, int owes, int startsLeft) {}

  private final Terms terms;
  private final Tariff tariff;
  private final Penalty penalty;
  private final double[] shadowPrices;
  private final int slots;

  /** What the battery has gained in a short first slot. */
  private final double leadKwh;

  /** By level: its energy, and the level that a slot of charging or discharging leads to. */
  private final double[] kwh;

  private final int[] above;
  private final int[] below;

  /** The least cost of the plans that have ended with a full battery. */
  private double endedFull = NEVER;

  private CheapestPlan(Terms terms, Setting setting, Prices prices, double leadKwh) {
    this.terms = terms;
    this.leadKwh = leadKwh;
    this.tariff = prices.energy();
    this.penalty = setting.penalty();
    this.shadowPrices = prices.room();
    this.slots = terms.end - terms.first;
    List<Level> levels = new ArrayList<>(List.of(new Level(0, 0)));
    Map<Level, Integer> numbers = new HashMap<>(Map.of(levels.get(0), 0));
    for (int i = 0; i < levels.size(); i++) {
      for (Level next : new Level[] {up(levels.get(i)), down(levels.get(i))}) {
        if (next != null && numbers.putIfAbsent(next, levels.size()) == null) {
          levels.add(next);
        }
      }
    }
    kwh = levels.stream().mapToDouble(this::kwhOf).toArray();
    above = levels.stream().mapToInt(level -> numbers.getOrDefault(up(level), NONE)).toArray();
    below = levels.stream().mapToInt(level -> numbers.getOrDefault(down(level), NONE)).toArray();
  }

  /** The least cost of any plan, with the penalty for what it leaves short. */
  static double cost(Stay stay, Setting setting, Prices prices) {
    Terms terms = new Terms(stay, setting.horizon());
    double least = new CheapestPlan(terms, setting, prices, 0).search();
    if (terms.lead == 0) {
      return least;
    }
    double gainKwh = Math.min(terms.lead * terms.upKwh, terms.capacityKwh - stay.initialKwh());
    double lead =
        stay.powerKw()
            * terms.hours
            / 1000
            * (gainKwh / terms.upKwh * prices.energy().buy()[0] + prices.room()[0]);
    boolean cutShort = gainKwh < terms.lead * terms.upKwh - SLACK_KWH;
    return Math.min(
        least, lead + (cutShort ? 0 : new CheapestPlan(terms, setting, prices, gainKwh).search()));
  }

  private double search() {
    int startsLeft = terms.startsLeft >= slots ? Integer.MAX_VALUE : terms.startsLeft;
    // A run in progress owes nothing, since the grid may end it early.
    Mode start = new Mode(terms.lead > 0 && leadKwh == 0 ? 0 : terms.running, 0, startsLeft);
    Map<Mode, double[]> costs = new HashMap<>();
    costsOf(costs, start)[0] = 0;
    for (int slot = terms.first; slot < terms.end; slot++) {
      Map<Mode, double[]> next = new HashMap<>();
      for (Map.Entry<Mode, double[]> state : costs.entrySet()) {
        for (int direction = terms.downKwh > 0 ? -1 : 0; direction <= 1; direction++) {
          Mode mode = after(state.getKey(), direction);
          if (mode != null) {
            step(slot, direction, state.getValue(), costsOf(next, mode));
          }
        }
      }
      costs = next;
    }
    double least = endedFull;
    for (Map.Entry<Mode, double[]> state : costs.entrySet()) {
      for (int level = 0; state.getKey().owes() == 0 && level < kwh.length; level++) {
        least = Math.min(least, state.getValue()[level] + penalty.at(terms, kwh[level]));
      }
    }
    return least;
  }

  /** Null where the switching rules forbid that direction. */
  private @Nullable Mode after(Mode mode, int direction) {
    if (terms.minRunSlots == 1 && mode.startsLeft() == Integer.MAX_VALUE) {
      return mode; // No rule has anything to remember.
    }
    if (direction == mode.direction()) {
      return new Mode(direction, Math.max(mode.owes() - 1, 0), mode.startsLeft());
    }
    if (mode.owes() > 0 || (direction != 0 && mode.startsLeft() == 0)) {
      return null;
    }
    if (direction == 0) {
      return new Mode(0, 0, mode.startsLeft());
    }
    int used = mode.startsLeft() == Integer.MAX_VALUE ? 0 : 1;
    return new Mode(direction, terms.minRunSlots - 1, mode.startsLeft() - used);
  }

  private void step(int slot, int direction, double[] before, double[] after) {
    double mwh = terms.hours / 1000;
    double buy = terms.stay.powerKw() * mwh * tariff.buy()[slot];
    double room = terms.stay.powerKw() * mwh * shadowPrices[slot];
    double earned =
        terms.stay.dischargeKw()
            * mwh
            * (tariff.sell()[slot] - terms.stay.wearPerMwh() + shadowPrices[slot]);
    for (int level = 0; level < kwh.length; level++) {
      double cost = before[level];
      if (direction == 0) {
        after[level] = Math.min(after[level], cost);
      } else if (direction < 0 && below[level] != NONE) {
        after[below[level]] = Math.min(after[below[level]], cost - earned);
      } else if (direction > 0 && above[level] != NONE) {
        after[above[level]] = Math.min(after[above[level]], cost + buy + room);
        double reached = kwh[above[level]];
        if (!terms.hasRoomForASlot(reached)) {
          endedFull = Math.min(endedFull, cost + buy + room + penalty.at(terms, reached));
        }
      } else if (direction > 0 && terms.mayTopUp() && !terms.hasRoomForASlot(kwh[level])) {
        // The limits count the whole set-point, the bill only what flows.
        double share = (terms.capacityKwh - kwh[level]) / terms.upKwh;
        endedFull = Math.min(endedFull, cost + share * buy + room);
      }
    }
  }

  private double[] costsOf(Map<Mode, double[]> costs, Mode mode) {
    return costs.computeIfAbsent(
        mode,
        unused -> {
          double[] none = new double[kwh.length];
          Arrays.fill(none, NEVER);
          return none;
        });
  }

  private @Nullable Level up(Level level) {
    return hasTimeLeft(level) && terms.hasRoomForASlot(kwhOf(level))
        ? new Level(level.charges() + 1, level.discharges())
        : null;
  }

  private @Nullable Level down(Level level) {
    Level next = new Level(level.charges(), level.discharges() + 1);
    boolean allowed = terms.downKwh > 0 && kwhOf(next) >= terms.stay.minKwh() - SLACK_KWH;
    return hasTimeLeft(level) && allowed ? next : null;
  }

  private boolean hasTimeLeft(Level level) {
    return level.charges() + level.discharges() < slots;
  }

  private double kwhOf(Level level) {
    return leadKwh + terms.levelKwh(level.charges(), level.discharges());
  }
}
