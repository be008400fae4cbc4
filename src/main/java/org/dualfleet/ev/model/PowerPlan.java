package org.dualfleet.ev.model;

import java.util.Arrays;
import org.dualfleet.core.problem.Use;

/**
 * What a vehicle at a modulated charger does in each usable slot, counted from its first. It is a
 * movable view of a block's plans.
 *
 * <p>A slot holds the mean power over its usable part. That is its set-point, except in a last slot
 * that is <i>cut short</i>: there the charger runs at its minimum until the energy is in.
 */
public final class PowerPlan {
  /** In place of the slot that is cut short. */
  public static final int UNCUT = -1;

  private static final int RELAXED = -2;

  private final double[] cells;
  private int at;

  /** A view of plans that take {@link #cellsFor} cells each. Zeros are an idle plan. */
  public PowerPlan(double[] cells) {
    this.cells = cells;
  }

  /** An idle plan with storage of its own. */
  public static PowerPlan blank(int slots) {
    return new PowerPlan(new double[cellsFor(slots)]);
  }

  public static int cellsFor(int slots) {
    return slots + 1;
  }

  /** Moves the view to the plan that begins at a cell. */
  public PowerPlan at(int cell) {
    at = cell;
    return this;
  }

  /** Negative when discharging. */
  public double meanKw(int slot) {
    return cells[at + 1 + slot];
  }

  public void set(int slot, double meanKw) {
    cells[at + 1 + slot] = meanKw;
  }

  public double setPointKw(Vehicle vehicle, int slot) {
    return slot == cutSlot() ? vehicle.charger().minKw() : meanKw(slot);
  }

  /** Negative if there is none. */
  public int cutSlot() {
    return (int) cells[at] - 1;
  }

  /** Declares that the plan keeps the charger's rules, with this slot cut short. */
  public void validate(int cutSlot) {
    cells[at] = cutSlot + 1;
  }

  /** Declares that it may not. */
  public void relax() {
    validate(RELAXED);
  }

  public boolean valid() {
    return cutSlot() != RELAXED;
  }

  /** Makes it the valid plan that does nothing. */
  public void idle(int slots) {
    Arrays.fill(cells, at, at + cellsFor(slots), 0);
  }

  public void copyFrom(PowerPlan other, int slots) {
    System.arraycopy(other.cells, other.at, cells, at, cellsFor(slots));
  }

  /** Lists the mean power of some slots that are not idle, as rows from that of slot 0. */
  public void addTo(Use use, int firstRow, int from, int count) {
    use.addNonZero(firstRow + from, cells, at + 1 + from, count);
  }

  /** What a slot adds to the battery. */
  public double gainKwh(Vehicle vehicle, int slot) {
    double kw = meanKw(slot);
    return kw >= 0 ? kw * vehicle.share(slot) * vehicle.kwhInPerKw() : kw * vehicle.kwhOutPerKw();
  }

  public double finalKwh(Vehicle vehicle) {
    return finalKwh(vehicle, vehicle.initialKwh());
  }

  /** From another initial level than the vehicle's. */
  public double finalKwh(Vehicle vehicle, double initialKwh) {
    double level = initialKwh;
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      level += meanKw(slot) == 0 ? 0 : gainKwh(vehicle, slot);
    }
    return level;
  }

  /** The last slot that is not idle, or -1. */
  public int lastActive(int slots) {
    int slot = slots - 1;
    while (slot >= 0 && meanKw(slot) == 0) {
      slot--;
    }
    return slot;
  }
}
