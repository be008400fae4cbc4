package org.dualfleet.io.read.table;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time as a cell gives it.
 *
 * @param second since the epoch; for a local time, as if its zone were UTC
 * @param fractional whether part of a second follows
 * @param end the other end, if the cell holds a range
 */
record Stamp(long second, boolean fractional, Kind kind, @Nullable Stamp end) {
  static final long DAY_SECONDS = 86_400;

  /** How much a cell says. */
  enum Kind {
    INSTANT,
    LOCAL,
    DATE
  }

  static Stamp of(long ticks, long ticksPerSecond, Kind kind) {
    return new Stamp(Math.floorDiv(ticks, ticksPerSecond), ticks % ticksPerSecond != 0, kind, null);
  }

  static Stamp ofDay(long epochDay) {
    return of(epochDay * DAY_SECONDS, 1, Kind.DATE);
  }

  static Stamp of(Instant instant, Kind kind) {
    return new Stamp(instant.getEpochSecond(), instant.getNano() != 0, kind, null);
  }

  Stamp until(Stamp end) {
    return new Stamp(second, fractional, kind, end);
  }

  /** The date and time on the clock, which for an instant is that of UTC. */
  LocalDateTime clock() {
    long limit = LocalDate.MAX.toEpochDay() * DAY_SECONDS / 2;
    return LocalDateTime.ofEpochSecond(
        Math.max(-limit, Math.min(second, limit)), 0, ZoneOffset.UTC);
  }

  @Override
  public String toString() {
    return switch (kind) {
      case INSTANT -> clock() + "Z";
      case LOCAL -> clock().toString();
      case DATE -> clock().toLocalDate().toString();
    };
  }
}
