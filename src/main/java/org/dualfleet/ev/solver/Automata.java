package org.dualfleet.ev.solver;

import java.util.HashMap;
import java.util.Map;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Vehicle;

/** Keeps each {@link Automaton} that a solver has needed, as many vehicles share one. */
final class Automata {
  private record Kind(Rules rules, int slots, boolean discharges) {}

  private final Map<Kind, Automaton> made = new HashMap<>();

  Automaton of(Vehicle vehicle, boolean discharges) {
    return made.computeIfAbsent(
        new Kind(vehicle.rules(), vehicle.slots(), discharges),
        kind -> new Automaton(kind.rules(), kind.slots(), kind.discharges()));
  }
}
