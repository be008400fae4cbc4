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
        <table><tr><th><th class="number">Scheduled<th class="number">Uncontrolled%s</table>
        <div class="cards">%s</div></section>""",
        Html.count(grid.sites),
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    Html.of(
                        "<tr><td>%s<td class=\"number\">%s<td class=\"number\">%s",
                        names.get(k), Html.amount(scheduled[k]), Html.amount(uncontrolled[k])))
            .toList(),
        grid.dearestSites().stream().map(this::figure).toList());
  }

  private static double[] split(double bill, GridDigest.Added added) {
    return new double[] {bill - added.fees() - added.peaks(), added.fees(), added.peaks(), bill};
  }

  private Html figure(GridDigest.Meter meter) {
    Site site = meter.site();
    double[] baseKw =
        IntStream.range(0, data.horizon().slots())
            .mapToDouble(slot -> site.baseKw()[slot] / data.horizon().share(slot))
            .toArray();
    Chart chart =
        Chart.overTime(data.horizon())
            .with("Import", "kW", Style.SCHEDULED, meter.scheduledKw())
            .with("Uncontrolled", "kW", Style.UNCONTROLLED, meter.uncontrolledKw());
    if (Arrays.stream(baseKw).anyMatch(kw -> kw < 0)) {
      chart.with(
          "Solar surplus",
          "kW",
          Style.SOLAR,
          Arrays.stream(baseKw).map(kw -> Math.min(kw, 0)).toArray());
    }
    if (site.peakPrice() > 0) {
      chart.with(
          "Billed peak",
          "kW",
          Style.LIMIT,
          new double[] {Math.max(meter.scheduled().peakKw(), site.paidKw())});
    }
    String note =
        "%s; peak %s kW, against %s kW"
            .formatted(
                Html.amount(meter.added()),
                Html.amount(meter.scheduled().peakKw()),
                Html.amount(meter.uncontrolled().peakKw()));
    return chart.figure(meter.name(), note, "low");
  }
}
