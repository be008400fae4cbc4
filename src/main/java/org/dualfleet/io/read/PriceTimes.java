package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Header;
import org.jspecify.annotations.Nullable;

/**
 * Where a price table has its times. At least one of {@code start} and {@code end} is present.
 *
 * @param start with {@code hour}, the date
 * @param hour the number of an hour or a shorter period of the day, counted from 0 or from 1
 * @param hoursEnd whether those, or the times of day beside a date, mark ends; null if only their
 *     values can tell
 * @param part may number the parts of each {@code hour}
 * @param zone names each row's time zone, where its time has none
 */
record PriceTimes(
    Column start, Column end, Column hour, @Nullable Boolean hoursEnd, Column part, Column zone)
    implements Serializable {
  static final String CURE =
      "If the time stands in other columns, give --price-time start=COLUMN, or end=COLUMN; DATE+HOUR joins two";

  /** Best first. Those from "timestamp" on do not say that they are starts. */
  private static final List<String> STARTS =
      words(
          "start starttimestamp startdatetime starttime timestart startsat startdate datumvon"
              + " deliverystart intervalstart intervalstarttime periodstart datetimebeginning validfrom from von anfang beginn mtu"
              + " timestamp datetime unixseconds time hour uhrzeit zeit hours period");

  private static final List<String> ENDS =
      words(
          "end endtimestamp enddatetime endtime timeend endsat enddate datumbis deliveryend"
              + " intervalend periodend validto to till until bis ende");
  private static final List<String> DATES =
      words("date datum day deliverydate deliveryday dato startdate");
  private static final List<String> CLOCKS =
      words(
          "starttime start periodstart intervalstart deliverystart anfang beginn from von time timeofday uhrzeit zeit hour hours period");

  /** Any other name that says its times are ends. */
  private static final Pattern ENDING =
      Pattern.compile(
          "(?i)(?<!\\p{L})(end|ending|ended|ends|he)(?!\\p{L})|(?-i:\\p{Ll}End(ing)?(?!\\p{Ll}))|(hour|interval|period)end");

  /** Ends in Australia, where they hold a date with its time. Elsewhere they are days. */
  private static final List<String> WHOLE_ENDS = words("settlementdate intervaldatetime");

  private static final Pattern BEGINNING = Pattern.compile("(?i)begin|start");

  /** A mark after the number, as in 3A and 3B, is that of the hour that the clocks repeat. */
  private static final Pattern WHOLE_HOUR =
      Pattern.compile("(?i)(?:he?|hour)? ?(\\d{1,3})(?:\\.0|(:00(:00)?))?[abx*]?");

  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)(he? ?|hour ?)?\\d\\d?(\\.0|(:\\d\\d){0,2})( ?[-–] ?\\d\\d?(:\\d\\d)?)?");
  static final Pattern DATE = Pattern.compile("\\d{1,4}([./-])\\d\\d?\\1\\d{1,4}");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile(DATE.pattern() + "[ T]\\d\\d?:\\d\\d.*");

  private static final Pattern PERIOD = Pattern.compile("period|interval|quarter|slot|halfhour");
  private static final Pattern PART = Pattern.compile("interval|quarter|viertel|minute");
  private static final Pattern PART_NUMBER = Pattern.compile("\\d\\d?");
  private static final Pattern ZONE = Pattern.compile("timezone|zeitzone|utcoffset|^tz|tz$");

  private static final Column NONE = Column.absent("time");

  private PriceTimes(Column start, Column end, Column hour, @Nullable Boolean hoursEnd) {
    this(start, end, hour, hoursEnd, NONE, NONE);
  }

  static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  static boolean isKnown(String name) {
    return isUsual(name) || isEnding(name) || WHOLE_ENDS.contains(Header.key(name));
  }

  static boolean isEnding(String name) {
    return ENDING.matcher(name).find();
  }

  private static boolean isUsual(String name) {
    String key = Header.key(name);
    return STARTS.contains(key) || ENDS.contains(key) || DATES.contains(key);
  }

  /** Of a column that is known to hold times. */
  static boolean marksEnds(String name) {
    return ENDS.contains(Header.key(name))
        || WHOLE_ENDS.contains(Header.key(name))
        || isEnding(name)
        || PriceStamps.saysEndAlone(name);
  }

  /** Data frames store a date as a time at midnight. */
  static boolean isDay(String name, String cell) {
    return DATES.contains(Header.key(name)) && cell.matches(".*[T ]00:00.*");
  }

  /**
   * By the option, else by their names.
   *
   * @param firstRow the text of each cell
   */
  static PriceTimes of(
      Header header, Optional<String> option, List<String> firstRow, PriceStamps stamps) {
    PriceTimes times;
    if (option.isPresent()) {
      String[] parts = option.get().split("=", 2);
      Column given = header.requireTime(parts[1], "correct --price-time");
      times = marking(given, parts[0].equals("end"), NONE, firstRow);
    } else {
      times = byNames(header, stamps, firstRow);
      if (!isPlain(times.main().name())) {
        stamps.refuseRivalsOf(times.main());
        stamps.refuseEndAs(times.start);
        refuseDoubtfulEnd(header, times.end, firstRow);
      }
    }
    Column part = times.hour.isPresent() ? times.other(header, PART) : NONE;
    boolean numbered =
        part.isPresent() && PART_NUMBER.matcher(firstRow.get(part.index())).matches();
    return new PriceTimes(
        times.start,
        times.end,
        times.hour,
        times.hoursEnd,
        numbered ? part : NONE,
        stamps.statesZone(times.main()) ? NONE : times.other(header, ZONE));
  }

  /** Others use AEMO's names for starts, and AEMO's first period does not end on the hour. */
  private static void refuseDoubtfulEnd(Header header, Column end, List<String> firstRow) {
    String name = end.name();
    if (WHOLE_ENDS.contains(Header.key(name))
        && name.chars().anyMatch(Character::isLowerCase)
        && firstRow.get(end.index()).matches(".*[T ]\\d\\d?:00.*")) {
      throw new InvalidInputException(
          "%s: %s could mark starts or ends; give --price-time 'start=%s' or --price-time 'end=%3$s'"
              .formatted(header.table(), Fault.quote(name), name));
    }
  }

  /** Whether a name is a usual one, and says which end of a price's period it marks. */
  private static boolean isPlain(String name) {
    String key = Header.key(name);
    return ENDS.contains(key)
        || (STARTS.contains(key) && STARTS.indexOf(key) < STARTS.indexOf("timestamp"));
  }

  private Column other(Header header, Pattern name) {
    return header.columns().stream()
        .filter(column -> !uses(column) && !PriceColumns.isPrice(column.name()))
        .filter(column -> name.matcher(Header.plain(column.name())).find())
        .findFirst()
        .orElse(NONE);
  }

  private static PriceTimes byNames(Header header, PriceStamps stamps, List<String> firstRow) {
    Column date = first(header, DATES);
    Column clock = first(header, CLOCKS);
    Column start = first(header, STARTS);
    Column end = first(header, ENDS);
    boolean whole =
        start.isPresent()
            && !start.equals(date)
            && (DATE_AND_TIME.matcher(firstRow.get(start.index())).matches()
                || stamps.canBeTime(start));
    if (date.isPresent() && clock.isPresent() && !whole) {
      Optional<Column> source = stamps.endSplitInto(date, clock);
      if (source.isPresent() && !isPlain(clock.name())) {
        return marking(source.get(), true, NONE, firstRow);
      }
      return marking(
          date.withClock(clock), null, end.isPresent() ? date.withClock(end) : end, firstRow);
    }
    return withoutNamedClock(header, stamps, start, date, end, firstRow);
  }

  private static PriceTimes withoutNamedClock(
      Header header,
      PriceStamps stamps,
      Column start,
      Column date,
      Column end,
      List<String> firstRow) {
    Column ending =
        end.isPresent()
            ? end
            : header.columns().stream()
                .filter(column -> isEnding(column.name()))
                .filter(column -> CLOCK.matcher(firstRow.get(column.index())).matches())
                .findFirst()
                .orElse(end);
    Column time = start.isPresent() ? start : date.isPresent() ? date : unnamed(header, stamps);
    Column second =
        DATE.matcher(firstRow.get(time.index())).matches() || stamps.hasOnlyDays(time)
            ? clockBeside(header, time, ending, firstRow)
            : NONE;
    if (second.isPresent()) {
      return marking(
          time.withClock(second), second.index() == ending.index() ? true : null, NONE, firstRow);
    }
    return whole(stamps, time, start.isPresent(), date, end, firstRow);
  }

  /**
   * Where one column holds a date with its time.
   *
   * @param named whether {@code time} has a usual name of a start
   */
  private static PriceTimes whole(
      PriceStamps stamps,
      Column time,
      boolean named,
      Column date,
      Column end,
      List<String> firstRow) {
    Column from = named ? time : stamps.pairedStart().orElse(NONE);
    Column to = end.isPresent() ? end : stamps.firstEnd().orElse(end);
    boolean onlyDays = date.isPresent() && !stamps.canBeTime(date);
    if (!from.isPresent() && to.isPresent() && (onlyDays || time.equals(to))) {
      return marking(to, true, NONE, firstRow);
    }
    // A pair does not displace a first column that could be the time: they are then rivals.
    Column main = from.isPresent() && !stamps.standsApart(time, from) ? from : time;
    boolean ends = stamps.canBeTime(main) && marksEnds(main.name());
    return marking(main, ends, end.isPresent() ? end : stamps.endOf(main).orElse(end), firstRow);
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
            && CLOCK.matcher(firstRow.get(index)).matches();
    return isClock ? new Column(header.names().get(index), index, -1, null, null) : NONE;
  }

  private static PriceTimes marking(
      Column time, @Nullable Boolean given, Column end, List<String> firstRow) {
    Boolean ends = given;
    if (ends == null && (marksEnds(time.name()) || BEGINNING.matcher(time.name()).find())) {
      ends = marksEnds(time.name());
    }
    String clock = time.clockIndex() < 0 ? "" : firstRow.get(time.clockIndex());
    Matcher hour = WHOLE_HOUR.matcher(clock);
    boolean hourEnding =
        Boolean.TRUE.equals(ends) && Header.key(time.name()).matches(".*(hour.*|he)");
    if (hour.matches() && (hour.group(2) == null || hourEnding)) {
      Column date = new Column(time.name(), time.index(), -1, time.zone(), null);
      Column count = new Column(time.name(), time.clockIndex(), -1, null, null);
      return new PriceTimes(date, NONE, count, namesPeriods(count) ? given : ends);
    }
    return Boolean.TRUE.equals(ends) && !clock.matches(".*[-–].*")
        ? new PriceTimes(NONE, time, NONE, null)
        : new PriceTimes(time, end, NONE, ends);
  }

  /** Whether a count's name leaves open how long each of its periods is. */
  static boolean namesPeriods(Column count) {
    String name = count.name().substring(count.name().lastIndexOf('+') + 1);
    return PERIOD.matcher(Header.key(name)).find()
        && !Header.key(name).matches("hour.*|.*(ending|start|beginning)");
  }

  /** The first column that is no price. A data frame's index has no name; a time is no header. */
  private static Column unnamed(Header header, PriceStamps stamps) {
    if (header.names().get(0).isEmpty()
        && header.columns().stream().allMatch(column -> PriceColumns.isPrice(column.name()))) {
      return new Column("the first column", 0, -1, null, null);
    }
    return header.columns().stream()
        .filter(column -> !PriceColumns.isPrice(column.name()))
        .min(
            Comparator.comparing(
                column ->
                    !isUsual(column.name())
                        && !(isKnown(column.name()) && stamps.canBeTime(column))))
        .filter(column -> !Character.isDigit(column.name().charAt(0)))
        .orElseThrow(() -> header.lacks("'start'", "begin it with the header start,price"));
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

  /** Whether the column is one of these, or has a usual name of one. */
  boolean covers(Column column) {
    return uses(column) || isUsual(column.name());
  }

  private boolean uses(Column column) {
    return all().stream().anyMatch(own -> own.covers(column.index()));
  }

  List<Column> all() {
    return List.of(start, end, hour, part, zone);
  }

  /** Of a row, as it is written beside its date; -1 unless it is a whole hour or a count there. */
  int hourOf(Cells row) {
    Column clock =
        hour.isPresent() ? hour : new Column(main().name(), main().clockIndex(), -1, null, null);
    Matcher whole = WHOLE_HOUR.matcher(Cells.trim(row.text(clock)));
    if (hour.isPresent() && !whole.matches()) {
      throw row.bad(hour, "give the number of an hour or a period of the day");
    }
    return whole.matches() ? Integer.parseInt(whole.group(1)) : -1;
  }

  /** -1 if the row has none. */
  int partOf(Cells row) {
    String text = row.label(part);
    return PART_NUMBER.matcher(text).matches() ? Integer.parseInt(text) : -1;
  }
}
