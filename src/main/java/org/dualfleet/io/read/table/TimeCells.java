package org.dualfleet.io.read.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualfleet.api.DateOrder;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one cursor into times. It remembers spellings, as a table repeats them. */
final class TimeCells {
  private static final int FIRST_YEAR = 1970;
  private static final int LAST_YEAR = 2100;
  private static final long TOO_LATE =
      LocalDate.of(LAST_YEAR + 1, 1, 1).toEpochDay() * Stamp.DAY_SECONDS;
  private static final int MAX_REMEMBERED = 100_000;
  private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00)?$");
  private static final Pattern CLOCK_RANGE =
      Pattern.compile("(\\d\\d?)(:\\d\\d)?\\h*[-–]\\h*(\\d\\d?)(:\\d\\d)?");

  private final Notation notation;
  private final Map<String, Times.Readings> remembered = new HashMap<>();

  TimeCells(Notation notation) {
    this.notation = notation;
  }

  @Nullable Time read(Cells row, Column column, boolean asEnd, boolean asDay) {
    Object cell = row.value(column);
    if (cell == null || cell instanceof Time) {
      return (Time) cell;
    }
    Stamp stamp =
        cell instanceof Stamp typed && column.clockIndex() < 0
            ? typed
            : choose(readings(spell(cell, row.clock(column))), row, column);
    if (stamp.kind() == Stamp.Kind.DATE && !asDay) {
      row.note(column, "it has no time of day and is taken as 00:00");
    }
    Stamp end = stamp.end();
    return resolve(asEnd && end != null ? end : stamp, row, column, asEnd);
  }

  private String spell(Object cell, String clock) {
    if (clock.isEmpty()) {
      return Cells.show(cell);
    }
    // A date may also stand beside a whole time, as when folders are partitioned by it.
    if (Arrays.stream(readings(clock).byOrder())
        .anyMatch(stamp -> stamp != null && stamp.kind() != Stamp.Kind.DATE)) {
      return clock;
    }
    Matcher range = CLOCK_RANGE.matcher(clock);
    String time =
        range.matches()
            ? range.group(1)
                + Objects.toString(range.group(2), ":00")
                + " - "
                + range.group(3)
                + Objects.toString(range.group(4), ":00")
            : clock;
    // Data frames store a date as a local time at midnight.
    return MIDNIGHT.matcher(Cells.show(cell)).replaceFirst("") + " " + time;
  }

  private Times.Readings readings(String text) {
    Times.Readings readings = remembered.get(text);
    if (readings == null) {
      if (remembered.size() == MAX_REMEMBERED) {
        remembered.clear();
      }
      readings = Times.read(text, notation.options().dateOrder() == DateOrder.YMD);
      remembered.put(text, readings);
    }
    return readings;
  }

  private Stamp choose(Times.Readings readings, Cells row, Column column) {
    Stamp chosen = readings.byOrder()[notation.order()];
    int orders = 0;
    boolean differ = false;
    for (int order = 0; order < readings.byOrder().length; order++) {
      Stamp stamp = readings.byOrder()[order];
      if (stamp != null) {
        orders |= 1 << order;
        chosen = chosen == null ? stamp : chosen;
        differ |= !stamp.equals(chosen);
      }
    }
    if (chosen == null) {
      throw row.bad(column, "give a date and time, such as 2025-01-14T16:00:00+01:00");
    }
    row.findings().order.narrow(orders);
    if (differ) {
      row.add(row.findings().order.cells(readings.dotted()), column);
    }
    return chosen;
  }

  private Time resolve(Stamp stamp, Cells row, Column column, boolean asEnd) {
    if (stamp.second() < 0 || stamp.second() >= TOO_LATE) {
      throw row.bad(
          column,
          "the year %d is implausible: give one from %d to %d"
              .formatted(stamp.clock().getYear(), FIRST_YEAR, LAST_YEAR));
    }
    long second = stamp.second() + (stamp.fractional() && !asEnd ? 1 : 0);
    if (stamp.kind() == Stamp.Kind.INSTANT) {
      return new Time(second, second);
    }

    ZoneId zone = zoneOf(row, column);
    LocalDateTime clock = stamp.clock();
    ZoneOffsetTransition change = zone.getRules().getTransition(clock);
    if (change != null && change.isGap() && !asEnd) {
      throw row.bad(column, "the clocks of " + zone + " skip this time: correct it or --timezone");
    }
    long earliest = second - zone.getRules().getOffset(clock).getTotalSeconds();

    return new Time(
        earliest,
        change != null && change.isOverlap()
            ? second - change.getOffsetAfter().getTotalSeconds()
            : earliest);
  }

  private ZoneId zoneOf(Cells row, Column column) {
    ZoneId zone = column.zone() != null ? column.zone() : notation.options().zone();
    if (zone == null) {
      row.refuse(
          column, "it has no offset and no zone is named: give --timezone, such as Europe/Berlin");
      return ZoneOffset.UTC;
    }
    return zone;
  }
}
