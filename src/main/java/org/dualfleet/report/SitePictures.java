package org.dualfleet.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Site;
import org.dualfleet.report.Chart.Style;

/** The report's section on sites: what the bill is made of, and the meters of the dearest. */
record SitePictures(ReportData data) {
  private static final int SITES = 6;

  /** Nothing where there are no sites. */
  Html section() {
    if (data.sites().isEmpty()) {
      return Html.NOTHING;
    }
    double[] scheduled = split(data.summary().bill(), ReportData.Meter::scheduled);
    double[] uncontrolled =
        split(data.summary().uncontrolledCost(), ReportData.Meter::uncontrolled);
    List<String> names = List.of("Energy", "Fees", "Peaks", "Bill");
    return Html.of(
        """
        <section id="sites"><h2>The bill</h2>
        <p>What the fleet adds to the bills of base load alone. Sites: %s; the dearest are drawn.</p>
        <table><tr><th><th class="number">Scheduled<th class="number">Uncontrolled%s</table>
        <div class="cards">%s</div></section>""",
        Html.count(data.sites().size()),
        IntStream.range(0, names.size())
            .mapToObj(
                k ->
                    Html.of(
                        "<tr><td>%s<td class=\"number\">%s<td class=\"number\">%s",
                        names.get(k), Html.amount(scheduled[k]), Html.amount(uncontrolled[k])))
            .toList(),
        data.sites().stream()
            .sorted(Comparator.comparingDouble(ReportData.Meter::added).reversed())
            .limit(SITES)
            .map(this::figure)
            .toList());
  }

  private double[] split(double bill, Function<ReportData.Meter, Site.Bill> of) {
    double fees =
        data.sites().stream()
            .mapToDouble(meter -> of.apply(meter).fees() - meter.base().fees())
            .sum();
    double peaks =
        data.sites().stream()
            .mapToDouble(meter -> of.apply(meter).peakCost() - meter.base().peakCost())
            .sum();
    return new double[] {bill - fees - peaks, fees, peaks, bill};
  }

  private Html figure(ReportData.Meter meter) {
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
    return chart.figure(data.grid().names()[site.node()], note, "low");
  }
}
