package org.dualfleet.report;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualfleet.report.Chart.Style;
import org.dualfleet.report.GridDigest.Curves;

/** The report's sections on the grid: the whole load beside the price, and the fullest feeders. */
record LoadPictures(ReportData data) {
  Html total() {
    double[] buy = data.tariff().buy();
    double[] sell = data.tariff().sell();
    Chart prices = Chart.overTime(data.horizon()).with("Price", "per MWh", Style.PRICE, buy);
    if (!Arrays.equals(buy, sell)) {
      prices.with("Sell price", "per MWh", Style.SELL_PRICE, sell);
    }
    Curves total = data.grid().total();
    String highest =
        "highest load %s kW".formatted(peakKw(total, total.fleetKw()))
            + (data.comparesWithUncontrolled()
                ? ", against %s kW uncontrolled".formatted(peakKw(total, total.uncontrolledKw()))
                : "");
    return Html.of(
        "<section id=\"load\"><h2>Load and price</h2>%s%s%s</section>",
        data.grid().sites == 0
            ? Html.NOTHING
            : Html.of(
                "<p>This load adds up the chargers' set-points, as a fuse sees them. A site's peak, under The bill, is the mean over a slot, as its meter sees it, and is lower where a car draws for only a part of one.</p>"),
        chart(total).figure(total.name(), highest, "tall"),
        prices.figure(
            "Energy price", Objects.requireNonNullElse(data.summary().currency(), ""), "low"));
  }

  /** Nothing where the grid is a single node, or has only homes below it. */
  Html feeders() {
    GridDigest grid = data.grid();
    if (grid.fullestFeeders().isEmpty()) {
      return Html.NOTHING;
    }
    return Html.of(
        """
        <section id="feeders"><h2>Most loaded feeders</h2>
        <p>%s of %s reach 95 % of a limit.</p><div class="cards">%s</div></section>""",
        Html.count(grid.fullFeeders()),
        Html.count(grid.feeders()),
        grid.fullestFeeders().stream().map(this::figure).toList());
  }

  private Html figure(GridDigest.Feeder feeder) {
    String note =
        "up to %s of its limit, mean %s"
            .formatted(Html.percent(feeder.peak()), Html.percent(feeder.mean()));
    return chart(feeder.curves()).figure(feeder.curves().name(), note, "low");
  }

  private Chart chart(Curves node) {
    double[] loadKw = Curves.sum(node.fleetKw(), node.baseKw());
    Chart chart = Chart.overTime(data.horizon()).with("Scheduled", "kW", Style.SCHEDULED, loadKw);
    if (data.comparesWithUncontrolled()) {
      chart.with(
          "Uncontrolled",
          "kW",
          Style.UNCONTROLLED,
          Curves.sum(node.uncontrolledKw(), node.baseKw()));
    }
    if (Arrays.stream(node.baseKw()).anyMatch(kw -> kw != 0)) {
      chart.with("Base load", "kW", Style.BASE, node.baseKw());
    }
    chart.with("Limit", "kW", Style.LIMIT, node.maxKw());
    // A limit on feeding back would take half the picture even where nothing is fed back.
    if (IntStream.range(0, loadKw.length)
        .anyMatch(slot -> loadKw[slot] < 0 || node.minKw()[slot] > 0)) {
      chart.with("Lower limit", "kW", Style.LIMIT, node.minKw());
    }
    return chart;
  }

  private static String peakKw(Curves node, double[] fleetKw) {
    return Html.amount(Arrays.stream(Curves.sum(fleetKw, node.baseKw())).max().orElse(0));
  }
}
