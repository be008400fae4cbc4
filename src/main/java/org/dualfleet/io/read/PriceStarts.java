package org.dualfleet.io.read;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Time;

/**
 * Finds when each row of a series starts, where the table gives only its end, or a date and a
 * counted hour.
 */
final class PriceStarts {
  private static final long HOUR = 3600;

  private PriceStarts() {}

  static List<PriceRow> of(List<PriceRow> rows, PriceTimes times, String table, ZoneId zone) {
    if (times.hour().isPresent()) {
      return byHours(rows, times, table, zone);
    }
    boolean endsAt24 =
        times.hoursEnd() == null
            && !times.end().isPresent()
            && hasHour(rows, 24)
            && !hasHour(rows, 0);
    return times.start().isPresent() && !endsAt24 ? rows : byEnds(rows, zone);
  }

  private static boolean hasHour(List<PriceRow> rows, int hour) {
    return rows.stream().anyMatch(row -> row.hour() == hour);
  }

  /**
   * A row reaches back to the one before it, unless that is further than its neighbours' steps:
   * then rows are missing.
   */
  private static List<PriceRow> byEnds(List<PriceRow> rows, ZoneId zone) {
    long[] ends =
        Time.inOrder(
            rows.size(), i -> rows.get(i).start().earliest(), i -> rows.get(i).start().latest());
    for (int i = 1; i < ends.length; i++) {
      // Some end a day with 00:00 under its own date.
      long next = Instant.ofEpochSecond(ends[i]).atZone(zone).plusDays(1).toEpochSecond();
      ends[i] =
          rows.get(i).hour() == 0 && next > ends[i - 1] && next - ends[i - 1] <= HOUR
              ? next
              : ends[i];
    }
    long[] sorted = Arrays.stream(ends).distinct().sorted().toArray();
    IntToLongFunction gap = k -> k > 0 && k < sorted.length ? sorted[k] - sorted[k - 1] : 0;
    List<PriceRow> started = new ArrayList<>();
    for (int i = 0; i < ends.length; i++) {
      int k = Arrays.binarySearch(sorted, ends[i]);
      long around = Math.max(gap.applyAsLong(k - 1), gap.applyAsLong(k + 1));
      long own = gap.applyAsLong(k);
      long seconds = own == 0 || around == 0 ? Math.max(own, around) : Math.min(own, around);
      long start = ends[i] - (seconds == 0 ? HOUR : seconds);
      started.add(rows.get(i).during(new Time(start, start), ends[i]));
    }
    return started;
  }

  /**
   * On a day of 23 or 25 hours, numbers that run through without a gap or a repeat count hours, not
   * the clock.
   */
  private static List<PriceRow> byHours(
      List<PriceRow> rows, PriceTimes times, String table, ZoneId zone) {
    int first = firstHour(rows, times, table);
    Map<Time, List<Integer>> hoursOf =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    PriceRow::start, Collectors.mapping(PriceRow::hour, Collectors.toList())));
    List<PriceRow> started = new ArrayList<>();
    for (PriceRow row : rows) {
      ZonedDateTime midnight = Instant.ofEpochSecond(row.start().earliest()).atZone(zone);
      List<Integer> hours = Objects.requireNonNull(hoursOf.get(row.start()));
      long length = Duration.between(midnight, midnight.plusDays(1)).toHours();
      boolean counted = length != 24 && Collections.max(hours) - first + 1 == length;
      ZonedDateTime start =
          counted
              ? midnight.plusHours(row.hour() - first)
              : midnight.toLocalDateTime().plusHours(row.hour() - first).atZone(zone);
      long earliest = start.toEpochSecond();
      long latest = counted ? earliest : start.withLaterOffsetAtOverlap().toEpochSecond();
      started.add(
          row.during(
              new Time(earliest, latest), earliest == latest ? earliest + HOUR : Window.NO_START));
    }
    return started;
  }

  private static int firstHour(List<PriceRow> rows, PriceTimes times, String table) {
    Boolean ends = times.hoursEnd();
    if (ends != null) {
      return ends ? 1 : 0;
    }
    boolean fromZero = hasHour(rows, 0);
    if (!fromZero && !hasHour(rows, 24)) {
      throw new InvalidInputException(
          "%s has no hour 0 and no hour 24, so its hours could mark starts or ends; give --price-time 'start=%s' or --price-time 'end=%2$s'"
              .formatted(table, times.hour().name()));
    }
    return fromZero ? 0 : 1;
  }
}
