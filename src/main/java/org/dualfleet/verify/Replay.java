package org.dualfleet.verify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.Optional;
import org.apache.spark.broadcast.Broadcast;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.store.StoredRows.LoadRow;
import org.dualfleet.io.store.StoredRows.Plan;
import org.dualfleet.io.store.StoredRun;
import org.dualfleet.spark.Box;
import scala.Tuple2;

/** The Spark jobs of a verification. The driver gets a few figures for each node and slot. */
final class Replay implements AutoCloseable {
  private static final Plan NO_ROWS = new Plan(List.of(), List.of());

  private final JavaSparkContext context;
  private final Setting setting;
  private final Broadcast<Setting> shared;

  Replay(JavaSparkContext context, Setting setting) {
    this.context = context;
    this.setting = setting;
    this.shared = context.broadcast(setting);
  }

  /** For each node the tally of all vehicles below it, its children's included. */
  Tally[] vehicles(JavaRDD<Itinerary> stays, JavaPairRDD<String, Plan> plans) {
    Broadcast<Setting> sent = shared;
    Map<Integer, Tally> own =
        StoredRun.byId(stays)
            .fullOuterJoin(plans, plans.partitioner().get())
            .mapPartitionsToPair(vehicles -> tally(vehicles, sent.value()))
            .reduceByKey(Tally::add, context.defaultParallelism())
            .collectAsMap();
    Grid grid = setting.grid();
    Tally[] below = new Tally[grid.nodes()];
    for (int node = 0; node < below.length; node++) {
      below[node] = own.containsKey(node) ? own.get(node) : new Tally(grid.slots());
    }
    // Children have higher numbers than their parents.
    for (int node = below.length - 1; node >= 0; node--) {
      if (grid.parents()[node] != Grid.NO_PARENT) {
        below[grid.parents()[node]].add(below[node]);
      }
    }
    return below;
  }

  /** Each node's replay, by name. A name that the grid does not have gets one with a breach. */
  Map<String, NodeReplay> nodes(JavaRDD<LoadRow> load, Tally[] below) {
    List<Tuple2<String, Tuple2<Integer, Tally>>> known = new ArrayList<>();
    for (int node = 0; node < below.length; node++) {
      known.add(new Tuple2<>(setting.grid().names()[node], new Tuple2<>(node, below[node])));
    }
    Broadcast<Setting> sent = shared;
    return new TreeMap<>(
        load.keyBy(LoadRow::node)
            .cogroup(context.parallelizePairs(known))
            .mapValues(both -> replayNode(both._1(), both._2(), sent.value()))
            .collectAsMap());
  }

  /** A vehicle's term of a dual function. */
  private interface InnerProblem extends Serializable {
    double least(List<Stay> chain, Setting setting, Prices[] byNode);
  }

  /** The dual function at the stored shadow prices. */
  double lowerBound(JavaRDD<Itinerary> stays, Map<String, NodeReplay> nodes) {
    InnerProblem cheapest =
        (chain, given, prices) ->
            chain.get(0).modulates()
                ? CheapestFlow.cost(chain, given, prices)
                : CheapestPlan.cost(chain.get(0), given, prices[chain.get(0).node()]);
    double bound = nodes.values().stream().mapToDouble(NodeReplay::limitValue).sum();
    Map<Integer, Tariff> tariffs = new HashMap<>(Map.of(Grid.NO_SITE, setting.tariff()));
    for (Site site : setting.grid().sites()) {
      SiteReplay meter = new SiteReplay(site, setting.horizon());
      double[] prices =
          meter.admissible(
              Objects.requireNonNull(nodes.get(setting.grid().names()[site.node()])).meterPrices());
      bound += meter.dualTerm(prices);
      tariffs.put(setting.siteOf()[site.node()], new Tariff(prices, prices));
    }
    double[][] room = alongPaths(nodes, NodeReplay::shadowPrices);
    double[][] partRoom = alongPaths(nodes, NodeReplay::upperPrices);
    return bound
        + sum(
            stays,
            node ->
                new Prices(
                    Objects.requireNonNull(tariffs.get(setting.siteOf()[node])),
                    room[node],
                    partRoom[node]),
            cheapest);
  }

  /** The dual function of the missing energy alone, at the stored scarcity. */
  double leastShortfallKwh(JavaRDD<Itinerary> stays, Map<String, NodeReplay> nodes) {
    Tariff free =
        new Tariff(new double[setting.grid().slots()], new double[setting.grid().slots()]);
    double[][] room = alongPaths(nodes, NodeReplay::scarcity);
    return nodes.values().stream().mapToDouble(NodeReplay::scarcityValue).sum()
        + sum(stays, node -> new Prices(free, room[node], room[node]), CheapestFlow::shortfallKwh);
  }

  /** For each node, the sum of some prices at and above it. */
  private double[][] alongPaths(
      Map<String, NodeReplay> nodes, Function<NodeReplay, double[]> pricesOf) {
    Grid grid = setting.grid();
    double[][] pathPrices = new double[grid.nodes()][];
    for (int node = 0; node < grid.nodes(); node++) {
      pathPrices[node] =
          pricesOf.apply(Objects.requireNonNull(nodes.get(grid.names()[node]))).clone();
      int parent = grid.parents()[node];
      for (int slot = 0; parent != Grid.NO_PARENT && slot < grid.slots(); slot++) {
        pathPrices[node][slot] += pathPrices[parent][slot];
      }
    }
    return pathPrices;
  }

  private double sum(JavaRDD<Itinerary> stays, IntFunction<Prices> pricesAt, InnerProblem inner) {
    Broadcast<Setting> sent = shared;
    Broadcast<Prices[]> prices =
        context.broadcast(
            IntStream.range(0, setting.grid().nodes()).mapToObj(pricesAt).toArray(Prices[]::new));
    // A fleet in one file is quick to read, but slow to search on one core.
    int cores = context.defaultParallelism();
    JavaRDD<Itinerary> spread =
        stays.getNumPartitions() < cores
            ? stays.map(Box::new).repartition(cores).map(Box::content)
            : stays;
    try {
      return spread
          .mapToDouble(
              each ->
                  each.chains().stream()
                      .mapToDouble(chain -> inner.least(chain, sent.value(), prices.value()))
                      .sum())
          .sum();
    } finally {
      prices.destroy();
    }
  }

  @Override
  public void close() {
    shared.destroy();
  }

  private static Iterator<Tuple2<Integer, Tally>> tally(
      Iterator<Tuple2<String, Tuple2<Optional<Box<Itinerary>>, Optional<Plan>>>> vehicles,
      Setting setting) {
    Map<Integer, Tally> byNode = new HashMap<>();
    IntFunction<Tally> tallyOf =
        node -> byNode.computeIfAbsent(node, unused -> new Tally(setting.grid().slots()));
    while (vehicles.hasNext()) {
      Tuple2<String, Tuple2<Optional<Box<Itinerary>>, Optional<Plan>>> vehicle = vehicles.next();
      Plan plan = vehicle._2()._2().or(NO_ROWS);
      if (!vehicle._2()._1().isPresent()) {
        tallyOf
            .apply(0)
            .breaches
            .add(
                (plan.listed().isEmpty() ? "schedule, '" : "vehicles, '") + vehicle._1() + "'",
                "the fleet has no such stay in the horizon");
      } else {
        VehicleReplay.replay(vehicle._2()._1().get().content(), plan, setting, tallyOf);
      }
    }
    return byNode.entrySet().stream().map(e -> new Tuple2<>(e.getKey(), e.getValue())).iterator();
  }

  private static NodeReplay replayNode(
      Iterable<LoadRow> rows, Iterable<Tuple2<Integer, Tally>> known, Setting setting) {
    if (known.iterator().hasNext()) {
      Tuple2<Integer, Tally> node = known.iterator().next();
      return NodeReplay.of(node._1(), rows, node._2(), setting);
    }
    Breaches breaches = new Breaches();
    rows.forEach(
        row ->
            breaches.add(NodeReplay.place(row.node(), row.start()), "the grid has no such node"));
    return new NodeReplay(
        breaches, new double[0], new double[0], 0, new double[0], 0, new double[0], 0, 0, 0);
  }
}
