package org.dualfleet.ev.model;

import java.io.Serializable;
import java.time.Instant;

/**
 * The planned period, cut into equal slots. It starts on a whole second.
 *
 * @param elapsedSeconds of the first slot before the start, where a re-plan keeps step with an
 *     earlier run
 */
public record Horizon(Instant start, int slotMinutes, int slots, int elapsedSeconds)
    implements Serializable {
  /** The most slots of a run: two weeks of quarter hours, or over four days of five minutes. */
  public static final int MAX_SLOTS = 1344;

  public Horizon(Instant start, int slotMinutes, int slots) {
    this(start, slotMinutes, slots, 0);
  }

  public double slotHours() {
    return slotMinutes / 60.0;
  }

  public long slotSeconds() {
    return slotMinutes * 60L;
  }

  /** When the first slot would begin if it were whole, in epoch seconds. */
  public long origin() {
    return start.getEpochSecond() - elapsedSeconds;
  }

  /** A time in slots since the {@link #origin}. */
  public double slotsTo(double epochSeconds) {
    return (epochSeconds - (double) origin()) / (double) slotSeconds();
  }

  public Instant startOf(int slot) {
    return Instant.ofEpochSecond(epochSecondOf(slot));
  }

  public long epochSecondOf(int slot) {
    return slot == 0 ? start.getEpochSecond() : origin() + slot * slotSeconds();
  }

  public Instant end() {
    return startOf(slots);
  }

  /** The share of a whole slot that a slot has: less than 1 only for the first of a re-plan. */
  public double share(int slot) {
    return share(slot, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** The share of a whole slot that a slot has between two times. */
  public double share(int slot, long from, long until) {
    long seconds = Math.min(until, epochSecondOf(slot + 1)) - Math.max(from, epochSecondOf(slot));
    return (double) Math.max(seconds, 0) / (double) slotSeconds();
  }
}
