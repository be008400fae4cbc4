package org.dualfleet.ev.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;

/**
 * Finds how far the sites' meters have strayed from an earlier run by the next start. That run has
 * each slot's mean import, which a vehicle departs from if it came late, left early or was full, or
 * if only a part of the slot has passed.
 *
 * @param numberOf a node of the new grid by its name; negative if there is none
 * @param siteAbove the name of the site at or above such a node; empty if there is none
 */
public record Deviations(
    Continuation rules, ToIntFunction<String> numberOf, IntFunction<String> siteAbove) {
  private static final double ROUNDING_KWH = 1e-9;

  /**
   * What a site has imported beyond the earlier run's mean.
   *
   * @param from in epoch seconds: it lasts until the earlier slot ends, or the next run's first
   *     slot or its horizon begins
   */
  public record Deviation(String site, double from, double kwh) {}

  /** A steady power between two times. */
  private record Flow(double from, double to, double kw) {
    /** Where a battery is full before its slot ends, so is the flow. */
    static Flow of(ScheduleRow run) {
      double end = run.start() + 3600 * Math.abs(run.energyKwh() / run.powerKw());
      return new Flow(run.start(), end < run.end() ? end : run.end(), run.powerKw());
    }

    double kwh(double since, double until) {
      return kw * Math.max(Math.min(to, until) - Math.max(from, since), 0) / 3600;
    }
  }

  /**
   * Of one vehicle.
   *
   * @param stays as the fleet now has them. A planned stay that it has lost counts as planned.
   */
  public List<Deviation> of(Plan earlier, List<Stay> stays) {
    List<Deviation> found = new ArrayList<>();
    for (Plan stay : earlier.byStay()) {
      VehicleRow known = stay.vehicle();
      int node = numberOf.applyAsInt(known.node());
      String site = node < 0 ? "" : siteAbove.apply(node);
      if (!site.isEmpty() && !stay.runs().isEmpty()) {
        List<Flow> planned = stay.runs().stream().map(Flow::of).toList();
        List<Stay> same =
            stays.stream()
                .filter(
                    each -> rules.isSame(each, known) || (double) each.arrival() == known.arrival())
                .sorted(Comparator.comparingLong(Stay::arrival).thenComparingLong(Stay::departure))
                .toList();
        List<Flow> drawn = same.isEmpty() ? planned : new ArrayList<>();
        double free = Double.NEGATIVE_INFINITY;
        for (Stay each : same) {
          if (siteAbove.apply(each.node()).equals(site) && (double) each.arrival() >= free) {
            drawn.addAll(drawn(planned, each, known));
            free = (double) each.departure();
          }
        }
        compare(site, planned, drawn, found);
      }
    }
    return found;
  }

  /** A vehicle follows its plan while it is plugged in, until it is full or as full as measured. */
  private List<Flow> drawn(List<Flow> planned, Stay stay, VehicleRow known) {
    double since = rules.pluggedIn(stay, known);
    double until = (double) Math.min(stay.departure(), rules.next().epochSecondOf(0));
    double levelKwh = rules.correctedKwh(stay, known);
    double fullKwh = Math.max(stay.capacityKwh(), levelKwh);
    double fedKwh =
        planned.stream().mapToDouble(flow -> Math.max(-flow.kwh(since, until), 0)).sum();
    double gainKwh =
        Double.isNaN(stay.measuredKwh())
            ? Double.POSITIVE_INFINITY
            : stay.measuredKwh() - levelKwh + fedKwh / stay.dischargeEfficiency();
    List<Flow> drawn = new ArrayList<>();
    for (Flow flow : planned) {
      double kwh = flow.kwh(since, until);
      if (kwh > 0) {
        double roomKwh = Math.max(Math.min(fullKwh - levelKwh, gainKwh), 0);
        kwh = Math.min(kwh, roomKwh / stay.chargeEfficiency());
        gainKwh -= kwh * stay.chargeEfficiency();
      }
      levelKwh += kwh > 0 ? kwh * stay.chargeEfficiency() : kwh / stay.dischargeEfficiency();
      if (kwh != 0) {
        double from = Math.max(flow.from, since);
        drawn.add(new Flow(from, from + 3600 * kwh / flow.kw, flow.kw));
      }
    }
    return drawn;
  }

  private void compare(String site, List<Flow> planned, List<Flow> drawn, List<Deviation> into) {
    Horizon earlier = rules.earlier();
    long now = rules.next().epochSecondOf(0);
    for (int slot = 0; slot < earlier.slots() && earlier.epochSecondOf(slot) < now; slot++) {
      double start = (double) earlier.epochSecondOf(slot);
      double end = (double) earlier.epochSecondOf(slot + 1);
      double kwhASecond = kwh(planned, start, end) / (end - start);
      double until = Math.min(end, (double) now);
      double cut = Math.max(start, Math.min((double) rules.next().origin(), until));
      for (double[] span : new double[][] {{start, cut}, {cut, until}}) {
        double kwh = kwh(drawn, span[0], span[1]) - kwhASecond * (span[1] - span[0]);
        if (Math.abs(kwh) > ROUNDING_KWH) {
          into.add(new Deviation(site, span[0], kwh));
        }
      }
    }
  }

  private static double kwh(List<Flow> flows, double since, double until) {
    double sum = 0;
    for (Flow flow : flows) {
      sum += flow.kwh(since, until);
    }
    return sum;
  }
}
