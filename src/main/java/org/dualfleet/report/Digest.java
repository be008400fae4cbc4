package org.dualfleet.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.dualfleet.ev.block.GridLoad;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.report.ReportData.ReasonTotal;
import org.dualfleet.report.ReportData.Sample;
import org.dualfleet.report.ReportData.Shortfall;

/** What the summary and the report need to know of all plans. It does not grow with the fleet. */
public final class Digest {
  private static final Comparator<Shortfall> LARGEST_FIRST =
      Comparator.comparingDouble(Shortfall::kwh).reversed().thenComparing(Shortfall::id);

  /**
   * Sums over vehicles, in kWh.
   *
   * @param beyondReach what batteries and stays alone leave short
   * @param penalty for the shortfall, in money
   * @param efficiency the best of any charger, in kWh stored for one kW through a slot
   */
  public record Energy(
      double delivered,
      double beyondReach,
      double lostToPartSlots,
      double overshoot,
      double efficiency,
      double penalty)
      implements Serializable {
    static final Energy NONE = new Energy(0, 0, 0, 0, 0, 0);

    static Energy of(Outcome outcome) {
      Vehicle vehicle = outcome.member().vehicle();
      double beyondReach = vehicle.targetKwh() - vehicle.dueKwh();
      return new Energy(
          outcome.finalKwh() - outcome.initialKwh(),
          beyondReach > vehicle.slackKwh() ? beyondReach : 0,
          outcome.lostToPartSlotsKwh(),
          outcome.overshootKwh(),
          vehicle.kwhInPerKw(),
          outcome.penalty());
    }

    Energy plus(Energy other) {
      return new Energy(
          delivered + other.delivered,
          beyondReach + other.beyondReach,
          lostToPartSlots + other.lostToPartSlots,
          overshoot + other.overshoot,
          Math.max(efficiency, other.efficiency),
          penalty + other.penalty);
    }
  }

  /** One block's share, made on its executor. */
  public record Part(
      GridLoad.Part scheduled,
      GridLoad.Part uncontrolled,
      double dearestCost,
      Energy energy,
      List<String> kernels,
      List<Sample> samples,
      List<Shortfall> worst,
      List<ReasonTotal> byReason)
      implements Serializable {

    public static Part of(PlannedBlock planned) {
      List<Shortfall> shortfalls = new ArrayList<>();
      Energy energy = Energy.NONE;
      for (Iterator<Outcome> all = planned.outcomes().iterator(); all.hasNext(); ) {
        Outcome outcome = all.next();
        energy = energy.plus(Energy.of(outcome));
        String reason = outcome.shortfallReason();
        if (reason != null) {
          Member member = outcome.member();
          shortfalls.add(
              new Shortfall(member.id(), member.vehicle().node(), outcome.shortfallKwh(), reason));
        }
      }
      return new Part(
          planned.load(),
          planned.uncontrolled().load(),
          planned.dearestCost(),
          energy,
          planned.kernel().stream().toList(),
          spread(planned.block().size()).mapToObj(planned::outcomes).map(Digest::sample).toList(),
          largest(shortfalls),
          total(
              shortfalls.stream()
                  .map(one -> new ReasonTotal(one.reason(), 1, one.kwh()))
                  .toList()));
    }
  }

  private final List<Part> parts;
  private final Grid grid;
  private final GridLoad scheduled;
  private final GridLoad uncontrolled;

  /** Adds up the parts in block order. */
  public Digest(List<Part> parts, Grid grid, Horizon horizon) {
    this.parts = parts;
    this.grid = grid;
    scheduled = new GridLoad(grid, horizon, parts.stream().map(Part::scheduled).toList());
    uncontrolled = new GridLoad(grid, horizon, parts.stream().map(Part::uncontrolled).toList());
  }

  public GridLoad scheduled() {
    return scheduled;
  }

  /** If every vehicle charged on arrival. */
  public GridLoad uncontrolled() {
    return uncontrolled;
  }

  public List<ReportData.Meter> sites() {
    return grid.sites().stream()
        .map(
            site ->
                new ReportData.Meter(
                    site,
                    scheduled.baseBill(site),
                    scheduled.bill(site),
                    uncontrolled.bill(site),
                    scheduled.meterKw(site),
                    uncontrolled.meterKw(site)))
        .toList();
  }

  public Energy energy() {
    return parts.stream().map(Part::energy).reduce(Energy.NONE, Energy::plus);
  }

  /** No schedule without a shortfall penalty costs more. */
  public double dearestCost() {
    return parts.stream().mapToDouble(Part::dearestCost).sum();
  }

  /** The kernel that ran; {@code scalar} if any executor had to use it. */
  public String kernel() {
    return parts.stream()
        .flatMap(part -> part.kernels().stream())
        .sorted()
        .findFirst()
        .orElse("none");
  }

  public List<Sample> samples() {
    List<Sample> all = parts.stream().flatMap(part -> part.samples().stream()).toList();
    return spread(all.size()).mapToObj(all::get).toList();
  }

  public List<Shortfall> worstShortfalls() {
    return largest(parts.stream().flatMap(part -> part.worst().stream()).toList());
  }

  public List<ReasonTotal> shortfallByReason() {
    return total(parts.stream().flatMap(part -> part.byReason().stream()).toList());
  }

  /** As many places as the report draws vehicles, evenly spread. */
  private static IntStream spread(int size) {
    int count = Math.min(size, ReportData.SAMPLES);
    return IntStream.range(0, count).map(k -> (int) ((long) k * size / count));
  }

  private static Sample sample(List<Outcome> stays) {
    Member first = stays.get(0).member();
    return new Sample(
        first.id(),
        first.vehicle().capacityKwh(),
        stays.stream()
            .map(
                stay ->
                    new ReportData.Visit(
                        stay.member().vehicle().targetKwh(),
                        stay.firstSlot(),
                        stay.setPointsKw(),
                        stay.levelsKwh()))
            .toList());
  }

  private static List<Shortfall> largest(List<Shortfall> shortfalls) {
    return shortfalls.stream().sorted(LARGEST_FIRST).limit(ReportData.SHORTFALLS).toList();
  }

  private static List<ReasonTotal> total(List<ReasonTotal> totals) {
    Map<String, ReasonTotal> byReason = new TreeMap<>();
    for (ReasonTotal total : totals) {
      byReason.merge(
          total.reason(),
          total,
          (a, b) -> new ReasonTotal(a.reason(), a.vehicles() + b.vehicles(), a.kwh() + b.kwh()));
    }
    return List.copyOf(byReason.values());
  }
}
