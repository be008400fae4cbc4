package org.dualfleet.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Site;
import org.dualfleet.report.Chart.Style;

/** The report's section on sites: what the bill is made of, and the meters of the dearest. */
record SitePictures(ReportData data) {

  /** Nothing where there are no sites. */
  Html section() {
    GridDigest grid = data.grid();
    if (grid.sites == 0) {
      return Html.NOTHING;
    }
    double[] scheduled = split(data.summary().bill(), grid.scheduled);
    double[] uncontrolled = split(data.summary().uncontrolledCost(), grid.uncontrolled);
    List<String> names = List.of("Energy", "Fees", "Peaks", "Bill");
    return Html.of(
        """
        <section id="sites"><h2>The bill</h2>
        <p>What the fleet adds to the bills of base load alone. Sites: %s; the dearest are drawn.</p>
        <table><tr><th><th class="number">Scheduled%s%s</table>
        <div class="cards">%s</div></section>""",
        Html.count(grid.sites),
        compared(Html.of("<th class=\"number\">Uncontrolled")),
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    Html.of(
                        "<tr><td>%s<td class=\"number\">%s%s",
                        names.get(k),
                        money(scheduled[k]),
                        compared(Html.of("<td class=\"number\">%s", money(uncontrolled[k])))))
            .toList(),
        grid.dearestSites().stream().map(this::figure).toList());
  }

  private Html compared(Html withUncontrolled) {
    return data.comparesWithUncontrolled() ? withUncontrolled : Html.NOTHING;
  }

  private String money(double value) {
    return Html.money(value, data.summary().currency());
  }

  private static double[] split(double bill, GridDigest.Added added) {
    return new double[] {bill - added.fees() - added.peaks(), added.fees(), added.peaks(), bill};
  }

  /** NaN in a slot with no demand charge. */
  private static double billedKw(GridDigest.Meter meter, int slot) {
    Site site = meter.site();
    int peak = site.peakOf()[slot];
    return site.peak(slot).price() > 0
        ? Math.max(meter.peaksKw()[peak], site.paidKw(peak))
        : Double.NaN;
  }

  private Html figure(GridDigest.Meter meter) {
    Site site = meter.site();
    double[] baseKw =
        IntStream.range(0, data.horizon().slots())
            .mapToDouble(slot -> site.baseKw()[slot] / data.horizon().share(slot))
            .toArray();
    Chart chart =
        Chart.overTime(data.horizon()).with("Import", "kW", Style.SCHEDULED, meter.scheduledKw());
    if (data.comparesWithUncontrolled()) {
      chart.with("Uncontrolled", "kW", Style.UNCONTROLLED, meter.uncontrolledKw());
    }
    if (Arrays.stream(baseKw).anyMatch(kw -> kw < 0)) {
      chart.with(
          "Solar surplus",
          "kW",
          Style.SOLAR,
          Arrays.stream(baseKw).map(kw -> Math.min(kw, 0)).toArray());
    }
    String note =
        "%s; peak %s kW".formatted(money(meter.added()), Html.amount(meter.scheduled().peakKw()));
    if (data.comparesWithUncontrolled()) {
      note += ", against %s kW".formatted(Html.amount(meter.uncontrolled().peakKw()));
    }
    if (site.peakPrice() > 0) {
      double[] billedKw = new double[baseKw.length];
      Arrays.setAll(billedKw, slot -> billedKw(meter, slot));
      chart.with("Billed peak", "kW", Style.LIMIT, billedKw);
      note +=
          site.paidAtStartKw() > 0
              ? "; %s kW were already paid for".formatted(Html.amount(site.paidAtStartKw()))
              : "";
    }
    return chart.figure(meter.name(), note, "low");
  }
}
