package org.dualfleet.io.read;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.Time;
import org.jspecify.annotations.Nullable;

/**
 * The time for which a row of the price table holds, in epoch seconds, and its prices per MWh.
 *
 * @param fault why it has no price
 */
record PriceSpan(Place place, long from, long to, double buy, double sell, @Nullable Fault fault) {
  private static final long HOUR_SECONDS = 3600;
  private static final int NEIGHBOURS = 4;

  /** Some publishers end an hour at 00:59. */
  private static final long END_SLACK_SECONDS = 60;

  long seconds() {
    return to - from;
  }

  /** The spans of one series, in order of time. */
  static List<PriceSpan> of(List<PriceRow> rows, String column) {
    long[] starts =
        Time.inOrder(
            rows.size(), i -> rows.get(i).start().earliest(), i -> rows.get(i).start().latest());
    NavigableMap<Long, PriceSpan> byStart = new TreeMap<>();
    for (int i = 0; i < starts.length; i++) {
      PriceRow row = rows.get(i);
      PriceSpan span =
          new PriceSpan(row.place(), starts[i], row.end(), row.buy(), row.sell(), row.fault());
      byStart.merge(starts[i], span, (first, second) -> first.twice(second, column));
    }
    List<PriceSpan> spans = new ArrayList<>(byStart.values());
    long[] gaps = new long[spans.size() - 1];
    Arrays.setAll(gaps, i -> spans.get(i + 1).from - spans.get(i).from);
    for (int i = 0; i < spans.size(); i++) {
      PriceSpan span = spans.get(i);
      spans.set(
          i,
          new PriceSpan(span.place, span.from, span.end(gaps, i), span.buy, span.sell, span.fault));
    }
    return spans;
  }

  private PriceSpan twice(PriceSpan other, String column) {
    if (fault != null || other.fault != null) {
      return fault != null ? this : other;
    }
    if (buy == other.buy && sell == other.sell) {
      return to >= other.to ? this : other;
    }
    String problem =
        "the same start, %s, also has the price %s: keep one row, or name the times with --price-time"
            .formatted(Instant.ofEpochSecond(from), Math.min(buy, other.buy));
    Place later = buy > other.buy ? place : other.place;
    Fault clash = new Fault(later, "", column, Double.toString(Math.max(buy, other.buy)), problem);
    return new PriceSpan(later, from, to, buy, sell, clash);
  }

  private long end(long[] gaps, int i) {
    boolean stated = to > from;
    if (i < gaps.length) {
      long next = from + gaps[i];
      return !stated ? from + heldFor(gaps, i) : to + END_SLACK_SECONDS >= next ? next : to;
    }
    if (i == 0) {
      return stated ? to : Window.NO_END;
    }
    long step = i > 1 && gaps[i - 1] == gaps[i - 2] ? gaps[i - 1] : commonest(Arrays.stream(gaps));
    boolean stopsJustShort = to < from + step && to + END_SLACK_SECONDS >= from + step;
    return stated && !stopsJustShort ? to : from + step;
  }

  /**
   * A row holds until the next, unless its neighbours keep a steady step of an hour or less that it
   * overruns: then rows are missing, and it holds for that step.
   */
  private static long heldFor(long[] gaps, int i) {
    long gap = gaps[i];
    long before = i > 0 ? gaps[i - 1] : 0;
    long after = i + 1 < gaps.length ? gaps[i + 1] : 0;
    if (gap <= HOUR_SECONDS && (gap == before || gap == after)) {
      return gap;
    }
    long[] around =
        IntStream.range(Math.max(0, i - NEIGHBOURS), Math.min(gaps.length, i + NEIGHBOURS + 1))
            .filter(j -> j != i)
            .mapToLong(j -> gaps[j])
            .toArray();
    long needed = around.length == 2 ? 2 : Math.max(3, (around.length + 1) / 2);
    return Arrays.stream(around)
        .filter(step -> Arrays.stream(around).filter(other -> other == step).count() >= needed)
        .filter(step -> step <= HOUR_SECONDS)
        .map(step -> Math.min(step, gap))
        .max()
        .orElse(gap);
  }

  /** The most frequent of some lengths, and of those the shortest; for ever if there are none. */
  static long commonest(LongStream seconds) {
    Map<Long, Long> counts =
        seconds.boxed().collect(Collectors.groupingBy(length -> length, Collectors.counting()));
    return counts.entrySet().stream()
        .max(
            Map.Entry.<Long, Long>comparingByValue()
                .thenComparing(Map.Entry.comparingByKey(Comparator.reverseOrder())))
        .map(Map.Entry::getKey)
        .orElse(Long.MAX_VALUE);
  }
}
