package org.dualfleet.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualfleet.api.Round;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.report.Chart.Style;

/** A run in pictures: one HTML file that needs no network, drawn by uPlot. */
public final class Report {
  private static final int MAX_ROUNDS = 400;
  private static final int MAX_WARNINGS = 20;

  /** Of the need. A shortfall up to the first, and unproved up to the second, raises no alarm. */
  private static final double SLIGHT_SHARE = 0.01;

  private static final double SLIGHT_UNPROVED_SHARE = 0.001;

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
      <title>Charging schedule, %s</title>
      <style>%s%s</style></head>
      <body><main>
      %s
      </main>
      <script type="application/json" id="clock">%s</script>
      <script>/* uPlot. %s */
      %s</script>
      <script>%s</script>
      </body></html>
      """;

  private final ReportData data;
  private final ScheduleSummary summary;

  private Report(ReportData data) {
    this.data = data;
    this.summary = data.summary();
  }

  public static String html(ReportData data) {
    return new Report(data).page().markup();
  }

  private Html page() {
    LoadPictures load = new LoadPictures(data);
    VehiclePictures vehicles = new VehiclePictures(data);
    return Html.of(
        PAGE,
        local(summary.start()),
        resource("uplot/uPlot.min.css"),
        resource("report.css"),
        List.of(
            header(),
            warnings(),
            load.total(),
            new SitePictures(data).section(),
            load.feeders(),
            vehicles.samples(),
            vehicles.shortfalls(),
            solver(),
            options()),
        clock(),
        resource("uplot/LICENSE"),
        resource("uplot/uPlot.iife.min.js"),
        resource("report.js"));
  }

  private Html header() {
    return Html.of(
        """
        <header><h1>Charging schedule</h1>
        <p>%s vehicles · <time>%s</time> to <time>%s</time> (%s) · slots of %s minutes</p><dl>%s</dl></header>""",
        Html.count(summary.vehicles()),
        local(summary.start()),
        local(summary.end()),
        data.zone().getId().equals("Z") ? "UTC" : data.zone(),
        summary.slotMinutes(),
        List.of(
            status(),
            tile(
                "Bill",
                money(summary.bill()),
                summary.currency() == null ? "in the prices' currency" : "for charging",
                "plain"),
            tile(
                "Delivered",
                Html.amount(summary.deliveredKwh()) + " kWh",
                "into the batteries",
                "plain"),
            shortfall(),
            saving()));
  }

  private Html status() {
    String note = "the fleet keeps every limit";
    if (summary.shortVehicles() == 0) {
      return tile("Status", summary.status(), note, "good");
    }
    return isShortfallGrave()
        ? tile("Status", summary.status(), note, "bad")
        : tile("Status", "all but served", note, "plain");
  }

  /** Whether much is missing, or more than a little of it might have been delivered. */
  private boolean isShortfallGrave() {
    double needKwh = summary.shortfallKwh() + summary.deliveredKwh();
    double unprovedKwh = summary.shortfallKwh() - summary.leastShortfallKwh();
    return summary.shortVehicles() > 0
        && !(summary.shortfallKwh() <= SLIGHT_SHARE * needKwh
            && unprovedKwh <= SLIGHT_UNPROVED_SHARE * needKwh);
  }

  private Html shortfall() {
    String proved = "; proved unavoidable: " + Html.amount(summary.leastShortfallKwh()) + " kWh";
    return tile(
        "Shortfall",
        Html.amount(summary.shortfallKwh()) + " kWh",
        "vehicles short: "
            + Html.count(summary.shortVehicles())
            + (summary.shortVehicles() == 0 ? "" : proved),
        isShortfallGrave() ? "bad" : "plain");
  }

  private Html saving() {
    if (!data.comparesWithUncontrolled()) {
      return Html.NOTHING;
    }
    double uncontrolled = summary.uncontrolledCost();
    return tile(
        "Saving",
        money(summary.saving()),
        (uncontrolled > 0 ? Html.percent(summary.saving() / uncontrolled) + "; " : "")
            + "uncontrolled: "
            + money(uncontrolled)
            + (summary.shortfallPenalty() > 0 ? " and delivers more" : ""),
        "plain");
  }

  private String money(double value) {
    return Html.money(value, summary.currency());
  }

  private static Html tile(String name, String value, String note, String tone) {
    return Html.of("<div class=\"%s\"><dt>%s<dd><b>%s</b>%s</div>", tone, name, value, note);
  }

  private Html warnings() {
    List<String> all = summary.warnings();
    if (all.isEmpty()) {
      return Html.NOTHING;
    }
    return Html.of(
        "<ul id=\"warnings\">%s%s</ul>",
        all.stream().limit(MAX_WARNINGS).map(warning -> Html.of("<li>%s", warning)).toList(),
        all.size() > MAX_WARNINGS ? Html.of("<li>More stand in summary.json.") : Html.NOTHING);
  }

  private Html solver() {
    return Html.of(
        """
        <section id="rounds"><h2>The solver</h2>
        <p>Method %s: %s rounds in %s s. Termination: <code>%s</code>.</p><dl>%s</dl>%s</section>""",
        summary.method().name().toLowerCase(Locale.ROOT),
        Html.count(summary.rounds()),
        Html.amount(summary.seconds()),
        summary.termination(),
        List.of(
            tile(
                "Cost",
                Html.amount(summary.cost()),
                summary.cost() == summary.bill()
                    ? "the bill"
                    : "the bill, and penalties that nobody pays",
                "plain"),
            tile(
                "Lower bound",
                Html.amount(summary.lowerBound()),
                "no schedule costs less",
                "plain"),
            tile("Gap", Html.percent(summary.gap()), "between the two", "plain")),
        rounds());
  }

  private Html rounds() {
    List<Round> all = data.rounds();
    if (all.isEmpty()) {
      return Html.NOTHING;
    }
    // Counted from the end, so that the last round is always among those drawn.
    int stride = (all.size() - 1) / MAX_ROUNDS + 1;
    List<Round> drawn =
        IntStream.range(0, all.size())
            .filter(i -> (all.size() - 1 - i) % stride == 0)
            .mapToObj(all::get)
            .toList();
    double[] numbers = column(drawn, Round::round);
    return Html.of(
        "<div class=\"cards pair\">%s%s</div>",
        Chart.overRounds(numbers)
            .with("Lower bound", "cost", Style.BOUND, column(drawn, Round::lowerBound))
            .with("Best cost", "cost", Style.COST, column(drawn, Round::bestCost))
            .figure("Bound and cost", "the optimum lies between them", "low"),
        Chart.overRounds(numbers)
            .with("Violation", "kW", Style.VIOLATION, column(drawn, Round::violation))
            .figure("Violation", "of the worst limit, by each round's trial plans", "low"));
  }

  private static double[] column(List<Round> rounds, ToDoubleFunction<Round> figure) {
    return rounds.stream().mapToDouble(figure).toArray();
  }

  private Html options() {
    return Html.of(
        "<details><summary>Options used</summary><table>%s</table></details>",
        summary.options().entrySet().stream()
            .map(
                option ->
                    Html.of(
                        "<tr><td><code>%s</code><td>%s",
                        option.getKey(), String.valueOf(option.getValue())))
            .toList());
  }

  /** The slots and the zone's offsets, so that the reader's own zone plays no part. */
  private Html clock() {
    Horizon horizon = data.horizon();
    ZoneRules rules = data.zone().getRules();
    StringJoiner offsets = new StringJoiner(",");
    for (Instant from = horizon.start(); !from.isAfter(horizon.end()); ) {
      offsets.add(
          "[" + from.getEpochSecond() + "," + rules.getOffset(from).getTotalSeconds() + "]");
      ZoneOffsetTransition change = rules.nextTransition(from);
      from = change == null ? Instant.MAX : change.getInstant();
    }
    return Html.of(
        "{\"start\":%s,\"slotSeconds\":%s,\"slots\":%s,\"offsets\":[%s]}",
        horizon.origin(), horizon.slotSeconds(), horizon.slots(), offsets);
  }

  private String local(Instant time) {
    return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
        .format(time.atZone(data.zone()));
  }

  private static Html resource(String name) {
    try (InputStream in = Report.class.getResourceAsStream(name)) {
      return new Html(new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
