package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;
import org.dualfleet.io.read.table.Time;

/** A stretch of time in epoch seconds, of which either end may still be open. */
record Window(long start, long end) implements Serializable {
  static final long NO_START = Long.MIN_VALUE;
  static final long NO_END = Long.MAX_VALUE;

  static Window of(Horizon horizon) {
    return new Window(horizon.start().getEpochSecond(), horizon.end().getEpochSecond());
  }

  /** What --start and --end say. */
  static Window given(ScheduleInput input, ReadOptions options) {
    Window window =
        new Window(
            input.start().map(text -> option("--start", text, options)).orElse(NO_START),
            input.end().map(text -> option("--end", text, options)).orElse(NO_END));
    if (window.start >= window.end) {
      throw new InvalidInputException(
          "--end is %s; give a time after --start, %s"
              .formatted(input.end().orElseThrow(), input.start().orElseThrow()));
    }
    return window;
  }

  private static long option(String name, String text, ReadOptions options) {
    Time time =
        Table.option(name, text, options, name.equals("--end") ? Cells::endTime : Cells::time);
    if (time.isRepeated()) {
      throw new InvalidInputException(
          "%s is %s, which the clocks show twice that night; add its offset, such as +01:00"
              .formatted(name, Fault.quote(text)));
    }
    return time.earliest();
  }

  boolean hasStart() {
    return start != NO_START;
  }

  boolean hasEnd() {
    return end != NO_END;
  }

  boolean overlaps(long from, long to) {
    return from < end && to > start;
  }

  /** This window, with its open ends taken from another. */
  Window orElse(Window other) {
    return new Window(hasStart() ? start : other.start, hasEnd() ? end : other.end);
  }

  /** A time as messages show it. */
  static String show(long second, ZoneId zone) {
    return Instant.ofEpochSecond(second).atZone(zone).toOffsetDateTime().toString();
  }

  String show(ZoneId zone) {
    String from = hasStart() ? "from " + show(start, zone) : "";
    return (from + (hasEnd() ? " to " + show(end, zone) : "")).strip();
  }
}
