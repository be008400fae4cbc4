package org.dualfleet.ev.model;

import java.io.Serializable;
import java.time.Instant;

/** The planned period, cut into equal slots. It starts on a whole second. */
public record Horizon(Instant start, int slotMinutes, int slots) implements Serializable {
  /** The most slots of a run: two weeks of quarter hours, or over four days of five minutes. */
  public static final int MAX_SLOTS = 1344;

  public double slotHours() {
    return slotMinutes / 60.0;
  }

  public long slotSeconds() {
    return slotMinutes * 60L;
  }

  public Instant startOf(int slot) {
    return start.plusSeconds(slot * slotSeconds());
  }

  public long epochSecondOf(int slot) {
    return start.getEpochSecond() + slot * slotSeconds();
  }

  public Instant end() {
    return startOf(slots);
  }
}
