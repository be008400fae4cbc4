package org.dualfleet.io.read;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the numbers of a fleet column can be in. */
enum Unit {
  W(1000, 1),
  KW(1, 1),
  MW(1, 1000),
  WH(1000, 1),
  KWH(1, 1),
  MWH(1, 1000),
  PERCENT(100, 1);

  /** Any of them as a word, whether abbreviated or spelled out. */
  static final String WORD =
      "(?i:(?:(?:kilo|mega)[ _-]?|[km])?watts?+(?:[ _-]?(?:hours?|hrs?|h)(?-i:(?!\\p{Ll})))?+|[km]?wh?|percent|pct)";

  private static final Pattern IN_NAME =
      Pattern.compile(
          "(?:(?<![\\p{L}/])"
              + WORD
              + "|(?<=\\p{Ll})(?:K?Wh|KWH|M[Ww]h?|K?W|Kwh?|(?=Kilo|Mega|Watt)"
              + WORD
              + "))(?![\\p{L}/])|%|(?i:kwh)");

  /** A unit that punctuation has taken apart, as snake case does to kWh in {@code energy_k_wh}. */
  private static final Pattern APART =
      Pattern.compile("(?i)(?<!\\p{L})([km])[ ._-]*(w)[ ._-]*(h?)(?!\\p{L})");

  /** An amount, as in "Target 80%", and a W amid words, where it may be one of them. */
  private static final Pattern NO_UNIT =
      Pattern.compile("(?i)(?<=\\d) ?%|(?<![\\p{L}(\\[])w(?=[ ._-]+\\p{L})");

  /** Of what is neither power nor energy. A single letter counts only where units are written. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          "(?i)(?<![\\p{L}/])(amps?|amperes?|ah|volts?|km|miles)(?!\\p{L})|(?<=[(\\[])[av](?=[)\\]])|(?<=_)[av]$");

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

  /** The field's own unit if a text names it; else the first of its others that it names. */
  static Optional<Unit> in(String text, Field field) {
    List<Unit> possible = of(field);
    String joined = APART.matcher(text).replaceAll("$1$2$3 ");
    return IN_NAME
        .matcher(NO_UNIT.matcher(joined).replaceAll(" "))
        .results()
        .map(found -> spelled(found.group()))
        .filter(possible::contains)
        .min(Comparator.comparing(unit -> unit != possible.get(0)));
  }

  /** The first unit of any kind that a text names, as it is written there. */
  static Optional<String> anyIn(String text) {
    return Stream.of(IN_NAME, FOREIGN)
        .flatMap(pattern -> pattern.matcher(text).results())
        .map(MatchResult::group)
        .findFirst();
  }

  /** The unit that a text is, with nothing else in it. */
  static Optional<Unit> named(String text) {
    return IN_NAME.matcher(text).matches() ? Optional.of(spelled(text)) : Optional.empty();
  }

  private static Unit spelled(String word) {
    return valueOf(
        word.toUpperCase(Locale.ROOT)
            .replaceAll("ILO|EGA|ATTS?|(?<=H)(OU)?RS?|[ _-]", "") // KILOWATT HOURS is KWH.
            .replaceFirst("%|PCT", "PERCENT"));
  }

  /** As the option has it. */
  String label() {
    return this == PERCENT ? "%" : name().replace('K', 'k').replace('H', 'h');
  }
}
