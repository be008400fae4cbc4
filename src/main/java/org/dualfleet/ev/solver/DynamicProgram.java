package org.dualfleet.ev.solver;

import java.util.Arrays;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;

/**
 * What the exact dynamic programs share: costs as integers, layers of {@link Lattice} cells, and
 * the choice of how a plan ends.
 *
 * <p>Costs are rounded to ticks, so that no sum passes {@link #MOST_TICKS}. That is about nine
 * digits; {@link #tolerance} says by how much the rounding can have moved a result.
 */
public abstract class DynamicProgram {
  /** The most cells, over all layers, that one vehicle may need: 256 MB for each core. */
  public static final long MAX_CELLS = 1L << 26;

  /** Under half a wall, so that what a plan saves never makes a wall look reachable. */
  private static final int MOST_TICKS = 500_000_000;

  final Kernel kernel;
  final Lattice lattice;
  final int[] chargeTicks;
  final int[] dischargeTicks;
  int[] values = new int[0];

  /** The best ending so far: after {@code endSlot} slots, in this state and cell. */
  int endSlot;

  int endState;
  int endCell;

  private boolean endsWithTopUp;
  private double endCost;
  private double tick;

  DynamicProgram(int slots, Kernel kernel) {
    this.kernel = kernel;
    this.lattice = new Lattice(slots);
    this.chargeTicks = new int[slots];
    this.dischargeTicks = new int[slots];
  }

  /** Fills the layers and offers every ending. */
  abstract void search(Vehicle vehicle, ActionCosts costs, boolean mayFallShort);

  /** Walks back from the best ending. Of equal plans it takes the one that charges earliest. */
  abstract void trace(Plan plan);

  /** Whether a shortfall can be optimal although the due level is within reach. */
  abstract boolean shortfallMayPay(Vehicle vehicle, ActionCosts costs, double largestCost);

  /** Writes the best plan to {@code plan} and returns its cost, within {@link #tolerance}. */
  final double solve(Vehicle vehicle, ActionCosts costs, Plan plan) {
    boolean mayFallShort = shortfallMayPay(vehicle, costs, roundCosts(vehicle, costs));
    attempt(vehicle, costs, mayFallShort);
    if (endCost == Double.POSITIVE_INFINITY) {
      attempt(vehicle, costs, true);
    }
    plan.clear();
    if (endsWithTopUp) {
      plan.set(endSlot, Plan.CHARGE);
    }
    trace(plan);
    return endCost;
  }

  /** The true minimum of the last solve is at least its result less this. */
  final double tolerance(Vehicle vehicle) {
    return tick * (vehicle.slots() / 2.0 + 1);
  }

  private void attempt(Vehicle vehicle, ActionCosts costs, boolean mayFallShort) {
    lattice.measure(vehicle, mayFallShort);
    endCost = Double.POSITIVE_INFINITY;
    search(vehicle, costs, mayFallShort);
  }

  /** Returns a bound on the magnitude of any allowed action's cost. */
  private double roundCosts(Vehicle vehicle, ActionCosts costs) {
    double sum = Double.MIN_NORMAL * MOST_TICKS;
    double largest = 0;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double charge = magnitude(costs.charge[slot]);
      double discharge = vehicle.mayDischarge() ? magnitude(costs.discharge[slot]) : 0;
      largest = Math.max(largest, charge + discharge);
      sum += charge + discharge;
    }
    tick = sum / MOST_TICKS;
    double perTick = 1 / tick;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      chargeTicks[slot] = ticks(costs.charge[slot] * perTick);
      dischargeTicks[slot] =
          vehicle.mayDischarge() ? ticks(costs.discharge[slot] * perTick) : Kernel.WALL;
    }
    return largest;
  }

  private static double magnitude(double cost) {
    return cost == Double.POSITIVE_INFINITY ? 0 : Math.abs(cost);
  }

  private static int ticks(double cost) {
    return cost == Double.POSITIVE_INFINITY ? Kernel.WALL : (int) Math.rint(cost);
  }

  /** Makes room for the layers, and fills those before the first slot with walls. */
  final void prepare(Vehicle vehicle, int states) {
    int cells = lattice.gap() + states * lattice.size(vehicle);
    if (values.length < cells) {
      values = new int[cells + cells / 4];
    }
    Arrays.fill(values, 0, lattice.layer(0, states, states), Kernel.WALL);
  }

  /** Offers every cell of a last layer as the end. Fewer actions come first, and win ties. */
  final void offerEnds(
      Vehicle vehicle, ActionCosts costs, boolean mayFallShort, int layer, int state) {
    for (int b = 0; b < lattice.rows(); b++) {
      int due = lattice.due(b);
      for (int a = mayFallShort ? lattice.low(b) : Math.max(due, lattice.low(b));
          a <= lattice.high(b);
          a++) {
        double penalty = a >= due ? 0 : costs.shortfall.at(vehicle, vehicle.levelKwh(a, b));
        offer(layer, lattice.cell(a, b), penalty, vehicle.slots(), state, false);
      }
    }
  }

  /** Offers the end in which {@code slot} is cut short, from the fullest cell of row {@code b}. */
  final void offerTopUp(Vehicle vehicle, ActionCosts costs, int b, int slot, int layer, int state) {
    double cost = costs.topUp(slot, vehicle.topUpShare(lattice.high(b), b));
    offer(layer, lattice.cell(lattice.high(b), b), cost, slot, state, true);
  }

  final void offer(int layer, int cell, double rest, int slot, int state, boolean topUp) {
    int value = values[layer + cell];
    double cost = value * tick + rest;
    if (cost < endCost - tick / 2 && value <= Kernel.WALL / 2) {
      endCost = cost;
      endCell = cell;
      endSlot = slot;
      endState = state;
      endsWithTopUp = topUp;
    }
  }
}
