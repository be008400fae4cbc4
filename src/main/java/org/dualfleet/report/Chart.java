package org.dualfleet.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;

/** A chart as data, which {@code report.js} draws. None of the user's text is in that data. */
final class Chart {
  /** How a series looks; {@code report.js} has an entry for each. */
  enum Style {
    SCHEDULED,
    UNCONTROLLED,
    BASE,
    SOLAR,
    LIMIT,
    PRICE,
    SELL_PRICE,
    LEVEL,
    TARGET,
    BOUND,
    COST,
    VIOLATION
  }

  private static final MathContext DIGITS = new MathContext(7);

  private final String axis;
  private final int points;
  private final StringJoiner series = new StringJoiner(",", "[", "]");

  private Chart(String axis, int points) {
    this.axis = axis;
    this.points = points;
  }

  /** Over the horizon, with a point at each slot's start and one at the end. */
  static Chart overTime(Horizon horizon) {
    return new Chart("null", horizon.slots() + 1);
  }

  static Chart overRounds(double[] rounds) {
    return new Chart(json(rounds), rounds.length);
  }

  /**
   * Adds a series, unless it has no finite value. The first unit gets the left axis, another the
   * right. Values by slot are one short of the points; the last is repeated to close its step.
   */
  Chart with(String label, String unit, Style style, double[] values) {
    if (Arrays.stream(values).anyMatch(Double::isFinite)) {
      double[] padded =
          IntStream.range(0, points)
              .mapToDouble(point -> values[Math.min(point, values.length - 1)])
              .toArray();
      series.add(
          "{\"label\":\"%s\",\"unit\":\"%s\",\"style\":\"%s\",\"values\":%s}"
              .formatted(label, unit, style, json(padded)));
    }
    return this;
  }

  /** The chart in a card. Its size is {@code tall} or {@code low}. */
  Html figure(String title, String note, String size) {
    return Html.of(
        """
        <figure class="%s"><figcaption><b>%s</b> <span>%s</span></figcaption>
        <script type="application/json">{"rounds":%s,"series":%s}</script></figure>""",
        size, title, note, new Html(axis), new Html(series.toString()));
  }

  private static String json(double[] values) {
    return Arrays.stream(values).mapToObj(Chart::json).collect(Collectors.joining(",", "[", "]"));
  }

  private static String json(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toString()
        : "null";
  }
}
