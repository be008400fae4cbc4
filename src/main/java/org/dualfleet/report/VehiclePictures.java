package org.dualfleet.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.dualfleet.report.Chart.Style;
import org.dualfleet.report.ReportData.ReasonTotal;
import org.dualfleet.report.ReportData.Sample;
import org.dualfleet.report.ReportData.Shortfall;

/** The report's sections on vehicles: a few plans, and who is short and why. */
record VehiclePictures(ReportData data) {
  private static final Map<String, String> MEANINGS =
      Map.of(
          "capacity", "The target, or the trip, is more than the battery holds.",
          "stay", "The stay, with its switching rules, is too short for the target.",
          "grid", "The grid cannot carry all that is wanted.");

  Html samples() {
    if (data.samples().isEmpty()) {
      return Html.NOTHING;
    }
    return Html.of(
        "<section id=\"vehicles\"><h2>A few vehicles</h2><div class=\"cards\">%s</div></section>",
        data.samples().stream().limit(ReportData.SAMPLES).map(this::figure).toList());
  }

  Html shortfalls() {
    String section = "<section id=\"shortfall\"><h2>Who is short, and why</h2>%s</section>";
    if (data.summary().shortVehicles() == 0) {
      return Html.of(section, Html.of("<p>Every vehicle reaches its target.</p>"));
    }
    List<Html> worst =
        data.worstShortfalls().stream()
            .sorted(Comparator.comparingDouble(Shortfall::kwh).reversed())
            .limit(ReportData.SHORTFALLS)
            .map(this::row)
            .toList();
    return Html.of(
        section,
        Html.of(
            """
            <table><tr><th>Reason<th class="number">Vehicles<th class="number">Short, kWh%s</table>
            <p>The largest %s of %s. The <code>vehicles</code> table has them all.</p>
            <table><tr><th>Vehicle<th>Node<th>Reason<th class="number">Short, kWh%s</table>""",
            data.shortfallByReason().stream()
                .filter(total -> total.vehicles() > 0)
                .map(VehiclePictures::row)
                .toList(),
            worst.size(),
            Html.count(data.summary().shortVehicles()),
            worst));
  }

  private Html figure(Sample sample) {
    double[] powerKw = blank();
    double[] levelKwh = blank();
    double[] targetKwh = blank();
    int left = -1;
    for (ReportData.Visit stay : sample.stays()) {
      int points = stay.levelKwh().length;
      int first = Math.min(stay.firstSlot(), levelKwh.length - points);
      // A last point at zero closes the last step.
      System.arraycopy(Arrays.copyOf(stay.powerKw(), points), 0, powerKw, first, points);
      System.arraycopy(stay.levelKwh(), 0, levelKwh, first, points);
      Arrays.fill(targetKwh, first, first + points, stay.targetKwh());
      for (int point = left + 1; left >= 0 && point < first; point++) {
        levelKwh[point] =
            levelKwh[left] + (levelKwh[first] - levelKwh[left]) * (point - left) / (first - left);
      }
      left = first + points - 1;
    }
    String note =
        "%s → %s of %s kWh"
            .formatted(
                Html.amount(sample.stays().get(0).levelKwh()[0]),
                Html.amount(levelKwh[left]),
                Html.amount(sample.capacityKwh()));
    return Chart.overTime(data.horizon())
        .with("Power", "kW", Style.SCHEDULED, powerKw)
        .with("Level", "kWh", Style.LEVEL, levelKwh)
        .with("Target", "kWh", Style.TARGET, targetKwh)
        .figure(sample.id(), note, "low");
  }

  private double[] blank() {
    double[] points = new double[data.horizon().slots() + 1];
    Arrays.fill(points, Double.NaN);
    return points;
  }

  private static Html row(ReasonTotal total) {
    return Html.of(
        "<tr><td><b>%s</b> <span>%s</span><td class=\"number\">%s<td class=\"number\">%s",
        total.reason(),
        MEANINGS.getOrDefault(total.reason(), ""),
        Html.count(total.vehicles()),
        Html.amount(total.kwh()));
  }

  private Html row(Shortfall shortfall) {
    return Html.of(
        "<tr><td>%s<td>%s<td>%s<td class=\"number\">%s",
        shortfall.id(), shortfall.node(), shortfall.reason(), Html.amount(shortfall.kwh()));
  }
}
