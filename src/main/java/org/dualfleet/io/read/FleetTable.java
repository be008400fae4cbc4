package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Scan;
import org.dualfleet.io.read.table.Table;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/**
 * The fleet table, validated and cached on the executors. A clean table is read once. It is read
 * again to reject the rows of a repeated id, or if the final horizon leaves out more stays.
 */
final class FleetTable implements AutoCloseable {
  private static final StructType REJECTED =
      new StructType()
          .add("source", DataTypes.StringType, false)
          .add("row", DataTypes.LongType)
          .add("vehicle_id", DataTypes.StringType)
          .add("column", DataTypes.StringType, false)
          .add("value", DataTypes.StringType)
          .add("reason", DataTypes.StringType, false);

  private final SparkSession spark;
  private final Table table;
  private final FleetColumns columns;
  private final boolean skipBadRows;
  private final Broadcast<Nodes> nodes;
  private final int nodeCount;
  private Window window;
  private RepeatedIds repeated = RepeatedIds.NONE;
  private @Nullable Scan<StayChunk> scan;
  private FleetTally tally = new FleetTally();

  FleetTable(
      SparkSession spark,
      ScheduleInput input,
      ReadOptions options,
      GridTree tree,
      Window window,
      Listener listener) {
    this.spark = spark;
    this.window = window;
    table = Table.open(spark, "fleet", input.fleet(), options, FleetColumns.known(input));
    columns = FleetColumns.of(table.header(), input, options, listener);
    skipBadRows = input.skipBadRows();
    nodes = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(Nodes.of(tree));
    nodeCount = tree.names().length;
  }

  /** Reads every row, and throws if what is left cannot be scheduled. */
  void validate(ZoneId zone) {
    scan();
    repeated = RepeatedIds.find(chunks(), tally.stays, RepeatedIds.MURMUR);
    if (!repeated.isEmpty()) {
      scan();
    }
    check(zone);
  }

  /** Leaves out the stays that miss the horizon, now that both its ends are known. */
  void narrowTo(Window horizon, ZoneId zone) {
    if (!tally.allOverlap(horizon)) {
      window = horizon;
      scan();
      check(zone);
    }
  }

  private void scan() {
    close();
    Broadcast<RepeatedIds> ids =
        repeated.isEmpty()
            ? null
            : JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(repeated);
    scan = table.scan(columns.all(), new Packers(columns, nodes, window, ids, skipBadRows));
    tally = FleetTally.of(chunks(), nodeCount);
  }

  private record Packers(
      FleetColumns columns,
      Broadcast<Nodes> nodes,
      Window window,
      @Nullable Broadcast<RepeatedIds> repeated,
      boolean keepRejects)
      implements Packer.Factory<StayChunk> {
    @Override
    public Packer<StayChunk> create() {
      RepeatedIds ids = repeated == null ? RepeatedIds.NONE : repeated.value();
      return new StayPacker(new StayRules(columns, nodes.value()), window, ids, keepRejects);
    }
  }

  private void check(ZoneId zone) {
    if (!tally.rejected.isEmpty() && (!skipBadRows || tally.stays == 0)) {
      throw new InvalidInputException(
          "the fleet has "
              + tally.rejected.list()
              + (tally.stays == 0
                  ? "\nNo valid stay is left in the horizon."
                  : "\nCorrect them, or give --bad-rows skip to set them aside."));
    }
    if (tally.stays > 0) {
      return;
    }
    String name = table.header().table();
    if (tally.outside == 0) {
      throw new InvalidInputException(name + " has no rows: the fleet is empty; give a row a stay");
    }
    throw new InvalidInputException(
        "%s has no stay in the horizon %s; check --start, --end and --timezone. Its %d rows lie %s"
            .formatted(
                name,
                window.show(zone),
                tally.outside,
                tally.spanOutside().hasStart() ? tally.spanOutside().show(zone) : "outside"));
  }

  void warn(Listener listener) {
    Objects.requireNonNull(scan).warnings().forEach(listener::warning);
    if (!tally.faultsOutside.isEmpty()) {
      listener.warning("ignored outside the horizon: " + tally.faultsOutside.brief());
    }
    if (!tally.rejected.isEmpty()) {
      listener.warning("skipped: " + tally.rejected.brief());
    }
  }

  FleetTally tally() {
    return tally;
  }

  JavaRDD<StayChunk> chunks() {
    return Objects.requireNonNull(scan).packed();
  }

  Frame rejected() {
    return new Frame(
        spark,
        chunks().flatMap(chunk -> chunk.rejects().iterator()).map(FleetTable::row),
        REJECTED);
  }

  private static Row row(StayChunk.Reject reject) {
    Fault fault = reject.fault();
    Place place = fault.place();
    return RowFactory.create(
        place.table(),
        place.row() == 0 ? null : Long.valueOf(place.row()),
        reject.id(),
        fault.column(),
        fault.value(),
        fault.reason());
  }

  /**
   * Frees the cache. The broadcasts are left to Spark's cleaner, as lineage may still need them.
   */
  @Override
  public void close() {
    if (scan != null) {
      scan.close();
    }
  }
}
