package org.dualfleet.ev.model;

import java.util.Arrays;
import org.dualfleet.core.problem.Use;

/**
 * What a vehicle does in each usable slot, counted from its first. It is a movable view of a
 * block's plans, which take two bits a slot.
 */
public final class Plan {
  public static final int IDLE = 0;
  public static final int CHARGE = 1;
  public static final int DISCHARGE = -1;

  private final long[] bits;
  private final int words;
  private int at;

  /** A view of {@code bits}, which holds plans of up to {@code slots} slots one after another. */
  public Plan(long[] bits, int slots) {
    this.bits = bits;
    this.words = longsFor(slots) / 2;
  }

  /** An idle plan with storage of its own. */
  public static Plan blank(int slots) {
    return new Plan(new long[longsFor(slots)], slots);
  }

  public static int longsFor(int slots) {
    return 2 * ((slots + Long.SIZE - 1) / Long.SIZE);
  }

  /** Moves the view to another vehicle's plan. */
  public Plan at(int vehicle) {
    at = vehicle * 2 * words;
    return this;
  }

  public void clear() {
    Arrays.fill(bits, at, at + 2 * words, 0);
  }

  /** Sets the action of a slot that is idle. */
  public void set(int slot, int action) {
    if (action != IDLE) {
      bits[offset(action) + slot / Long.SIZE] |= 1L << slot;
    }
  }

  public int action(int slot) {
    int word = at + slot / Long.SIZE;
    return (int) ((bits[word] >>> slot) & 1) - (int) ((bits[word + words] >>> slot) & 1);
  }

  public int count(int action) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(bits[offset(action) + word]);
    }
    return count;
  }

  /** The last slot that is not idle, or -1. */
  public int lastActive() {
    for (int word = words - 1; word >= 0; word--) {
      long active = bits[at + word] | bits[at + words + word];
      if (active != 0) {
        return (word + 1) * Long.SIZE - 1 - Long.numberOfLeadingZeros(active);
      }
    }
    return -1;
  }

  /** The first slot after {@code from} with another action, or {@code slots}. */
  public int endOfRun(int from, int slots) {
    int until = from + 1;
    while (until < slots && action(until) == action(from)) {
      until++;
    }
    return until;
  }

  /** The sum of {@code values[offset + slot]} over the slots that have the action. */
  public double sum(int action, double[] values, int offset) {
    double sum = 0;
    for (int word = 0; word < words; word++) {
      for (long rest = bits[offset(action) + word]; rest != 0; rest &= rest - 1) {
        sum += values[offset + word * Long.SIZE + Long.numberOfTrailingZeros(rest)];
      }
    }
    return sum;
  }

  /** The sum of {@code offset + slot} over the slots that have the action. */
  public int sumOfSlots(int action, int offset) {
    int sum = 0;
    for (int word = 0; word < words; word++) {
      for (long rest = bits[offset(action) + word]; rest != 0; rest &= rest - 1) {
        sum += offset + word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }
    return sum;
  }

  /** How many runs begin. */
  public int switches() {
    int runs = 0;
    for (int word = 0; word < 2 * words; word++) {
      long carried = word % words == 0 ? 0 : bits[at + word - 1] >>> (Long.SIZE - 1);
      runs += Long.bitCount(bits[at + word] & ~(bits[at + word] << 1 | carried));
    }
    return runs;
  }

  /** Lists {@code amount} of row {@code firstRow + slot} for each slot that has the action. */
  public void addTo(Use use, int action, int firstRow, double amount) {
    for (int word = 0; word < words; word++) {
      for (long rest = bits[offset(action) + word]; rest != 0; rest &= rest - 1) {
        use.add(firstRow + word * Long.SIZE + Long.numberOfTrailingZeros(rest), amount);
      }
    }
  }

  public void copyFrom(Plan other) {
    System.arraycopy(other.bits, other.at, bits, at, 2 * words);
  }

  public boolean sameAs(Plan other) {
    return Arrays.equals(bits, at, at + 2 * words, other.bits, other.at, other.at + 2 * words);
  }

  private int offset(int action) {
    return action == CHARGE ? at : at + words;
  }
}
