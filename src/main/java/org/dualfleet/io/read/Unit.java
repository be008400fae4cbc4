package org.dualfleet.io.read;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the numbers of a fleet column can be in. */
enum Unit {
  W(1000, 1),
  KW(1, 1),
  MW(1, 1000),
  WH(1000, 1),
  KWH(1, 1),
  MWH(1, 1000),
  PERCENT(100, 1);

  private static final Pattern IN_NAME =
      Pattern.compile(
          "(?:(?i:(?<![\\p{L}/])([km]?wh?|percent|pct))|(?<=\\p{Ll})(K?Wh|KWH|M[Ww]h?|K?W|Kwh?))(?![\\p{L}/])|%|(?i:(kwh))");

  private final double divisor;
  private final double factor;

  Unit(double divisor, double factor) {
    this.divisor = divisor;
    this.factor = factor;
  }

  /** In kW or kWh; a percentage as a share. */
  double convert(double value) {
    return value * factor / divisor;
  }

  /** Those that a column can have, its own first. */
  static List<Unit> of(Field field) {
    if (field.column().endsWith("_kw")) {
      return List.of(KW, W, MW);
    }
    if (!field.column().endsWith("_kwh")) {
      return List.of();
    }
    return field == Field.CAPACITY_KWH ? List.of(KWH, WH, MWH) : List.of(KWH, WH, MWH, PERCENT);
  }

  /** The first of a field's units that a text names. */
  static Optional<Unit> in(String text, Field field) {
    return IN_NAME
        .matcher(text)
        .results()
        .map(found -> found.group().toUpperCase(Locale.ROOT).replaceFirst("%|PCT", "PERCENT"))
        .flatMap(name -> of(field).stream().filter(unit -> unit.name().equals(name)))
        .findFirst();
  }

  /** As the option has it. */
  String label() {
    return this == PERCENT ? "%" : name().replace('K', 'k').replace('H', 'h');
  }
}
