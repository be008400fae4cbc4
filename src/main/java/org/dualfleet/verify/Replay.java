package org.dualfleet.verify;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.io.RowsByName;
import org.dualfleet.io.read.GridNodes;
import org.dualfleet.io.read.GridTree;
import org.dualfleet.io.store.StoredNodes;
import org.dualfleet.io.store.StoredRun;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Shards;
import org.dualfleet.verify.PartReplay.Chain;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The Spark jobs of a verification. Stays, nodes and stored rows meet in the parts of a {@link
 * Layout}; the driver checks the nodes that the parts share, and holds no other.
 */
final class Replay {
  private static final Plan NO_ROWS = new Plan(List.of(), List.of());

  private Replay() {}

  /** What every part is told. */
  private record Shared(Setting.Common common, Grid nodes, Map<Integer, NodePrices> prices)
      implements Serializable {}

  /** The inputs of one part. */
  private record Inputs(List<Chain> chains, List<Grid> nodes) implements Serializable {}

  static Findings of(
      Setting.Common common,
      Layout layout,
      JavaRDD<Itinerary> stays,
      GridNodes grid,
      StoredRun run) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(stays.context());
    // The parts of the blocks are followed by one for the driver.
    int last = layout.blocks();
    Broadcast<Box<Layout>> places = context.broadcast(new Box<>(layout));
    Broadcast<GridTree> tree = grid.tree();
    Shards<StoredNodes> stored =
        run.nodes(
            name -> {
              int node = tree.value().numberOf(name);
              return node < 0
                  ? RowsByName.partOf(name, last)
                  : Math.floorMod(places.value().content().holderOf(node), last + 1);
            },
            last + 1);
    StoredNodes ofShared = stored.rdd().collectPartitions(new int[] {last})[0].get(0).content();
    Setting setting = new Setting(common, grid.shared(layout));
    StoredNodes.Index rows = ofShared.index();
    Map<Integer, NodePrices> prices = new HashMap<>();
    setting
        .nodes()
        .forEach(
            node ->
                prices.put(node.number(), NodePrices.of(node, rows.load(node.name()), setting)));
    Broadcast<Box<Shared>> shared =
        context.broadcast(new Box<>(new Shared(common, setting.grid(), prices)));
    boolean provesShortfall = run.figure("least_shortfall_kwh") > 0;
    Findings findings = new Findings(common.horizon().slots());
    try {
      Shards<Findings> parts =
          inputs(stays, run, grid, places)
              .zip(
                  stored,
                  (inputs, own) -> replay(shared.value().content(), inputs, own, provesShortfall));
      for (List<Box<Findings>> part :
          parts.rdd().collectPartitions(IntStream.range(0, last).toArray())) {
        findings.addAll(part.get(0).content());
      }
    } finally {
      shared.destroy();
      places.destroy();
    }
    setting
        .nodes()
        .forEach(node -> findings.belowShared.putIfAbsent(node.number(), new Tally(node.slots())));
    findings.addAll(new PartReplay(setting, Map.of()).check(findings.belowShared, ofShared));
    return findings;
  }

  private static Findings replay(
      Shared shared, Inputs inputs, StoredNodes stored, boolean provesShortfall) {
    Grid grid =
        shared.nodes.joinedBy(
            inputs.nodes,
            inputs.chains.stream().flatMap(chain -> chain.stays().stream()).mapToInt(Stay::node));
    return new PartReplay(new Setting(shared.common, grid), shared.prices)
        .replay(inputs.chains, stored, provesShortfall);
  }

  private static Shards<Inputs> inputs(
      JavaRDD<Itinerary> stays, StoredRun run, GridNodes grid, Broadcast<Box<Layout>> places) {
    int parts = places.value().content().blocks() + 1;
    JavaPairRDD<Integer, Box<Chain>> chains =
        StoredRun.byId(stays)
            .fullOuterJoin(run.plans(), run.plans().partitioner().get())
            .flatMapToPair(
                both ->
                    chains(both._1(), both._2()._1().orNull(), both._2()._2().or(NO_ROWS)).stream()
                        .map(
                            chain ->
                                new Tuple2<>(
                                    partOf(chain, places.value().content()), new Box<>(chain)))
                        .iterator());
    JavaPairRDD<Integer, Box<Grid>> nodes =
        grid.parts()
            .scatter(
                part ->
                    part.split(
                        node -> Math.floorMod(places.value().content().holderOf(node), parts)));
    return new Shards.Spread<>(Shards.gather(chains, parts, ArrayList::new))
        .zip(new Shards.Spread<>(Shards.gather(nodes, parts, ArrayList::new)), Inputs::new);
  }

  private static List<Chain> chains(String id, @Nullable Box<Itinerary> stays, Plan plan) {
    if (stays == null) {
      return List.of(new Chain(id, List.of(), List.of(plan)));
    }
    Itinerary itinerary = stays.content();
    List<Plan> rows =
        plan.byStay(
            itinerary.stays().stream().mapToDouble(stay -> (double) stay.arrival()).toArray());
    List<Chain> chains = new ArrayList<>(1);
    int from = 0;
    for (List<Stay> chain : itinerary.chains()) {
      chains.add(
          new Chain(id, List.copyOf(chain), List.copyOf(rows.subList(from, from + chain.size()))));
      from += chain.size();
    }
    return chains;
  }

  private static int partOf(Chain chain, Layout layout) {
    return chain.stays().isEmpty()
        ? RowsByName.partOf(chain.id(), layout.blocks())
        : layout.blockOf(
            chain.stays().get(0).node(), RowsByName.partOf(chain.id(), Integer.MAX_VALUE));
  }
}
