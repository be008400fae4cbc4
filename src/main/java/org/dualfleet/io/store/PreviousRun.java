package org.dualfleet.io.store;

import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.Continuation;
import org.dualfleet.ev.plan.NodeContinuation;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.io.RowsByName;
import org.dualfleet.io.read.FleetInputs;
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
  private final StoredRun run;
  private final Horizon horizon;

  private final Continuation continuation;

  /** In a fleet with trips, its stays that have ended since the earlier run began. */
  private @Nullable JavaPairRDD<String, Box<Stay>> ended;

  private PreviousRun(StoredRun run, Horizon horizon) {
    this.run = run;
    this.horizon = horizon;

    continuation = new Continuation(run.horizon(), horizon);
  }

  /**
   * The run, for new inputs. The slots need not line up with the earlier ones, and the new horizon
   * may start after the earlier one has ended.
   *
   * @throws InvalidInputException if the new horizon starts before it
   */
  public static PreviousRun of(StoredRun run, FleetInputs inputs) {
    PreviousRun previous = of(run, inputs.horizon());
    if (inputs.mayHaveTrips() && run.horizon().start().isBefore(inputs.horizon().start())) {
      previous.ended = inputs.endedSince(run.horizon().start());
    }
    return previous;
  }

  static PreviousRun of(StoredRun run, Horizon horizon) {
    if (horizon.start().isBefore(run.horizon().start())) {
      throw new InvalidInputException(
          ("--previous %s starts at %s, so it cannot be continued from %s. Give the time of the"
                  + " re-plan as --start, or leave out --previous.")
              .formatted(run.location(), run.horizon().start(), horizon.start()));
    }
    return new PreviousRun(run, horizon);
  }

  /**
   * Each stay with its level and history at the new start. This is a shuffle by id, so the order of
   * the result means nothing.
   */
  public JavaRDD<Itinerary> resume(JavaRDD<Itinerary> stays) {
    Continuation rules = continuation;
    return StoredRun.byId(stays)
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
    return ended == null
        ? stored
        : stored
            .leftOuterJoin(ended.groupByKey(plans.partitioner().get()))
            .mapValues(
                both ->
                    both._1()
                        .with(
                            StreamSupport.stream(both._2().or(List.of()).spliterator(), false)
                                .map(Box::content)));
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

  /** Each node with its shadow prices, and each site with its peak at the new start. */
  public Shards<Grid> resume(Shards<Grid> grid) {
    NodeContinuation rules = new NodeContinuation(run.horizon(), horizon);
    int parts = grid.count();
    return grid.zip(
        run.nodes(name -> RowsByName.partOf(name, parts), parts),
        (nodes, stored) -> {
          StoredNodes.Index rows = stored.index();
          return nodes.map(
              node -> rules.resume(node, rows.load(node.name()), rows.sites(node.name())));
        });
  }
}
