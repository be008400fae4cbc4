package org.dualfleet.ev.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualfleet.ev.block.GridLoad;
import org.dualfleet.ev.block.NodeOutcome;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.plan.RunRows.LoadColumns;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;

/**
 * A {@link Component}'s rows of a run, which are also what it carries on to its next plan.
 *
 * @param lastTrips by id, those that began before this plan
 */
public record ComponentPlan(
    Horizon horizon,
    Planning planning,
    Planning.Solved solved,
    List<PlannedBlock> blocks,
    Map<String, LastTrip> lastTrips) {

  private Stream<Outcome> outcomes() {
    return blocks.stream().flatMap(PlannedBlock::outcomes);
  }

  public Stream<ScheduleRow> schedule() {
    return outcomes().flatMap(outcome -> ScheduleRow.of(outcome).stream());
  }

  public Stream<VehicleRow> vehicles() {
    return outcomes().map(VehicleRow::of);
  }

  public Stream<LoadColumns> load() {
    Settlement settlement =
        planning.settle(
            solved.solution(),
            outcomes().map(Energy::of).reduce(Energy.NONE, Energy::plus),
            bound -> blocks.stream().map(bound::part).toList());
    return Stream.concat(
        settlement.load(sharedLoad(), planning.sharedPrices(solved.solution())),
        blocks.stream().flatMap(settlement::load));
  }

  public Stream<SiteRow> sites() {
    return nodes().flatMap(SiteRow::of);
  }

  public Stream<PeakRow> peaks() {
    return nodes().flatMap(PeakRow::of);
  }

  private Stream<NodeOutcome> nodes() {
    return Stream.concat(Stream.of(sharedLoad()), blocks.stream().map(block -> block.loads().own()))
        .flatMap(GridLoad::nodes);
  }

  private GridLoad sharedLoad() {
    return planning.sharedLoad(blocks.stream().map(block -> block.loads().shared()).toList());
  }

  /** What it knows of each id, in a map of the caller's own. */
  Map<String, Continuation.Past> pasts() {
    Map<String, List<ScheduleRow>> runs =
        schedule().collect(Collectors.groupingBy(ScheduleRow::id));
    Map<String, Continuation.Past> pasts = new HashMap<>();
    lastTrips.forEach((id, trip) -> pasts.put(id, new Continuation.Past(null, trip)));
    vehicles()
        .collect(Collectors.groupingBy(VehicleRow::id))
        .forEach(
            (id, listed) ->
                pasts.put(
                    id,
                    new Continuation.Past(
                        Plan.of(listed, runs.getOrDefault(id, List.of())), lastTrips.get(id))));
    return pasts;
  }
}
