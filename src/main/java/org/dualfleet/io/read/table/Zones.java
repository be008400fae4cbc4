package org.dualfleet.io.read.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones as column names and cells spell them. */
public final class Zones {
  /** Only to such a word may UTC be joined, as in {@code hourutc}: it is also in "outcome". */
  private static final String OF_TIME = "(?i:time|stamp|date|hour|interval|start|end)";

  private static final Pattern IN_NAME =
      Pattern.compile(
          "(?:(?<![A-Za-z])|(?<=[a-z])(?=UTC)|(?<="
              + OF_TIME
              + ")(?=(?i:utc|gmt)))"
              + "(?:((?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[\\w/-]+)"
              + "|(?i:(GMT/BST|CES?T|MES?Z|EES?T|WET)(?:/\\w+)?"
              + "|(?:UTC|GMT)(?: ?([+-]\\d\\d?(?::?\\d\\d)?))?))(?:(?![A-Za-z])|(?<=(?i:utc|gmt))(?="
              + OF_TIME
              + "))");
  private static final Pattern OFFSET = Pattern.compile("(?:UTC|GMT)? ?([+-])(\\d\\d?):?(\\d\\d)?");

  private Zones() {}

  /** The zone in a name such as {@code MTU (CET/CEST)} or {@code start_utc}. */
  static @Nullable ZoneId namedIn(String name) {
    Matcher found = IN_NAME.matcher(name);
    if (!found.find()) {
      return null;
    }
    if (found.group(1) != null) {
      boolean exists = ZoneId.getAvailableZoneIds().contains(found.group(1));
      return exists ? ZoneId.of(found.group(1)) : null;
    }
    if (found.group(2) == null) {
      return found.group(3) == null ? ZoneOffset.UTC : offset(found.group(3));
    }
    return ZoneId.of(
        switch (Character.toUpperCase(found.group(2).charAt(0))) {
          case 'G' -> "Europe/London";
          case 'E' -> "EET";
          case 'W' -> "WET";
          default -> "CET";
        });
  }

  /** The zone in a cell that holds nothing else; null if it is unknown or has two meanings. */
  public static @Nullable ZoneId inCell(String text) {
    ZoneId named = namedIn(text);
    return named != null ? named : offset(text.toUpperCase(Locale.ROOT));
  }

  static String without(String name) {
    return IN_NAME.matcher(name).replaceFirst("");
  }

  /** The offset that follows a time, in capitals; null if it is unknown or has two meanings. */
  static @Nullable ZoneOffset offset(String text) {
    Matcher parts = OFFSET.matcher(text);
    if (parts.matches()) {
      int sign = parts.group(1).equals("-") ? -1 : 1;
      int hours = Integer.parseInt(parts.group(2));
      int minutes = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
      return hours > 14 || minutes > 59
          ? null
          : ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
    }
    return switch (text) {
      case "Z", "UTC", "GMT", "WET" -> ZoneOffset.UTC;
      case "CET", "MEZ", "WEST", "BST" -> ZoneOffset.ofHours(1);
      case "CEST", "MESZ", "EET" -> ZoneOffset.ofHours(2);
      case "EEST" -> ZoneOffset.ofHours(3);
      case "EDT" -> ZoneOffset.ofHours(-4);
      case "EST", "CDT" -> ZoneOffset.ofHours(-5);
      case "MDT" -> ZoneOffset.ofHours(-6);
      case "MST", "PDT" -> ZoneOffset.ofHours(-7);
      case "PST" -> ZoneOffset.ofHours(-8);
      default -> null;
    };
  }
}
