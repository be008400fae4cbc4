package org.dualfleet.ev.plan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.round.Certificate;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.FleetPlans;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.Deviations.Deviation;
import org.dualfleet.ev.plan.RunRows.LoadColumns;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/**
 * Stays, and the whole trees of the grid that they hang on, as a value that plans itself on the
 * calling thread. Its blocks and rounds are those of a Spark job on the same input, and so is the
 * result, bit for bit.
 *
 * @param grid with its nodes numbered from 0
 * @param stays those that overlap the horizon
 * @param reserve the share of each node's room to keep free for vehicles not yet known
 */
public record Component(
    Horizon horizon, Tariff tariff, Grid grid, List<Itinerary> stays, double reserve)
    implements Serializable {

  /** A first plan. */
  public ComponentPlan plan(SolverOptions options) {
    List<Itinerary> measured = stays.stream().map(Itinerary::asMeasured).toList();
    return new Component(horizon, tariff, grid, measured, reserve).plan(options, false, Map.of());
  }

  /**
   * A re-plan.
   *
   * @param ended the stays that have ended since the earlier plan began, as they are now known
   */
  public ComponentPlan plan(SolverOptions options, ComponentPlan earlier, List<Stay> ended) {
    Continuation vehicles = new Continuation(earlier.horizon(), horizon);
    Map<String, Continuation.Past> pasts = earlier.pasts();
    ended.stream()
        .collect(Collectors.groupingBy(Stay::id))
        .forEach((id, rows) -> pasts.computeIfPresent(id, (key, past) -> past.with(rows.stream())));
    Map<String, LastTrip> lastTrips = new HashMap<>();
    pasts.forEach((id, past) -> vehicles.lastTrip(past).ifPresent(trip -> lastTrips.put(id, trip)));
    List<Itinerary> resumed =
        stays.stream()
            .map(
                each ->
                    vehicles.resume(each, pasts.getOrDefault(each.id(), Continuation.Past.UNKNOWN)))
            .toList();
    return new Component(
            horizon,
            tariff,
            gridAfter(earlier, deviations(vehicles, pasts, ended)),
            resumed,
            reserve)
        .plan(options, true, lastTrips);
  }

  private Map<String, List<Deviation>> deviations(
      Continuation rules, Map<String, Continuation.Past> pasts, List<Stay> ended) {
    int[] siteOf = grid.sites();
    Map<String, Integer> numbers = new HashMap<>();
    IntStream.range(0, grid.size()).forEach(node -> numbers.put(grid.name(node), node));
    Deviations deviations =
        new Deviations(
            rules,
            name -> numbers.getOrDefault(name, -1),
            node -> siteOf[node] < 0 ? "" : grid.name(siteOf[node]));
    Map<String, List<Stay>> known =
        Stream.concat(ended.stream(), stays.stream().flatMap(each -> each.stays().stream()))
            .collect(Collectors.groupingBy(Stay::id));
    return pasts.entrySet().stream()
        .flatMap(
            past ->
                Stream.ofNullable(past.getValue().plan())
                    .flatMap(
                        plan ->
                            deviations
                                .of(plan, known.getOrDefault(past.getKey(), List.of()))
                                .stream()))
        .collect(Collectors.groupingBy(Deviation::site));
  }

  private Grid gridAfter(ComponentPlan earlier, Map<String, List<Deviation>> deviations) {
    NodeContinuation rules = new NodeContinuation(earlier.horizon(), horizon);
    Map<String, List<RunRows.LoadRow>> load =
        earlier.load().collect(Collectors.toMap(LoadColumns::node, LoadColumns::rows));
    Map<String, List<SiteRow>> sites =
        earlier.sites().collect(Collectors.groupingBy(SiteRow::node));
    Map<String, List<PeakRow>> peaks =
        earlier.peaks().collect(Collectors.groupingBy(PeakRow::node));
    return grid.map(
        node ->
            rules.resume(
                node,
                new NodeContinuation.Past(
                    load.getOrDefault(node.name(), List.of()),
                    sites.getOrDefault(node.name(), List.of()),
                    peaks.getOrDefault(node.name(), List.of()),
                    deviations.getOrDefault(node.name(), List.of()))));
  }

  private ComponentPlan plan(
      SolverOptions options, boolean continues, Map<String, LastTrip> lastTrips) {
    long[] staysPerNode = new long[grid.size()];
    stays.forEach(each -> each.stays().forEach(stay -> staysPerNode[stay.node()]++));
    Layout apart = Layout.of(grid.parents(), staysPerNode, horizon.slots());
    Layout layout =
        apart.sharing(
            stays.stream().flatMapToInt(apart::visitsOf), options.method(), horizon.slots());
    PriceRange sites =
        grid.nodes()
            .map(node -> PriceRange.of(node, horizon))
            .reduce(PriceRange.NONE, PriceRange::or);
    Planning planning =
        new Planning(
            horizon, tariff, sites, layout, grid.select(layout.shared()::get), reserve, options);
    List<FleetBlock> blocks =
        planning.fleet.pack(
            stays.stream().flatMap(each -> Member.of(each, horizon).stream()).toList(),
            planning.fleet.parcels(grid));
    LocalEngine<FleetPlans> engine = new LocalEngine<>(blocks);
    Planning.Solved solved = planning.solve(engine, continues);
    Certificate certificate = solved.solution().certificate();
    return new ComponentPlan(
        horizon,
        planning,
        solved,
        IntStream.range(0, blocks.size())
            .mapToObj(k -> PlannedBlock.of(k, blocks.get(k), engine.state(k), certificate))
            .toList(),
        lastTrips);
  }
}
