package org.dualfleet.io.read;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import org.dualfleet.io.read.table.Time;

/** Finds when each row of a series starts, where the table does not give that as a time. */
final class PriceStarts {
  private static final long HOUR = 3600;

  private PriceStarts() {}

  static List<PriceRow> of(List<PriceRow> rows, PriceTimes times, String table) {
    if (times.hour().isPresent()) {
      return new PricePeriods(rows, times, table).started();
    }
    boolean endsAt24 =
        times.hoursEnd() == null
            && !times.end().isPresent()
            && hasHour(rows, 24)
            && !hasHour(rows, 0);
    return times.start().isPresent() && !endsAt24 ? rows : byEnds(rows);
  }

  static boolean hasHour(List<PriceRow> rows, int hour) {
    return rows.stream().anyMatch(row -> row.hour() == hour);
  }

  /**
   * A row reaches back to the one before it, unless that is further than its neighbours' steps:
   * then rows are missing.
   */
  private static List<PriceRow> byEnds(List<PriceRow> rows) {
    long[] ends = ends(rows);
    for (int i = 1; i < ends.length; i++) {
      // Some end a day with 00:00 under its own date.
      ZoneId zone = rows.get(i).clock().zone();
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
   * When the clocks go back from 03:00 to 02:00, a period that ends just then may be written with
   * either time. It is 03:00 where that stands twice and 02:00 does not.
   */
  private static long[] ends(List<PriceRow> rows) {
    Map<Long, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.start().latest(), Collectors.counting()));
    IntToLongFunction earliest =
        i -> {
          Time end = rows.get(i).start();
          ZoneOffsetTransition change =
              rows.get(i)
                  .clock()
                  .zone()
                  .getRules()
                  .previousTransition(Instant.ofEpochSecond(end.latest()));
          boolean atChange =
              change != null
                  && change.toEpochSecond() - change.getDuration().toSeconds() == end.latest()
                  && counts.getOrDefault(end.latest(), 0L)
                      > counts.getOrDefault(change.toEpochSecond(), 0L)
                  && counts.getOrDefault(end.latest(), 0L) > 1;
          return atChange ? change.toEpochSecond() : end.earliest();
        };
    return Time.inOrder(rows.size(), earliest, i -> rows.get(i).start().latest());
  }
}
