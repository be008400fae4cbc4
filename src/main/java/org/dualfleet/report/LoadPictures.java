package org.dualfleet.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.report.Chart.Style;

/** The report's sections on the grid: the whole load beside the price, and the fullest feeders. */
final class LoadPictures {
  private static final int FEEDERS = 6;

  private final ReportData data;
  private final Grid grid;
  private final int[] roots;

  LoadPictures(ReportData data) {
    this.data = data;
    this.grid = data.grid();
    this.roots =
        IntStream.range(0, grid.nodes()).filter(n -> grid.parents()[n] == Grid.NO_PARENT).toArray();
  }

  Html total() {
    double[] buy = data.tariff().buy();
    double[] sell = data.tariff().sell();
    Chart prices = Chart.overTime(data.horizon()).with("Price", "per MWh", Style.PRICE, buy);
    if (!Arrays.equals(buy, sell)) {
      prices.with("Sell price", "per MWh", Style.SELL_PRICE, sell);
    }
    String peaks =
        "peak %s kW, against %s kW uncontrolled"
            .formatted(
                Html.amount(peakKw(data.fleetKw())), Html.amount(peakKw(data.uncontrolledKw())));
    return Html.of(
        "<section id=\"load\"><h2>Load and price</h2>%s%s</section>",
        chart(roots)
            .figure(roots.length == 1 ? grid.names()[roots[0]] : "All roots", peaks, "tall"),
        prices.figure("Energy price", "", "low"));
  }

  /** Nothing where the grid is a single node. */
  Html feeders() {
    List<Loading> limited =
        IntStream.range(0, grid.nodes())
            .filter(node -> roots.length > 1 || node != roots[0])
            .mapToObj(this::loading)
            .filter(loading -> loading.peak() > 0)
            .toList();
    if (limited.isEmpty()) {
      return Html.NOTHING;
    }
    // Many feeders end within a percent of their limit; those that stay there longest come first.
    List<Html> figures =
        limited.stream()
            .sorted(
                Comparator.comparingLong((Loading loading) -> -Math.round(100 * loading.peak()))
                    .thenComparingDouble(loading -> -loading.mean()))
            .limit(FEEDERS)
            .map(this::figure)
            .toList();
    return Html.of(
        """
        <section id="feeders"><h2>Most loaded feeders</h2>
        <p>%s of %s reach 95 % of a limit.</p><div class="cards">%s</div></section>""",
        Html.count(limited.stream().filter(loading -> loading.peak() >= 0.95).count()),
        Html.count(grid.nodes() - (roots.length == 1 ? 1 : 0)),
        figures);
  }

  /** A node's load as a share of its limit in the direction of flow. */
  private record Loading(int node, double peak, double mean) {}

  private Loading loading(int node) {
    double peak = 0;
    double sum = 0;
    for (int row = grid.row(node, 0); row < grid.row(node + 1, 0); row++) {
      double kw = grid.baseKw()[row] + data.fleetKw()[row];
      double share = kw / (kw >= 0 ? grid.maxKw()[row] : grid.minKw()[row]);
      if (Double.isFinite(share) && share > 0) {
        peak = Math.max(peak, share);
        sum += share;
      }
    }
    return new Loading(node, peak, sum / grid.slots());
  }

  private Html figure(Loading loading) {
    String note =
        "peak %s of its limit, mean %s"
            .formatted(Html.percent(loading.peak()), Html.percent(loading.mean()));
    return chart(loading.node()).figure(grid.names()[loading.node()], note, "low");
  }

  private Chart chart(int... nodes) {
    double[] baseKw = sum(grid.baseKw(), nodes);
    double[] loadKw = withBase(data.fleetKw(), nodes);
    double[] minKw = sum(grid.minKw(), nodes);
    Chart chart =
        Chart.overTime(data.horizon())
            .with("Scheduled", "kW", Style.SCHEDULED, loadKw)
            .with("Uncontrolled", "kW", Style.UNCONTROLLED, withBase(data.uncontrolledKw(), nodes));
    if (Arrays.stream(baseKw).anyMatch(kw -> kw != 0)) {
      chart.with("Base load", "kW", Style.BASE, baseKw);
    }
    chart.with("Limit", "kW", Style.LIMIT, sum(grid.maxKw(), nodes));
    // A limit on feeding back would take half the picture even where nothing is fed back.
    if (IntStream.range(0, grid.slots()).anyMatch(slot -> loadKw[slot] < 0 || minKw[slot] > 0)) {
      chart.with("Lower limit", "kW", Style.LIMIT, minKw);
    }
    return chart;
  }

  private double peakKw(double[] fleetKw) {
    return Arrays.stream(withBase(fleetKw, roots)).max().orElse(0);
  }

  private double[] withBase(double[] fleetKw, int[] nodes) {
    double[] kw = sum(fleetKw, nodes);
    double[] baseKw = sum(grid.baseKw(), nodes);
    Arrays.setAll(kw, slot -> kw[slot] + baseKw[slot]);
    return kw;
  }

  private double[] sum(double[] byRow, int[] nodes) {
    double[] bySlot = new double[grid.slots()];
    for (int node : nodes) {
      Arrays.setAll(bySlot, slot -> bySlot[slot] + byRow[grid.row(node, slot)]);
    }
    return bySlot;
  }
}
