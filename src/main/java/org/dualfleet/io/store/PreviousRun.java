package org.dualfleet.io.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.ShadowPrices;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.FleetInputs;
import org.dualfleet.io.store.StoredRows.LoadRow;
import org.dualfleet.io.store.StoredRows.Plan;
import org.dualfleet.io.store.StoredRows.SiteRow;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/** An earlier run, as the run that continues it sees it: the paper's receding horizon. */
public final class PreviousRun {
  private final StoredRun run;
  private final Horizon horizon;
  private final Grid grid;

  private final Continuation continuation;

  /** In a fleet with trips, its stays that have ended since the earlier run began. */
  private @Nullable JavaPairRDD<String, Box<Stay>> ended;

  private PreviousRun(StoredRun run, Horizon horizon, Grid grid) {
    this.run = run;
    this.horizon = horizon;
    this.grid = grid;
    continuation = new Continuation(run.horizon(), horizon);
  }

  /**
   * The run, for new inputs. The slots need not line up with the earlier ones, and the new horizon
   * may start after the earlier one has ended.
   *
   * @throws InvalidInputException if the new horizon starts before it
   */
  public static PreviousRun of(StoredRun run, FleetInputs inputs) {
    PreviousRun previous = of(run, inputs.horizon(), inputs.grid());
    if (inputs.mayHaveTrips() && run.horizon().start().isBefore(inputs.horizon().start())) {
      previous.ended = inputs.endedSince(run.horizon().start());
    }
    return previous;
  }

  static PreviousRun of(StoredRun run, Horizon horizon, Grid grid) {
    if (horizon.start().isBefore(run.horizon().start())) {
      throw new InvalidInputException(
          ("--previous %s starts at %s, so it cannot be continued from %s. Give the time of the"
                  + " re-plan as --start, or leave out --previous.")
              .formatted(run.location(), run.horizon().start(), horizon.start()));
    }
    return new PreviousRun(run, horizon, grid);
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
            .mapValues(both -> both._1().with(both._2().or(List.of())));
  }

  /** Each vehicle's {@link LastTrip} at the new start. */
  public Frame lastTrips(SparkSession spark) {
    Continuation rules = continuation;
    return new Frame(
        spark,
        pasts()
            .values()
            .flatMap(past -> rules.lastTrip(past).map(LastTrip::row).stream().iterator()),
        RunSchemas.LAST_TRIPS);
  }

  /** See {@link Handover}. It is read from the earlier run as it is written. */
  public Frame handover(SparkSession spark) {
    return Handover.of(spark, run, horizon.epochSecondOf(0));
  }

  /** The grid, with each site as far as the earlier run has brought its peak by the new start. */
  public Grid gridWithPeaks() {
    Map<String, SiteRow> stored = new HashMap<>();
    if (!grid.sites().isEmpty()) {
      run.reading(run::sites).forEach(site -> stored.put(site.node(), site));
    }
    if (stored.isEmpty()) {
      return grid;
    }
    double now = (double) horizon.epochSecondOf(0);
    Map<String, List<LoadRow>> past =
        run
            .reading(
                () ->
                    run.load()
                        .filter(row -> row.start() < now && !Double.isNaN(row.meterKw()))
                        .collect())
            .stream()
            .collect(Collectors.groupingBy(LoadRow::node));
    List<Site> sites = new ArrayList<>();
    for (Site site : grid.sites()) {
      SiteRow row = stored.get(grid.names()[site.node()]);
      sites.add(
          row == null ? site : continued(site, row, past.getOrDefault(row.node(), List.of())));
    }
    return grid.withSites(sites);
  }

  private Site continued(Site site, SiteRow stored, List<LoadRow> past) {
    Horizon earlier = run.horizon();
    double now = (double) horizon.epochSecondOf(0);
    double begunKwh = stored.get("earlier_slot_kwh");
    double peakKw = stored.get("earlier_peak_kw");
    double firstSlotKwh = earlier.origin() == horizon.origin() ? begunKwh : 0;
    for (LoadRow slot : past) {
      double until = Math.min(slot.end(), now);
      double kwh = slot.meterKw() * (until - slot.start()) / 3600;
      boolean first = slot.start() == (double) earlier.epochSecondOf(0);
      peakKw = Math.max(peakKw, (kwh + (first ? begunKwh : 0)) / earlier.slotHours());
      firstSlotKwh +=
          slot.meterKw()
              * Math.max(until - Math.max(slot.start(), (double) horizon.origin()), 0)
              / 3600;
    }
    if (!Double.isFinite(peakKw + firstSlotKwh)) {
      throw new InvalidInputException(
          "The stored run is damaged at site '%s'. Run verify on it to see how."
              .formatted(stored.node()));
    }
    return site.continued(peakKw, firstSlotKwh / horizon.slotHours());
  }

  /**
   * The earlier run's mean over each new slot, for the times and nodes that it had. Each call reads
   * the table.
   */
  public ShadowPrices shadowPrices() {
    String[] names = grid.names();
    Horizon slots = horizon;
    ShadowPrices prices = ShadowPrices.none(grid);
    for (Shares shares :
        run.load()
            .mapPartitions(rows -> List.of(shares(rows, names, slots)).iterator())
            .collect()) {
      for (int i = 0; i < shares.rows().length; i++) {
        prices.add(shares.rows()[i], shares.limits()[i]);
        prices.meters()[shares.rows()[i]] = shares.meters()[i];
      }
    }
    return prices;
  }

  /** What one partition adds to the prices. Most limits do not bind, so this is sparse. */
  @DefaultSerializer(JavaSerializer.class)
  private record Shares(int[] rows, double[] limits, double[] meters) implements Serializable {}

  private static Shares shares(Iterator<LoadRow> load, String[] names, Horizon horizon) {
    Map<String, Integer> nodes = new HashMap<>();
    for (String name : names) {
      nodes.put(name, nodes.size());
    }
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder limits = DoubleStream.builder();
    DoubleStream.Builder meters = DoubleStream.builder();
    while (load.hasNext()) {
      LoadRow row = load.next();
      Integer node = nodes.get(row.node());
      double price = row.shadowPriceMax() - row.shadowPriceMin();
      double meter = Double.isFinite(row.meterPrice()) ? row.meterPrice() : Double.NaN;
      if (node == null
          || (price == 0 && Double.isNaN(meter))
          || !Double.isFinite(price + row.start())) {
        continue;
      }
      double from = horizon.slotsTo(row.start());
      double to = horizon.slotsTo(row.end());
      for (int slot = Math.max((int) from, 0); slot < Math.min(to, horizon.slots()); slot++) {
        rows.add(node * horizon.slots() + slot);
        limits.add(price * (Math.min(to, slot + 1) - Math.max(from, slot)));
        meters.add(meter);
      }
    }
    return new Shares(rows.build().toArray(), limits.build().toArray(), meters.build().toArray());
  }
}
