package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, or the lack of one.
 *
 * @param index its position in the header, or -1 if it is absent
 * @param clockIndex the position of the time of day where this column holds only the date, or -1
 * @param zone the time zone that its name gives
 * @param fallback what stands in for an empty cell: a Double, a {@link Time} or text
 */
public record Column(
    String name, int index, int clockIndex, @Nullable ZoneId zone, @Nullable Serializable fallback)
    implements Serializable {

  /** A column that the table lacks: all its cells are empty. */
  public static Column absent(String name) {
    return new Column(name, -1, -1, null, null);
  }

  public boolean isPresent() {
    return index >= 0;
  }

  /** Whether any row can have a value here. */
  public boolean hasValues() {
    return isPresent() || fallback != null;
  }

  public Column withFallback(Serializable value) {
    return new Column(name, index, clockIndex, zone, value);
  }

  /** This column of dates joined with a column of times of day. */
  public Column withClock(Column clock) {
    return new Column(
        name + "+" + clock.name, index, clock.index, zone == null ? clock.zone : zone, fallback);
  }

  /** Whether it is at a position, or has its time of day there. */
  public boolean covers(int position) {
    return position == index || position == clockIndex;
  }
}
