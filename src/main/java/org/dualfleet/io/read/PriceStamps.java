package org.dualfleet.io.read;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.math.NumberUtils;
import org.dualfleet.api.DateOrder;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;

/**
 * The columns of a price table that hold a date with its time, and what their words say of them.
 */
final class PriceStamps {
  private static final List<String> FROM =
      PriceTimes.words(
          "start starts starting begin beginning from since von ab anfang beginn fra fran van"
              + " debut desde inicio inizio od alku");
  private static final List<String> TO =
      PriceTimes.words(
          "end ends ending ended endzeit eindtijd sluttid stop expires to till until bis ende til slut slutt tot eind einde fin hasta fine"
              + " do loppu");

  /** Such a time tells when a row was made, not when its price holds. */
  private static final Pattern OF_RECORD =
      Pattern.compile(
          "creat|updat|publi|(?<!ex)chang|modif|issue|ingest|insert|fetch|retriev|load|auction"
              + "|asof|^etl|(?<!start|end|deliver)ed(at|on)?$");

  /** Where such a word is no end: "time to use", "data do mercado", and the time in Finland. */
  private static final Pattern NO_END =
      Pattern.compile(
          "\\b(time to|do) (?!date|time|ts\\b|dt|utc|gmt|local|[cemp]e?[sd]?t\\b)|\\btime fin\\b");

  private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");
  private static final Pattern TIME_OF_DAY = Pattern.compile("(\\d\\d?)(?::(\\d\\d))?(?::00)?");
  private static final long DAY_SECONDS = Duration.ofDays(1).toSeconds();
  private static final Pattern LONG_NUMBER = Pattern.compile("\\d{10,}");
  private static final Pattern OWN_ZONE =
      Pattern.compile("\\d{10}|\\d{13}|\\d{15,}|.*:\\d\\d(\\.\\d+)? ?(Z|[A-Z]{3,4}|[+-][\\d:]+)");
  private static final Pattern ZONE_WORD = Pattern.compile("lo[ck]al|[ecmp][sdp]t");
  private static final Set<String> CITIES =
      ZoneId.getAvailableZoneIds().stream()
          .filter(zone -> zone.contains("/"))
          .map(zone -> Header.plain(zone.substring(zone.lastIndexOf('/'))))
          .collect(Collectors.toSet());

  /** Two times that are further apart are not one instant, in whatever zones. */
  private static final long WIDEST_OFFSET_SECONDS = Duration.ofHours(15).toSeconds();

  private final Header header;
  private final List<String> firstRow;
  private final PriceContents contents;
  private final ReadOptions options;

  /**
   * In the first row, roughly: a zone or an order of day and month that is not stated is assumed.
   */
  private final Map<Column, Long> seconds = new LinkedHashMap<>();

  PriceStamps(Header header, List<String> firstRow, PriceContents contents, ReadOptions options) {
    this.options = options;
    this.contents = contents;
    this.header = header;
    this.firstRow = firstRow;
    for (Column column : header.columns()) {
      String cell = firstRow.get(column.index());
      String name = column.name();
      // A long number may as well be an id.
      boolean named = saysStart(name) || saysEnd(name) || Header.key(name).contains("time");
      if (CLOCK.matcher(cell).find() || (named && LONG_NUMBER.matcher(cell).matches())) {
        secondOf(cell, ZoneOffset.UTC).ifPresent(second -> seconds.put(column, second));
      }
    }
  }

  private Optional<Long> secondOf(String text, ZoneId zone) {
    DateOrder order = Objects.requireNonNullElse(options.dateOrder(), DateOrder.DMY);
    ReadOptions assumed = new ReadOptions(zone, order, null, null);
    try {
      return Optional.of(Table.option("time", text, assumed, Cells::time).earliest());
    } catch (InvalidInputException noTime) {
      return Optional.empty();
    }
  }

  static boolean saysStart(String name) {
    return hasWord(name, FROM) && !hasWord(name, TO);
  }

  static boolean saysEnd(String name) {
    return hasWord(name, TO) && !hasWord(name, FROM);
  }

  /** Likewise, with no partner to bear it out. */
  static boolean saysEndAlone(String name) {
    return saysEnd(NO_END.matcher(String.join(" ", Header.words(name))).replaceAll(""));
  }

  boolean hasOnlyDays(Column column) {
    return contents.hasOnlyDays(column);
  }

  /**
   * Whether a column has a time for each price, and not one for many, as the date of a download or
   * the end of a contract is.
   */
  boolean canBeTime(Column column) {
    return seconds.containsKey(column)
        && seconds.keySet().stream()
            .noneMatch(
                other ->
                    !isOfRecord(other)
                        && contents.distinctTimes(other) >= 2 * contents.distinctTimes(column)
                        && contents.distinctTimes(column) > 0);
  }

  private static boolean hasWord(String name, List<String> words) {
    return !Collections.disjoint(Header.words(name), words);
  }

  /** Whether the column's times need no zone from elsewhere. */
  boolean statesZone(Column column) {
    return column.zone() != null
        || OWN_ZONE.matcher(firstRow.get(Math.max(column.index(), column.clockIndex()))).matches();
  }

  Optional<Column> firstEnd() {
    return seconds.keySet().stream()
        .filter(column -> canBeTime(column) && PriceTimes.marksEnds(column.name()))
        .findFirst();
  }

  /** The start of two columns whose names differ only as "from" and "to" do. */
  Optional<Column> pairedStart() {
    return seconds.keySet().stream()
        .filter(column -> canBeTime(column) && endOf(column).isPresent())
        .findFirst();
  }

  Optional<Column> endOf(Column start) {
    return seconds.keySet().stream()
        .filter(end -> saysStart(start.name()) && saysEnd(end.name()))
        .filter(end -> subject(end).equals(subject(start)))
        .findFirst();
  }

  /** Whether a column holds times, and is neither this start nor its end. */
  boolean standsApart(Column column, Column start) {
    return seconds.containsKey(column)
        && !column.equals(start)
        && !endOf(start).equals(Optional.of(column));
  }

  private static List<String> subject(Column column) {
    List<String> words = new ArrayList<>(Header.words(column.name()));
    words.removeAll(FROM);
    words.removeAll(TO);
    return words;
  }

  /** Refuses a column as the time if another, which says otherwise, could as well be. */
  void refuseRivalsOf(Column time) {
    List<String> candidates =
        seconds.keySet().stream()
            .filter(
                other -> other.equals(time) || (seconds.containsKey(time) && rivals(other, time)))
            .map(Column::name)
            .toList();
    if (candidates.size() > 1) {
      throw new InvalidInputException(
          "%s has several columns that could be the time; give --price-time start=COLUMN or end=COLUMN with one of %s"
              .formatted(header.table(), Fault.quote(candidates)));
    }
  }

  /** Refuses a column as the start where another shows that it holds the end. */
  void refuseEndAs(Column start) {
    Optional<Long> instant = instantOf(start);
    for (Column other : header.columns()) {
      if (instant.isPresent()
          && !start.covers(other.index())
          && endsAt(other, start, instant.get())) {
        throw new InvalidInputException(
            "%s: %s begins with the same time as %s, so it may mark ends; give --price-time 'end=%s', or 'start=%4$s' if it does not"
                .formatted(
                    header.table(),
                    Fault.quote(start.name()),
                    Fault.quote(other.name()),
                    start.name()));
      }
    }
  }

  private boolean endsAt(Column column, Column start, long instant) {
    if (seconds.containsKey(column)) {
      return PriceTimes.marksEnds(column.name())
          && canBeTime(column)
          && instantOf(column).equals(Optional.of(instant));
    }
    LocalTime clock = LocalTime.ofInstant(Instant.ofEpochSecond(instant), zoneOf(start));
    return PriceTimes.isEnding(column.name())
        && !statesZone(start)
        && clock.getHour() > 0
        && clock.getMinute() == 0
        && firstRow.get(column.index()).matches("0?" + clock.getHour() + "(:00)?");
  }

  /** The column of ends that a date and this clock were taken from, if any. */
  Optional<Column> endSplitInto(Column date, Column clock) {
    Matcher time = TIME_OF_DAY.matcher(firstRow.get(clock.index()));
    if (!time.matches()) {
      return Optional.empty();
    }
    long second = 3600L * Integer.parseInt(time.group(1)) + 60L * NumberUtils.toInt(time.group(2));
    return firstEnd()
        .filter(end -> contents.distinctTimes(end) > contents.distinctTimes(date))
        .filter(end -> Objects.requireNonNull(seconds.get(end)) % DAY_SECONDS == second);
  }

  /** In the first row, if the column holds one. */
  private Optional<Long> instantOf(Column column) {
    return seconds.containsKey(column) && !hasOnlyDays(column)
        ? secondOf(firstRow.get(column.index()), zoneOf(column))
        : Optional.empty();
  }

  private ZoneId zoneOf(Column column) {
    return Objects.requireNonNullElse(
        column.zone(), Objects.requireNonNullElse(options.zone(), ZoneOffset.UTC));
  }

  private boolean rivals(Column other, Column time) {
    if (canBeTime(time) != canBeTime(other)) {
      return canBeTime(other);
    }
    if (isOfRecord(time) != isOfRecord(other)) {
      return isOfRecord(time);
    }
    long later =
        Objects.requireNonNull(seconds.get(other)) - Objects.requireNonNull(seconds.get(time));
    if (inOtherZones(other, time) && Math.abs(later) <= WIDEST_OFFSET_SECONDS) {
      return false;
    }
    if (PriceTimes.marksEnds(other.name()) != PriceTimes.marksEnds(time.name())) {
      return PriceTimes.marksEnds(other.name()) ? later <= 0 : later >= 0;
    }
    return later != 0 && !PriceTimes.isDay(other.name(), firstRow.get(other.index()));
  }

  private boolean inOtherZones(Column one, Column other) {
    return statesZone(one) != statesZone(other)
        || !Objects.equals(one.zone(), other.zone())
        || !zoneWords(one).equals(zoneWords(other));
  }

  private static List<String> zoneWords(Column column) {
    return Header.words(column.name()).stream()
        .filter(ZONE_WORD.asMatchPredicate().or(CITIES::contains))
        .toList();
  }

  private static boolean isOfRecord(Column column) {
    return OF_RECORD.matcher(Header.key(column.name())).find();
  }
}
