package org.dualfleet.io.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.store.StoredRows.LoadRow;
import org.dualfleet.io.store.StoredRows.Plan;

/** An earlier run, as the run that continues it sees it: the paper's receding horizon. */
public final class PreviousRun {
  private final StoredRun run;
  private final Horizon horizon;
  private final Grid grid;

  private PreviousRun(StoredRun run, Horizon horizon, Grid grid) {
    this.run = run;
    this.horizon = horizon;
    this.grid = grid;
  }

  /**
   * Opens the run for a new horizon and grid. The slots need not line up with the earlier ones, and
   * the new horizon may start after the earlier one has ended.
   *
   * @throws InvalidInputException if it is no run, or the new horizon starts before it
   */
  public static PreviousRun read(SparkSession spark, String location, Horizon horizon, Grid grid) {
    StoredRun run = StoredRun.open(spark, location);
    if (horizon.start().isBefore(run.horizon().start())) {
      throw new InvalidInputException(
          ("--previous %s starts at %s, so it cannot be continued from %s. Give the time of the"
                  + " re-plan as --start, or leave out --previous.")
              .formatted(location, run.horizon().start(), horizon.start()));
    }
    return new PreviousRun(run, horizon, grid);
  }

  /**
   * Each stay with its level and history at the new start. This is a shuffle by id, so the order of
   * the result means nothing.
   */
  public JavaRDD<Stay> resume(JavaRDD<Stay> stays) {
    Continuation continuation = new Continuation(run.horizon(), horizon);
    JavaPairRDD<String, Plan> plans = run.plans();
    return StoredRun.byId(stays)
        .leftOuterJoin(plans, plans.partitioner().get())
        .values()
        .map(both -> continuation.resume(both._1().content(), both._2().orNull()));
  }

  /**
   * μ − λ per MWh by {@link Grid#row}: the earlier run's mean over each new slot, and 0 for times
   * and nodes that it did not have. Each call reads the table.
   */
  public double[] shadowPrices() {
    String[] names = grid.names();
    Horizon slots = horizon;
    double[] prices = new double[grid.nodes() * grid.slots()];
    for (Shares shares :
        run.load()
            .mapPartitions(rows -> List.of(shares(rows, names, slots)).iterator())
            .collect()) {
      for (int i = 0; i < shares.rows().length; i++) {
        prices[shares.rows()[i]] += shares.prices()[i];
      }
    }
    return prices;
  }

  /** What one partition adds to the prices. Most limits do not bind, so this is sparse. */
  @DefaultSerializer(JavaSerializer.class)
  private record Shares(int[] rows, double[] prices) implements Serializable {}

  private static Shares shares(Iterator<LoadRow> load, String[] names, Horizon horizon) {
    Map<String, Integer> nodes = new HashMap<>();
    for (String name : names) {
      nodes.put(name, nodes.size());
    }
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder prices = DoubleStream.builder();
    while (load.hasNext()) {
      LoadRow row = load.next();
      Integer node = nodes.get(row.node());
      double price = row.shadowPriceMax() - row.shadowPriceMin();
      if (node == null || price == 0 || !Double.isFinite(price + row.start())) {
        continue;
      }
      double from = horizon.slotsTo(row.start());
      double to = horizon.slotsTo(row.end());
      for (int slot = Math.max((int) from, 0); slot < Math.min(to, horizon.slots()); slot++) {
        rows.add(node * horizon.slots() + slot);
        prices.add(price * (Math.min(to, slot + 1) - Math.max(from, slot)));
      }
    }
    return new Shares(rows.build().toArray(), prices.build().toArray());
  }
}
