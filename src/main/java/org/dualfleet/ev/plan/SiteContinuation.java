package org.dualfleet.ev.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.plan.Deviations.Deviation;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/** Carries one site's meter from an earlier run to the next start: its peaks, and its open slot. */
final class SiteContinuation {
  /** What tells the peaks of one period apart. An empty cell is 0. */
  private record Terms(double price, double statedKw) {
    static final Comparator<Terms> ORDER =
        Comparator.comparingDouble(Terms::price).thenComparingDouble(Terms::statedKw);

    Terms {
      price = Double.isNaN(price) ? 0 : price;
      statedKw = Double.isNaN(statedKw) ? 0 : statedKw;
    }

    static Terms of(Peak peak) {
      return new Terms(peak.price(), peak.statedKw());
    }
  }

  private final Horizon earlier;
  private final Horizon next;
  private final Site site;
  private final double now;
  private final double period;

  /** The highest import of the present period so far, under each of the earlier run's terms. */
  private final Map<Terms, Double> reachedKw = new TreeMap<>(Terms.ORDER);

  private SiteContinuation(Horizon earlier, Horizon next, Site site) {
    this.earlier = earlier;
    this.next = next;
    this.site = site;
    now = (double) next.epochSecondOf(0);
    period = site.peak(0).periodStart();
  }

  static Site resume(Horizon earlier, Horizon next, Site site, NodeContinuation.Past past) {
    SiteContinuation meter = new SiteContinuation(earlier, next, site);
    SiteRow stored = past.sites().get(0);
    // In one order, so that their sums do not depend on how they were shuffled.
    List<Deviation> deviations =
        past.deviations().stream()
            .sorted(Comparator.comparingDouble(Deviation::from).thenComparingDouble(Deviation::kwh))
            .toList();
    meter.addPaid(stored, past.peaks());
    meter.addDrawn(stored, past.load(), deviations);
    double firstSlotKwh = meter.firstSlotKwh(stored, past.load(), deviations);
    if (!Double.isFinite(firstSlotKwh)
        || !meter.reachedKw.values().stream().allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "The stored run is damaged at site '%s'. Run verify on it to see how."
              .formatted(stored.node()));
    }
    return site.continued(meter.raisedPeaks(), firstSlotKwh / next.slotHours());
  }

  private void reach(double time, Terms terms, double kw) {
    if (period <= time && time <= now) {
      reachedKw.merge(terms, kw, Math::max);
    }
  }

  /** What was paid for when the earlier run began. */
  private void addPaid(SiteRow stored, List<PeakRow> peaks) {
    double then = (double) earlier.epochSecondOf(0);
    if (peaks.isEmpty()) {
      reach(then, new Terms(0, 0), stored.get("earlier_peak_kw"));
    }
    for (PeakRow peak : peaks) {
      double since = peak.periodStart() > then ? peak.periodStart() : then;
      reach(since, new Terms(peak.price(), peak.statedKw()), peak.earlierKw());
    }
  }

  private void addDrawn(SiteRow stored, List<LoadRow> load, List<Deviation> deviations) {
    double[] beyondKwh = new double[earlier.slots()];
    beyondKwh[0] = stored.get("earlier_slot_kwh");
    deviations.forEach(each -> beyondKwh[(int) earlier.slotsTo(each.from())] += each.kwh());
    for (LoadRow row : load) {
      double slot = earlier.slotsTo(row.start());
      if (row.start() < now && slot >= 0 && slot < beyondKwh.length) {
        double kwh = kwhSince(row.start(), row) + beyondKwh[(int) slot];
        reach(
            row.start(), new Terms(row.peakPrice(), row.statedPeakKw()), kwh / earlier.slotHours());
      }
    }
  }

  private double kwhSince(double time, LoadRow row) {
    double seconds = Math.min(row.end(), now) - Math.max(row.start(), time);
    return seconds > 0 && !Double.isNaN(row.meterKw()) ? row.meterKw() * seconds / 3600 : 0;
  }

  /** Where the earlier run does not reach, the site's own guess stands: base load alone. */
  private double firstSlotKwh(SiteRow stored, List<LoadRow> load, List<Deviation> deviations) {
    double origin = (double) next.origin();
    boolean sameSlot = earlier.origin() == next.origin();
    double kwh = sameSlot ? stored.get("earlier_slot_kwh") : 0;
    for (LoadRow row : load.stream().sorted(Comparator.comparingDouble(LoadRow::start)).toList()) {
      kwh += kwhSince(origin, row);
    }
    for (Deviation each : deviations) {
      kwh += each.from() >= origin ? each.kwh() : 0;
    }
    double from = sameSlot ? origin : Math.max(origin, (double) earlier.epochSecondOf(0));
    double known = Math.max(Math.min(now, (double) earlier.end().getEpochSecond()) - from, 0);
    return now > origin
        ? kwh + site.earlierKw() * next.slotHours() * (1 - known / (now - origin))
        : kwh;
  }

  /**
   * A peak goes on under its own terms. Where the grid no longer has those, it goes on under new
   * ones of the same price, or under the site's only ones; else it is kept in case they come back.
   */
  private List<Peak> raisedPeaks() {
    Set<Terms> present =
        site.peaks().stream()
            .filter(peak -> peak.periodStart() == period)
            .map(Terms::of)
            .collect(Collectors.toSet());
    boolean onlyOne = present.size() == 1 && reachedKw.size() == 1;
    List<Peak> peaks = new ArrayList<>(site.peaks());
    reachedKw.forEach(
        (terms, kw) -> {
          boolean taken = false;
          for (int k = 0; k < site.peaks().size(); k++) {
            Peak peak = peaks.get(k);
            Terms own = Terms.of(peak);
            boolean succeeds =
                !present.contains(terms)
                    && !reachedKw.containsKey(own)
                    && (onlyOne || own.price == terms.price);
            if (peak.periodStart() == period && (own.equals(terms) || succeeds)) {
              peaks.set(k, peak.reaching(kw));
              taken = true;
            }
          }
          if (!taken && terms.price > 0) {
            peaks.add(new Peak(period, terms.price, terms.statedKw, Math.max(kw, 0), false));
          }
        });
    return List.copyOf(peaks);
  }
}
