package org.dualfleet.io.read;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Time;

/** Finds when each row of a series starts, where it has a date and the number of a period. */
final class PricePeriods {
  private static final long HOUR = 3600;
  private static final long DAY = 24 * HOUR;
  private static final int MOST_HOURS = 25;
  private static final List<Integer> PER_HOUR = List.of(1, 2, 4, 6, 12);

  private final List<PriceRow> rows;
  private final PriceTimes times;
  private final String table;
  private final Map<LocalDate, Day> days = new HashMap<>();

  /** By its rows with the least and the greatest number, which may each have their own offset. */
  private record Day(PriceRow first, PriceRow last) {
    Day join(Day other) {
      return new Day(
          other.first.hour() < first.hour() ? other.first : first,
          other.last.hour() > last.hour() ? other.last : last);
    }

    long seconds() {
      return Duration.between(midnight(first), midnight(last).plusDays(1)).toSeconds();
    }

    long numberedSeconds(int firstNumber, long step) {
      return (last.hour() - firstNumber + 1) * step;
    }

    boolean isFilledBy(int firstNumber, long step) {
      long numbered = numberedSeconds(firstNumber, step);
      return numbered == DAY || numbered == seconds();
    }
  }

  PricePeriods(List<PriceRow> rows, PriceTimes times, String table) {
    this.rows = rows;
    this.times = times;
    this.table = table;
    rows.forEach(row -> days.merge(midnight(row).toLocalDate(), new Day(row, row), Day::join));
  }

  private static ZonedDateTime midnight(PriceRow row) {
    return Instant.ofEpochSecond(row.start().earliest()).atZone(row.clock().zone());
  }

  /**
   * On a day of 23 or 25 hours, numbers that run through without a gap or a repeat count the time
   * that has passed, not the clock.
   */
  List<PriceRow> started() {
    PriceRow top = Collections.max(rows, Comparator.comparingInt(PriceRow::hour));
    boolean hourly = top.hour() <= MOST_HOURS;
    int first = hourly ? firstHour() : PriceStarts.hasHour(rows, 0) ? 0 : 1;
    long step = hourly ? HOUR : step(first, top);
    List<Integer> parts = hourly ? parts() : List.of();
    long length = step / Math.max(1, parts.size());
    List<PriceRow> started = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      PriceRow row = rows.get(i);
      Day day = Objects.requireNonNull(days.get(midnight(row).toLocalDate()));
      long numbered = day.numberedSeconds(first, step);
      boolean counted = numbered != DAY && (!hourly || numbered == day.seconds());
      long since =
          ((first == 1 && closesItsDay(i) ? 24 : row.hour()) - first) * step
              + Math.max(0, parts.indexOf(row.clock().part())) * length;
      Time start = counted ? passed(day, since) : onTheClock(row, since);
      started.add(
          row.during(start, start.isRepeated() ? Window.NO_START : start.earliest() + length));
    }
    return started;
  }

  private static Time passed(Day day, long seconds) {
    long second = day.first.start().earliest() + seconds;
    return new Time(second, second);
  }

  private static Time onTheClock(PriceRow row, long seconds) {
    ZonedDateTime time =
        midnight(row).toLocalDateTime().plusSeconds(seconds).atZone(row.clock().zone());
    return new Time(time.toEpochSecond(), time.withLaterOffsetAtOverlap().toEpochSecond());
  }

  /** Some end a day with hour 0 under its own date, next to its hour 23. */
  private boolean closesItsDay(int i) {
    return rows.get(i).hour() == 0
        && rows.subList(Math.max(0, i - 1), Math.min(rows.size(), i + 2)).stream()
            .anyMatch(next -> next.hour() == 23 && next.start().equals(rows.get(i).start()));
  }

  private int firstHour() {
    Boolean ends = times.hoursEnd();
    if (ends != null) {
      return ends ? 1 : 0;
    }
    int first = PriceStarts.hasHour(rows, 0) ? 0 : 1;
    String cure =
        "--price-time 'start=%s' or --price-time 'end=%1$s'".formatted(times.hour().name());
    if (PriceTimes.namesPeriods(times.hour())) {
      if (days.values().stream().noneMatch(day -> day.isFilledBy(first, HOUR))) {
        throw new InvalidInputException(
            "%s: the periods in %s fill no day, so their length is unknown; give a whole day or, if they are hours, %s"
                .formatted(table, Fault.quote(times.hour().name()), cure));
      }
    } else if (first == 1 && !PriceStarts.hasHour(rows, 24)) {
      throw new InvalidInputException(
          "%s has no hour 0 and no hour 24, so its hours could mark starts or ends; give %s"
              .formatted(table, cure));
    }
    return first;
  }

  /** The only length of a period with which a day is full and none runs over. */
  private long step(int first, PriceRow top) {
    List<Long> steps =
        PER_HOUR.stream()
            .map(count -> HOUR / count)
            .filter(step -> days.values().stream().anyMatch(day -> day.isFilledBy(first, step)))
            .toList();
    if (steps.size() == 1
        && days.values().stream()
            .allMatch(
                day -> day.numberedSeconds(first, steps.get(0)) <= Math.max(DAY, day.seconds()))) {
      return steps.get(0);
    }
    throw refusal(
        top,
        times.hour().name(),
        top.hour(),
        "the days' counts of periods do not tell how long one is: give whole days of 24, 48, 96, 144 or 288 periods, all alike, or a time for each row");
  }

  /** The numbers of an hour's parts, in order; none unless they tell rows of one hour apart. */
  private List<Integer> parts() {
    if (rows.stream().map(row -> List.of(row.start(), row.clock())).distinct().count()
        == rows.stream()
            .map(row -> List.of(row.start(), row.hour(), row.clock().zone()))
            .distinct()
            .count()) {
      return List.of();
    }
    List<Integer> parts = rows.stream().map(row -> row.clock().part()).distinct().sorted().toList();
    int count = parts.size();
    boolean numbers =
        parts.get(0) >= 0 && parts.get(0) <= 1 && parts.get(count - 1) == parts.get(0) + count - 1;
    boolean minutes = IntStream.range(0, count).allMatch(k -> parts.get(k) * count == k * 60);
    if (PER_HOUR.contains(count) && (numbers || minutes)) {
      return parts;
    }
    PriceRow top = Collections.max(rows, Comparator.comparingInt(row -> row.clock().part()));
    throw refusal(
        top,
        times.part().name(),
        top.clock().part(),
        "its values do not part each hour evenly: number 2, 4, 6 or 12 parts from 1, or give a time for each row");
  }

  private static InvalidInputException refusal(
      PriceRow row, String column, int value, String problem) {
    return new InvalidInputException(
        new Fault(row.place(), "", column, Integer.toString(value), problem).toString());
  }
}
