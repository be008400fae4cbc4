package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dualfleet.api.DateOrder;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Where a price table has its times. At least one of {@code start} and {@code end} is present.
 *
 * @param start with {@code hour}, the date
 * @param hour whole hours that are counted, from 0 or from 1
 * @param hoursEnd whether those, or the times of day beside a date, mark ends; null if only their
 *     values can tell
 */
record PriceTimes(Column start, Column end, Column hour, @Nullable Boolean hoursEnd)
    implements Serializable {
  private static final List<String> STARTS =
      words(
          "start starttimestamp startdatetime starttime timestart startsat startdate datumvon"
              + " deliverystart intervalstart intervalstarttime periodstart datetimebeginning validfrom from von anfang beginn mtu"
              + " timestamp datetime unixseconds time hour uhrzeit zeit hours period");
  private static final List<String> ENDS =
      words(
          "end endtimestamp enddatetime endtime timeend endsat enddate datumbis deliveryend"
              + " intervalend periodend validto to till until bis ende");
  private static final List<String> DATES = words("date datum day deliverydate dato startdate");
  private static final List<String> CLOCKS =
      words("starttime start anfang beginn from von time timeofday uhrzeit zeit hour hours period");

  /** Any other name that says its times are ends. */
  private static final Pattern ENDING =
      Pattern.compile(
          "(?i)(?<!\\p{L})(end|ending|ends|he|settlementdate)(?!\\p{L})|(?-i:\\p{Ll}End(ing)?(?!\\p{Ll}))|(hour|interval|period)end");

  private static final Pattern BEGINNING = Pattern.compile("(?i)begin|start");
  private static final Pattern WHOLE_HOUR =
      Pattern.compile("(?i)(?:he?|hour)? ?(\\d\\d?)(:00(:00)?)?");
  private static final Pattern CLOCK =
      Pattern.compile("\\d\\d?(:\\d\\d){0,2}( ?[-–] ?\\d\\d?(:\\d\\d)?)?");
  private static final Pattern DATE = Pattern.compile("\\d{1,4}([./-])\\d\\d?\\1\\d{1,4}(T00:00)?");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile("\\d{1,4}([./-])\\d\\d?\\1\\d{1,4}[ T]\\d\\d?:\\d\\d.*");

  /** Two times that are further apart are not one interval's, in whatever zones. */
  private static final Duration SAME_INTERVAL = Duration.ofHours(15);

  private static final Column NONE = Column.absent("time");

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  static boolean isKnown(String name) {
    String key = Header.key(name);
    return STARTS.contains(key)
        || ENDS.contains(key)
        || DATES.contains(key)
        || ENDING.matcher(name).find();
  }

  /**
   * By the option, else by their names.
   *
   * @param firstRow the text of each cell
   */
  static PriceTimes of(Header header, Optional<String> option, List<String> firstRow) {
    if (option.isPresent()) {
      String[] parts = option.get().split("=", 2);
      return marking(
          header.requireTime(parts[1], "correct --price-time"),
          parts[0].equals("end"),
          NONE,
          firstRow);
    }
    Column date = first(header, DATES);
    Column clock = first(header, CLOCKS);
    Column start = first(header, STARTS);
    Column end = first(header, ENDS);
    boolean whole =
        start.isPresent()
            && !start.equals(date)
            && DATE_AND_TIME.matcher(firstRow.get(start.index())).matches();
    if (date.isPresent() && clock.isPresent() && !whole) {
      return marking(
          date.withClock(clock), null, end.isPresent() ? date.withClock(end) : end, firstRow);
    }
    return withoutNamedClock(header, start, date, end, firstRow);
  }

  private static PriceTimes withoutNamedClock(
      Header header, Column start, Column date, Column end, List<String> firstRow) {
    Column ending =
        end.isPresent()
            ? end
            : header.columns().stream()
                .filter(column -> ENDING.matcher(column.name()).find())
                .findFirst()
                .orElse(end);
    Column time = start.isPresent() ? start : date.isPresent() ? date : unnamed(header, firstRow);
    Column second =
        DATE.matcher(firstRow.get(time.index())).matches()
            ? clockBeside(header, time, ending, firstRow)
            : NONE;
    if (second.isPresent()) {
      return marking(
          time.withClock(second), second.index() == ending.index() ? true : null, NONE, firstRow);
    }
    boolean onlyEnds =
        !start.isPresent() && ending.isPresent() && (date.isPresent() || time.equals(ending));
    return onlyEnds ? marking(ending, true, NONE, firstRow) : marking(time, false, end, firstRow);
  }

  /**
   * The time of day that goes with a date: in the column of ends, else in the next, unless that is
   * the last.
   */
  private static Column clockBeside(
      Header header, Column date, Column ending, List<String> firstRow) {
    int index =
        ending.isPresent() && ending.index() != date.index() ? ending.index() : date.index() + 1;
    boolean isClock =
        (ending.isPresent() || index + 1 < firstRow.size())
            && index < firstRow.size()
            && !PriceColumns.isPrice(header.names().get(index))
            && (CLOCK.matcher(firstRow.get(index)).matches()
                || WHOLE_HOUR.matcher(firstRow.get(index)).matches());
    return isClock ? new Column(header.names().get(index), index, -1, null, null) : NONE;
  }

  private static PriceTimes marking(
      Column time, @Nullable Boolean given, Column end, List<String> firstRow) {
    Boolean ends = given;
    if (ends == null
        && (ENDING.matcher(time.name()).find() || BEGINNING.matcher(time.name()).find())) {
      ends = ENDING.matcher(time.name()).find();
    }
    String clock = time.clockIndex() < 0 ? "" : firstRow.get(time.clockIndex());
    Matcher hour = WHOLE_HOUR.matcher(clock);
    boolean hourEnding =
        Boolean.TRUE.equals(ends) && Header.key(time.name()).matches(".*(hour.*|he)");
    if (hour.matches() && (hour.group(2) == null || hourEnding)) {
      Column date = new Column(time.name(), time.index(), -1, time.zone(), null);
      return new PriceTimes(
          date, NONE, new Column(time.name(), time.clockIndex(), -1, null, null), ends);
    }
    return Boolean.TRUE.equals(ends) && !clock.matches(".*[-–].*")
        ? new PriceTimes(NONE, time, NONE, null)
        : new PriceTimes(time, end, NONE, ends);
  }

  /** The first column that is no price. A data frame's index has no name; a time is no header. */
  private static Column unnamed(Header header, List<String> firstRow) {
    if (header.names().get(0).isEmpty()
        && header.columns().stream().allMatch(column -> PriceColumns.isPrice(column.name()))) {
      return new Column("the first column", 0, -1, null, null);
    }
    Column first =
        header.columns().stream()
            .filter(column -> !PriceColumns.isPrice(column.name()))
            .min(Comparator.comparing(column -> !isKnown(column.name())))
            .filter(column -> !Character.isDigit(column.name().charAt(0)))
            .orElseThrow(() -> header.lacks("'start'", "begin it with the header start,price"));
    if (!isKnown(first.name())) {
      refuseSeveralTimes(header, firstRow);
    }
    return first;
  }

  private static void refuseSeveralTimes(Header header, List<String> firstRow) {
    Map<String, Long> times = new LinkedHashMap<>();
    for (Column column : header.columns()) {
      secondOf(firstRow.get(column.index())).ifPresent(second -> times.put(column.name(), second));
    }
    if (times.size() > 1
        && Collections.max(times.values()) - Collections.min(times.values())
            > SAME_INTERVAL.toSeconds()) {
      throw new InvalidInputException(
          "%s has several columns that could be the time; give --price-time start=COLUMN or end=COLUMN with one of %s"
              .formatted(header.table(), Fault.quote(List.copyOf(times.keySet()))));
    }
  }

  /** Roughly: a zone or an order of day and month that is not stated is assumed. */
  private static OptionalLong secondOf(String text) {
    try {
      return DATE_AND_TIME.matcher(text).matches()
          ? OptionalLong.of(
              Table.option(
                      "time",
                      text,
                      new ReadOptions(ZoneOffset.UTC, DateOrder.DMY, null, null),
                      Cells::time)
                  .earliest())
          : OptionalLong.empty();
    } catch (InvalidInputException noTime) {
      return OptionalLong.empty();
    }
  }

  /** The column with the first of these keys; of two, the one whose name gives its zone. */
  static Column first(Header header, List<String> keys) {
    return header.columns().stream()
        .filter(column -> keys.contains(Header.key(column.name())))
        .min(
            Comparator.comparing((Column column) -> keys.indexOf(Header.key(column.name())))
                .thenComparing(column -> column.zone() == null))
        .orElse(Column.absent(keys.get(0)));
  }

  /** The column that each row has its time in. */
  Column main() {
    return start.isPresent() ? start : end;
  }

  /** Whether the column is one of these, or has a name that could be. */
  boolean covers(Column column) {
    return Stream.of(start, end, hour).anyMatch(own -> own.covers(column.index()))
        || isKnown(column.name());
  }

  /** Of a row, as it is written beside its date; -1 unless it is a whole hour there. */
  int hourOf(Cells row) {
    Column clock =
        hour.isPresent() ? hour : new Column(main().name(), main().clockIndex(), -1, null, null);
    Matcher whole = WHOLE_HOUR.matcher(Cells.trim(row.text(clock)));
    int written = whole.matches() ? Integer.parseInt(whole.group(1)) : -1;
    if (hour.isPresent() && (written < 0 || written > 25)) {
      throw row.bad(hour, "give an hour from 0 to 25");
    }
    return written;
  }
}
