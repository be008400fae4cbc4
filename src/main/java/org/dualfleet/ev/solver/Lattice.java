package org.dualfleet.ev.solver;

import java.util.Arrays;
import org.dualfleet.ev.model.Vehicle;

/**
 * The battery states of one vehicle, laid out for the {@link Kernel}. The state after {@code a}
 * charges and {@code b} discharges is cell {@code b * stride + a}. The battery's limits leave a
 * band of {@code a} for each {@code b}; the stride is just wider than the band, and every cell
 * outside it is a wall. A layer holds only the cells that can be reached by its slot. A gap of
 * walls after it stands for those that the next slot adds, and shields the start of the next layer.
 */
final class Lattice {
  private final int[] low;
  private final int[] high;
  private final int[] due;
  private int rows;
  private int stride;
  private final int[] lengths;

  /** For each layer, the cells and gaps of those before it. */
  private final int[] offsets;

  private int[] walls = new int[0];

  Lattice(int slots) {
    low = new int[slots + 1];
    high = new int[slots + 1];
    due = new int[slots + 1];
    lengths = new int[slots + 1];
    offsets = new int[slots + 2];
  }

  /** Finds the band. Unless the vehicle may fall short, rows that cannot end well are left out. */
  void measure(Vehicle vehicle, boolean mayFallShort) {
    // Levels in charges above the start; each discharge raises them all by the same amount.
    double perDischarge = vehicle.downKwh() / vehicle.upKwh();
    double floor = vehicle.chargesTo(vehicle.minKwh() - Vehicle.SLACK_KWH);
    double ceiling = vehicle.chargesTo(vehicle.capacityKwh() + Vehicle.SLACK_KWH);
    double goal = vehicle.chargesTo(vehicle.dueKwh() - Vehicle.SLACK_KWH);
    double lowestEnd =
        mayFallShort
            ? Math.min(goal, vehicle.chargesTo(vehicle.initialKwh() - Vehicle.SLACK_KWH))
            : goal;
    int mostRows = vehicle.mayDischarge() ? vehicle.slots() + 1 : 1;
    int width = 0;
    for (rows = 0; rows < mostRows; rows++) {
      int left = vehicle.slots() - rows;
      double rise = rows * perDischarge;
      // The start may lie below the minimum; only a discharge must land above it.
      low[rows] = rows == 0 ? 0 : Math.max((int) Math.ceil(floor + rise), 0);
      high[rows] = Math.min((int) (ceiling + rise), left);
      due[rows] = (int) Math.ceil(goal + rise);
      if (rows > 0 && (low[rows] > Math.min(high[rows - 1], left) || lowestEnd + rise > left)) {
        break;
      }
      width = Math.max(width, high[rows] - low[rows] + 1);
    }
    stride = width + 1;
    for (int slot = 0, b = 0; slot <= vehicle.slots(); slot++) {
      b += b + 1 < rows && low[b + 1] + b + 1 <= slot ? 1 : 0;
      lengths[slot] = aligned(cell(Math.min(high[b], slot - b), b) + 1);
      offsets[slot + 1] = offsets[slot] + lengths[slot] + gap();
    }
  }

  /** For each cell {@link Kernel#WALL}, or the least integer if it is in the band. */
  int[] buildWalls() {
    int length = aligned(cell(high[rows - 1], rows - 1) + 1);
    if (walls.length < length) {
      walls = new int[2 * length];
    }
    Arrays.fill(walls, 0, length, Kernel.WALL);
    for (int b = 0; b < rows; b++) {
      Arrays.fill(walls, cell(low[b], b), cell(high[b], b) + 1, Integer.MIN_VALUE);
    }
    return walls;
  }

  static int aligned(int cells) {
    return (cells + Kernel.ALIGNMENT - 1) / Kernel.ALIGNMENT * Kernel.ALIGNMENT;
  }

  int cell(int charges, int discharges) {
    return discharges * stride + charges;
  }

  /** One more than the most discharges. */
  int rows() {
    return rows;
  }

  int low(int discharges) {
    return low[discharges];
  }

  int high(int discharges) {
    return high[discharges];
  }

  /** The fewest charges that reach the due level; may lie outside the band. */
  int due(int discharges) {
    return due[discharges];
  }

  int stride() {
    return stride;
  }

  /** The cells of the layer after so many slots. */
  int length(int slot) {
    return lengths[slot];
  }

  int gap() {
    return aligned(stride);
  }

  /** Where the layer after so many slots begins, if each slot has {@code states} layers. */
  int layer(int slot, int state, int states) {
    return gap() + offsets[slot] * states + state * (lengths[slot] + gap());
  }

  /** The cells of all layers, with one for each slot. */
  int size(Vehicle vehicle) {
    return offsets[vehicle.slots() + 1];
  }
}
