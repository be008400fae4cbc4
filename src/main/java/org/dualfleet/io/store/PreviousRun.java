package org.dualfleet.io.store;

import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.Continuation;
import org.dualfleet.ev.plan.Deviations;
import org.dualfleet.ev.plan.Deviations.Deviation;
import org.dualfleet.ev.plan.NodeContinuation;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.io.NamedRows;
import org.dualfleet.io.RowsByName;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.io.read.GridTree;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import org.dualfleet.spark.Shards;
import org.jspecify.annotations.Nullable;

/**
 * An earlier run, as the run that continues it sees it: the paper's receding horizon. This joins
 * its rows to the new stays and nodes; the rules are {@link Continuation} and {@link
 * NodeContinuation}.
 */
public final class PreviousRun {
  /** A stay may be found to have ended before the earlier run began. It is sought so far back. */
  private static final Duration LATE_NEWS = Duration.ofDays(1);

  private final StoredRun run;
  private final Horizon horizon;
  private final Continuation continuation;
  private final JavaPairRDD<String, Box<Itinerary>> stays;
  private final boolean hasTrips;

  /** Where the stays as now known correct what the meters have seen, which node has which site. */
  private final @Nullable Broadcast<GridTree> tree;

  /** The stays that have ended lately, if trips or meters need them. */
  private final @Nullable JavaPairRDD<String, Iterable<Box<Stay>>> ended;

  /**
   * The run, for new inputs. The slots need not line up with the earlier ones, and the new horizon
   * may start after the earlier one has ended.
   *
   * @param rules the revision of the run that continues it
   * @throws InvalidInputException if the new horizon starts before it
   */
  public PreviousRun(StoredRun run, FleetInputs inputs, Revision rules) {
    this.run = run;
    horizon = inputs.horizon();
    Instant then = run.horizon().start();
    if (horizon.start().isBefore(then)) {
      throw new InvalidInputException(
          ("--previous %s starts at %s, so it cannot be continued from %s. Give the time of the"
                  + " re-plan as --start, or leave out --previous.")
              .formatted(run.location(), then, horizon.start()));
    }
    boolean corrects = rules.includes(Revision.BILLING_PERIODS);
    boolean later = then.isBefore(horizon.start());
    continuation = new Continuation(run.horizon(), horizon, corrects);
    Partitioner byId = run.plans().partitioner().get();
    stays = StoredRun.byId(inputs.itineraries()).partitionBy(byId);
    hasTrips = inputs.mayHaveTrips();
    tree = later && corrects && inputs.grid().anySite().isPresent() ? inputs.grid().tree() : null;
    ended =
        tree != null || (later && hasTrips)
            ? inputs.endedSince(tree == null ? then : then.minus(LATE_NEWS)).groupByKey(byId)
            : null;
  }

  /**
   * Each stay with its level and history at the new start. This is a shuffle by id, so the order of
   * the result means nothing.
   */
  public JavaRDD<Itinerary> itineraries() {
    Continuation rules = continuation;
    return stays
        .leftOuterJoin(pasts(), run.plans().partitioner().get())
        .values()
        .map(both -> rules.resume(both._1().content(), both._2().or(Continuation.Past.UNKNOWN)));
  }

  private JavaPairRDD<String, Continuation.Past> pasts() {
    JavaPairRDD<String, Plan> plans = run.plans();
    JavaPairRDD<String, Continuation.Past> stored =
        run.lastTrips()
            .map(
                trips ->
                    plans
                        .fullOuterJoin(trips, plans.partitioner().get())
                        .mapValues(
                            both -> new Continuation.Past(both._1().orNull(), both._2().orNull())))
            .orElseGet(() -> plans.mapValues(plan -> new Continuation.Past(plan, null)));
    long then = run.horizon().epochSecondOf(0);
    return ended == null || !hasTrips
        ? stored
        : stored
            .leftOuterJoin(ended)
            .mapValues(
                both ->
                    both._1()
                        .with(
                            contents(both._2().or(List.of()))
                                .filter(stay -> stay.departure() > then)));
  }

  private static <T> Stream<T> contents(Iterable<Box<T>> boxes) {
    return StreamSupport.stream(boxes.spliterator(), false).map(Box::content);
  }

  /** Each vehicle's {@link LastTrip} at the new start. */
  public Frame lastTrips(SparkSession spark) {
    Continuation rules = continuation;
    return new Frame(
        spark,
        pasts()
            .values()
            .flatMap(past -> rules.lastTrip(past).stream().iterator())
            .map(trip -> RowFactory.create(trip.id(), trip.levelKwh(), trip.tripKwh())),
        RunSchemas.LAST_TRIPS);
  }

  /** See {@link Handover}. It is read from the earlier run as it is written. */
  public Frame handover(SparkSession spark) {
    return Handover.of(spark, run, horizon.epochSecondOf(0));
  }

  /** Each node with its shadow prices, and each site with its peaks at the new start. */
  public Shards<Grid> resume(Shards<Grid> grid) {
    NodeContinuation rules = new NodeContinuation(run.horizon(), horizon);
    int parts = grid.count();
    Shards<StoredNodes> stored = run.nodes(name -> RowsByName.partOf(name, parts), parts);
    Shards<Before> before =
        tree == null || ended == null
            ? stored.map(rows -> new Before(rows, NamedRows.NONE))
            : stored.zip(deviations(tree, ended, parts), Before::new);
    return grid.zip(before, (nodes, rows) -> rows.resume(nodes, rules));
  }

  /** What has happened at the nodes of one part. */
  private record Before(StoredNodes stored, NamedRows deviations) implements Serializable {
    Grid resume(Grid nodes, NodeContinuation rules) {
      StoredNodes.Index rows = stored.index();
      Map<String, NamedRows.Rows> strayed = deviations.byName();
      return nodes.map(
          node -> {
            String name = node.name();
            return rules.resume(
                node,
                new NodeContinuation.Past(
                    rows.load(name),
                    rows.sites(name),
                    rows.peaks(name),
                    unpack(name, strayed.get(name))));
          });
    }

    private static List<Deviation> unpack(String site, NamedRows.@Nullable Rows rows) {
      if (rows == null) {
        return List.of();
      }
      double[] from = rows.numbers(0);
      double[] kwh = rows.numbers(1);
      return IntStream.range(0, rows.size())
          .mapToObj(k -> new Deviation(site, from[k], kwh[k]))
          .toList();
    }
  }

  /** By site. A vehicle that has followed its plan through whole slots has none. */
  private Shards<NamedRows> deviations(
      Broadcast<GridTree> grid, JavaPairRDD<String, Iterable<Box<Stay>>> over, int parts) {
    Continuation rules = continuation;
    JavaRDD<Map<Integer, RowsByName>> sorted =
        run.plans()
            .leftOuterJoin(stays)
            .leftOuterJoin(over)
            .values()
            .mapPartitions(
                vehicles -> {
                  Deviations deviations =
                      new Deviations(rules, grid.value()::numberOf, grid.value()::siteAbove);
                  RowsByName.Sorter rows =
                      new RowsByName.Sorter(0, 2, name -> RowsByName.partOf(name, parts));
                  vehicles.forEachRemaining(
                      vehicle -> {
                        List<Stay> known =
                            new ArrayList<>(contents(vehicle._2().or(List.of())).toList());
                        Stream.ofNullable(vehicle._1()._2().orNull())
                            .forEach(box -> known.addAll(box.content().stays()));
                        deviations
                            .of(vehicle._1()._1(), known)
                            .forEach(
                                each ->
                                    rows.add(
                                        each.site(),
                                        new String[0],
                                        new double[] {each.from(), each.kwh()}));
                      });
                  return List.<Map<Integer, RowsByName>>of(rows.pack()).iterator();
                });
    return RowsByName.shuffle(sorted, parts);
  }
}
