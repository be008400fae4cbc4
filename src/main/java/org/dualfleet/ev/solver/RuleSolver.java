package org.dualfleet.ev.solver;

import java.util.Arrays;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Vehicle;

/**
 * The exact inner solver for a vehicle with switching rules: the dynamic program of {@link
 * V2gSolver}, with a layer for each slot and each state of the rules' {@link Automaton}.
 */
public final class RuleSolver extends DynamicProgram {
  private final Automata automata = new Automata();
  private Automaton automaton = new Automaton(Rules.NONE, 0, false);

  public RuleSolver(int slots, Kernel kernel) {
    super(slots, kernel);
  }

  /** The cells that solving this vehicle can take, with or without rules. */
  public long cellsFor(Vehicle vehicle) {
    lattice.measure(vehicle, true);
    int states = vehicle.rules().bind() ? automatonOf(vehicle).states() : 1;
    return (long) states * lattice.size(vehicle);
  }

  @Override
  boolean shortfallMayPay(Vehicle vehicle, ActionCosts costs, double largestCost) {
    return true;
  }

  @Override
  void search(Vehicle vehicle, ActionCosts costs, boolean mayFallShort) {
    automaton = automatonOf(vehicle);
    int[] walls = lattice.buildWalls();
    prepare(vehicle, automaton.states());
    values[layer(0, automaton.initial())] = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      for (int state = 0; state < automaton.states(); state++) {
        advance(slot, state, walls);
      }
    }
    for (int state = 0; state < automaton.states(); state++) {
      if (automaton.mayEnd(state)) {
        offerEnds(vehicle, costs, mayFallShort, layer(vehicle.slots(), state), state);
      }
    }
    for (int b = 0; b < lattice.rows(); b++) {
      if (vehicle.isFull(lattice.high(b), b)) {
        offerFullEnds(vehicle, costs, b);
      }
    }
  }

  private void advance(int slot, int state, int[] walls) {
    int[] sources = automaton.sources(state);
    int to = layer(slot + 1, state);
    int length = lattice.length(slot + 1);
    if (sources.length == 0) {
      Arrays.fill(values, to, to + length + lattice.gap(), Kernel.WALL);
      return;
    }
    // With fewer than three sources, one is taken twice.
    int shift = shift(state);
    int cost = ticks(state, slot);
    kernel.advance(
        values,
        to,
        walls,
        length,
        lattice.gap(),
        layer(slot, sources[0]) - shift,
        cost,
        layer(slot, sources[sources.length / 2]) - shift,
        cost,
        layer(slot, sources[sources.length - 1]) - shift,
        cost);
  }

  /** A full battery ends a run however short, by cutting a slot or by having no room for one. */
  private void offerFullEnds(Vehicle vehicle, ActionCosts costs, int b) {
    int a = lattice.high(b);
    double penalty = costs.shortfall.at(vehicle, vehicle.levelKwh(a, b));
    for (int state = 0; state < automaton.states(); state++) {
      boolean charging = automaton.action(state) == Plan.CHARGE;
      boolean topsUp = vehicle.mayTopUp() && automaton.next(state, Plan.CHARGE) >= 0;
      for (int slot = a + b; slot <= vehicle.slots(); slot++) {
        if (charging) {
          offer(layer(slot, state), lattice.cell(a, b), penalty, slot, state, false);
        }
        if (topsUp && slot < vehicle.slots()) {
          offerTopUp(vehicle, costs, b, slot, layer(slot, state), state);
        }
      }
    }
  }

  @Override
  void trace(Plan plan) {
    int cell = endCell;
    int state = endState;
    for (int slot = endSlot - 1; slot >= 0; slot--) {
      int value = values[layer(slot + 1, state) + cell];
      cell -= shift(state);
      plan.set(slot, automaton.action(state));
      for (int source : automaton.sources(state)) {
        if (values[layer(slot, source) + cell] + ticks(state, slot) == value) {
          state = source;
          break;
        }
      }
    }
  }

  private Automaton automatonOf(Vehicle vehicle) {
    return automata.of(vehicle, vehicle.mayDischarge());
  }

  private int shift(int state) {
    return automaton.action(state) == Plan.DISCHARGE ? lattice.stride() : automaton.action(state);
  }

  private int ticks(int state, int slot) {
    return switch (automaton.action(state)) {
      case Plan.CHARGE -> chargeTicks[slot];
      case Plan.DISCHARGE -> dischargeTicks[slot];
      default -> 0;
    };
  }

  private int layer(int slot, int state) {
    return lattice.layer(slot, state, automaton.states());
  }
}
