package org.dualfleet.io.read.table;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualfleet.api.DateOrder;
import org.jspecify.annotations.Nullable;

/** Reads the usual spellings of a time, and of a range of times. */
final class Times {
  private static final String WORD = "\\p{L}{3,10}";
  private static final String DATE =
      ("(?:(?<a>\\d{1,4})(?<mark>[./-]) ?(?<b>\\d\\d?)\\k<mark> ?(?<c>\\d{4}|\\d\\d?)\\.?"
              + "|(?<day>\\d\\d?)\\.?[ -]?(?<month>WORD)\\.?[ -]?(?<year>\\d{4}|\\d\\d)"
              + "|(?<usMonth>WORD)\\.? (?<usDay>\\d\\d?),? (?<usYear>\\d{4}))")
          .replace("WORD", WORD);
  private static final String CLOCK =
      "(?<hour>\\d\\d?)(?:[:.H](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d)(?:[.,](?<part>\\d+))?)?"
          + "|(?= ?[AP]\\.?M))(?: ?(?<half>[AP])\\.?M\\.?| UHR)?";
  private static final String ZONE =
      " ?\\(?(?<zone>[A-Z]{1,4}|(?:UTC|GMT)? ?[+-][\\d:]{1,5})\\)?(?:\\[.+])?";
  private static final Pattern STAMP =
      Pattern.compile(
          "(?:\\p{L}{2,10}\\.?,? )??" + DATE + "(?:(?:T|,? )" + CLOCK + "(?:" + ZONE + ")?)?");
  private static final Pattern ONLY_CLOCK = Pattern.compile(CLOCK);
  private static final Pattern COMPACT =
      Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)T?(\\d\\d)(\\d\\d)(\\d\\d)?(?![\\d.,])");
  private static final Pattern RANGE_MARK =
      Pattern.compile(" - | ?[–—] ?| TO | BIS |/(?=\\d{4}-\\d\\d-)");
  private static final Pattern TIGHT_RANGE =
      Pattern.compile("(.* (\\d\\d?):(\\d\\d))-((\\d\\d):(\\d\\d))");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private Times() {}

  /**
   * What some text is as a time.
   *
   * @param byOrder for each {@link DateOrder}, null if it is no time in that order
   * @param dotted whether points part the date, which by custom puts the day first
   */
  record Readings(@Nullable Stamp[] byOrder, boolean dotted) {
    static Readings of(@Nullable Stamp stamp) {
      return new Readings(new Stamp[] {stamp, stamp, stamp}, false);
    }
  }

  /** Year first is a reading of {@code 24/03/30} only where {@code yearFirst} allows it. */
  static Readings read(String cell, boolean yearFirst) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
    text = SPACES.matcher(text.replace('−', '-')).replaceAll(" ");
    text = COMPACT.matcher(text).replaceFirst(Times::expand);
    Numbers number = Numbers.of(text);
    if (!Double.isNaN(number.withPoint()) || !Double.isNaN(number.withComma())) {
      return Readings.of(
          ofNumber(Double.isNaN(number.withPoint()) ? number.withComma() : number.withPoint()));
    }
    Matcher tight = TIGHT_RANGE.matcher(text);
    if (tight.matches() && isOneStep(tight)) {
      // After an ISO date, 04:00-05:00 may as well be a time with its offset.
      return text.indexOf('-') == 4
          ? Readings.of(null)
          : range(tight.group(1), tight.group(4), yearFirst);
    }
    String[] ends = RANGE_MARK.split(text, 2);
    return ends.length == 2 ? range(ends[0], ends[1], yearFirst) : single(text, yearFirst);
  }

  /** A spreadsheet's day number, or epoch seconds, milli-, micro- or nanoseconds. */
  static @Nullable Stamp ofNumber(double number) {
    if (number >= 30_000 && number < 80_000) {
      double daysTo1970 = 25_569;
      return Stamp.of(Math.round((number - daysTo1970) * Stamp.DAY_SECONDS), 1, Stamp.Kind.LOCAL);
    }
    for (double perSecond = 1; perSecond <= 1e9; perSecond *= 1000) {
      double seconds = number / perSecond;
      if (seconds >= 5e8 && seconds < 5e9) {
        return Stamp.of(Math.round(seconds * 1000), 1000, Stamp.Kind.INSTANT);
      }
    }
    return null;
  }

  private static String expand(MatchResult compact) {
    return "$1-$2-$3T$4:$5" + (compact.group(6) == null ? "" : ":$6");
  }

  private static boolean isOneStep(Matcher range) {
    int from = Integer.parseInt(range.group(2)) * 60 + Integer.parseInt(range.group(3));
    int to = Integer.parseInt(range.group(5)) * 60 + Integer.parseInt(range.group(6));
    int minutes = Math.floorMod(to - from, 24 * 60);
    return minutes > 0 && minutes <= 60;
  }

  private static Readings range(String from, String to, boolean yearFirst) {
    Readings starts = single(from, yearFirst);
    Matcher clock = ONLY_CLOCK.matcher(to);
    boolean sameDay = clock.matches();
    Readings ends = single(to, yearFirst);
    @Nullable Stamp[] ranges = new Stamp[starts.byOrder.length];
    for (int order = 0; order < ranges.length; order++) {
      Stamp start = starts.byOrder[order];
      Stamp end = start != null && sameDay ? nextAt(start, clock) : ends.byOrder[order];
      ranges[order] = start == null || end == null ? null : start.until(end);
    }
    return new Readings(ranges, starts.dotted);
  }

  private static @Nullable Stamp nextAt(Stamp start, Matcher clock) {
    int secondOfDay = secondOfDay(clock);
    long later = Math.floorMod(secondOfDay - start.second(), Stamp.DAY_SECONDS);
    return secondOfDay < 0 || start.kind() != Stamp.Kind.LOCAL
        ? null
        : Stamp.of(start.second() + later, 1, Stamp.Kind.LOCAL);
  }

  private static Readings single(String text, boolean yearFirst) {
    Matcher parts = STAMP.matcher(text);
    if (!parts.matches()) {
      return Readings.of(null);
    }
    if (parts.group("month") != null) {
      int month = MonthNames.number(parts.group("month"));
      return Readings.of(stamp(parts, "year", month, number(parts, "day")));
    }
    if (parts.group("usMonth") != null) {
      int month = MonthNames.number(parts.group("usMonth"));
      return Readings.of(stamp(parts, "usYear", month, number(parts, "usDay")));
    }
    int a = number(parts, "a");
    int b = number(parts, "b");
    Stamp ymd = stamp(parts, "a", b, number(parts, "c"));
    if (parts.group("a").length() > 2) {
      return Readings.of(ymd);
    }
    String mark = parts.group("mark");
    @Nullable Stamp[] byOrder = {
      stamp(parts, "c", b, a), stamp(parts, "c", a, b), yearFirst || mark.equals("-") ? ymd : null
    };
    return new Readings(byOrder, mark.equals("."));
  }

  private static @Nullable Stamp stamp(Matcher parts, String yearGroup, int month, int day) {
    int yearDigits = parts.group(yearGroup).length();
    int year = number(parts, yearGroup) + (yearDigits == 2 ? 2000 : 0);
    if (yearDigits == 1 || month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
      return null;
    }
    Stamp date = Stamp.ofDay(LocalDate.of(year, month, day).toEpochDay());
    return parts.group("hour") == null ? date : withClock(date, parts);
  }

  private static @Nullable Stamp withClock(Stamp date, Matcher parts) {
    String zone = parts.group("zone");
    ZoneOffset offset = zone == null ? ZoneOffset.UTC : Zones.offset(zone.strip());
    int secondOfDay = secondOfDay(parts);
    if (offset == null || secondOfDay < 0) {
      return null;
    }
    String part = parts.group("part");
    return new Stamp(
        date.second() + secondOfDay - offset.getTotalSeconds(),
        part != null && part.chars().anyMatch(digit -> digit != '0'),
        zone == null ? Stamp.Kind.LOCAL : Stamp.Kind.INSTANT,
        null);
  }

  /** Up to 24:00; negative if no clock shows it. */
  private static int secondOfDay(Matcher clock) {
    int hour = number(clock, "hour");
    int minute = number(clock, "minute");
    int second = number(clock, "second");
    String half = clock.group("half");
    if (minute > 59 || second > 59 || (half != null && hour > 12)) {
      return -1;
    }
    if (half != null) {
      hour = hour % 12 + (half.equals("P") ? 12 : 0);
    }
    int seconds = hour * 3600 + minute * 60 + second;
    return seconds > Stamp.DAY_SECONDS ? -1 : seconds;
  }

  private static int number(Matcher parts, String group) {
    String digits = parts.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }

  /** Apart, so that the locales are loaded only when a month has a name. */
  private static final class MonthNames {
    private static final Map<String, Integer> NUMBERS = new HashMap<>();

    static {
      for (String language : List.of("en", "de", "fr", "nl", "es", "it", "nb", "sv", "da")) {
        for (Month month : Month.values()) {
          for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
            String name = month.getDisplayName(style, Locale.forLanguageTag(language));
            NUMBERS.putIfAbsent(Header.plain(name), month.getValue());
          }
        }
      }
    }

    static int number(String name) {
      return NUMBERS.getOrDefault(Header.plain(name), 0);
    }
  }
}
