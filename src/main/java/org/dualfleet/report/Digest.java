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
import org.dualfleet.ev.plan.Energy;
import org.dualfleet.report.ReportData.ReasonTotal;
import org.dualfleet.report.ReportData.Sample;
import org.dualfleet.report.ReportData.Shortfall;

/** What the summary and the report need to know of all plans. It does not grow with the fleet. */
public final class Digest {
  private static final Comparator<Shortfall> LARGEST_FIRST =
      Comparator.comparingDouble(Shortfall::kwh).reversed().thenComparing(Shortfall::id);

  /** One block's share, made on its executor. */
  public record Part(
      GridLoad.Part shared,
      GridDigest own,
      double uncontrolledCost,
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
          shortfalls.add(
              new Shortfall(
                  outcome.member().id(), outcome.nodeName(), outcome.shortfallKwh(), reason));
        }
      }
      PlannedBlock.Loads loads = planned.loads();
      return new Part(
          loads.shared(),
          GridDigest.of(
              loads.own().nodes(), planned.leavesWithAtMost(GridDigest.MOST_VEHICLES_OF_A_HOME)),
          loads.uncontrolledCost(),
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
  private final GridDigest grid;

  /** Adds up the shared nodes, and then the parts in block order. */
  public Digest(List<Part> parts, GridLoad shared) {
    this.parts = parts;
    grid = GridDigest.of(shared.nodes(), node -> false);
    parts.forEach(part -> grid.addAll(part.own));
  }

  public GridDigest grid() {
    return grid;
  }

  /** The bill if every vehicle charged on arrival. */
  public double uncontrolledCost() {
    return parts.stream().mapToDouble(Part::uncontrolledCost).sum()
        + grid.uncontrolled.beyondVehicles();
  }

  public Energy energy() {
    return parts.stream().map(Part::energy).reduce(Energy.NONE, Energy::plus);
  }

  /** No schedule without a shortfall penalty costs more. Infinite where rows have costs too. */
  public double dearestCost() {
    return grid.hasRowCosts
        ? Double.POSITIVE_INFINITY
        : parts.stream().mapToDouble(Part::dearestCost).sum();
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
