package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.Overlap;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Scan;
import org.dualfleet.io.read.table.Table;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/**
 * The fleet table, validated and cached on the executors. It is read again only if the final
 * horizon leaves out more stays.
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
  private final Broadcast<GridTree> nodes;
  private final int nodeCount;
  private Window window;
  private final boolean continues;

  /** The chunks by id, where the scan's own will not do. */
  private @Nullable JavaRDD<StayChunk> gathered;

  private @Nullable Scan<StayChunk> scan;
  private FleetTally tally = new FleetTally();

  FleetTable(
      SparkSession spark,
      ScheduleInput input,
      ReadOptions options,
      Broadcast<GridTree> nodes,
      Window window,
      Listener listener) {
    this.spark = spark;
    this.window = window;
    table = Table.open(spark, "fleet", input.fleet(), options, FleetColumns.known(input));
    columns = FleetColumns.of(table.header(), input, options, listener);
    skipBadRows = input.skipBadRows();
    continues = input.previous().isPresent();
    this.nodes = nodes;
    nodeCount = nodes.value().size();
  }

  /** Reads every row, and throws if what is left cannot be scheduled. */
  void validate(ZoneId zone) {
    read(zone);
    check(zone);
  }

  /** Leaves out the stays that miss the horizon, now that both its ends are known. */
  void narrowTo(Window horizon, ZoneId zone) {
    if (!tally.allOverlap(horizon)) {
      window = horizon;
      read(zone);
      check(zone);
    }
  }

  private void read(ZoneId zone) {
    close();
    gathered = null;
    scan = scan(window, skipBadRows);
    tally = FleetTally.of(chunks(), nodeCount);
    tally.outside += scan.passedOver();
    long rows = tally.stays + tally.rejected.count();
    // Where a bad row stops the run anyway, the others would only be blamed for lacking it.
    if ((skipBadRows || tally.rejected.isEmpty())
        && (tally.open > 0 || RepeatedIds.any(chunks(), rows))) {
      gathered =
          Itineraries.gather(chunks(), rows, continues, zone)
              .persist(StorageLevel.MEMORY_AND_DISK());
      tally = FleetTally.of(gathered, nodeCount).addLeftOut(tally);
      scan.close();
    }
  }

  /** The rows that overlap a span, each checked by itself. The caller closes it. */
  Scan<StayChunk> scan(Window span, boolean keepRejects) {
    // A stay that has lately ended still matters where it was measured.
    long from = span.start() - (has(Field.MEASURED_KWH) && span.hasStart() ? 86_400 : 0);
    Overlap overlap =
        new Overlap(columns.get(Field.ARRIVAL), columns.get(Field.DEPARTURE), from, span.end());
    return table.scan(columns.all(), overlap, new Packers(columns, nodes, span, keepRejects));
  }

  private record Packers(
      FleetColumns columns, Broadcast<GridTree> nodes, Window window, boolean keepRejects)
      implements Packer.Factory<StayChunk> {
    @Override
    public Packer<StayChunk> create() {
      return new StayPacker(new StayRules(columns, nodes.value()), window, keepRejects);
    }
  }

  private void check(ZoneId zone) {
    List<String> withoutUnit = tally.inAnotherUnit().stream().map(Faults::brief).toList();
    if (!withoutUnit.isEmpty()) {
      throw new InvalidInputException(String.join("\n", withoutUnit));
    }
    if (!tally.rejected.isEmpty() && (!skipBadRows || tally.stays == 0)) {
      throw new InvalidInputException(
          "the fleet has "
              + tally.rejected.list()
              + (tally.stays == 0
                  ? "\nNo valid stay is left in the horizon."
                  : "\nCorrect them, or give --bad-rows skip to set them aside."));
    }
    if (tally.stays == 0 && !(continues && window.hasStart())) {
      throw new InvalidInputException(
          tally.outside == 0
              ? table.header().table()
                  + " has no rows: the fleet is empty; give a row a stay"
                  + (continues ? ", or give --start" : "")
              : "%s has no stay in the horizon %s; check --start, --end and --timezone. Its %d rows lie %s"
                  .formatted(
                      table.header().table(),
                      window.show(zone),
                      tally.outside,
                      tally.spanOutside().hasStart() ? tally.spanOutside().show(zone) : "outside"));
    }
  }

  void warn(Listener listener, ZoneId zone) {
    Objects.requireNonNull(scan).warnings().forEach(listener::warning);
    tally.endedShort.warning(zone).ifPresent(listener::warning);
    if (!tally.longStays.isEmpty() && 2 * tally.longStays.count() <= tally.stays) {
      listener.warning(tally.longStays.brief());
    }
    if (nodeCount > 1 && !columns.get(Field.NODE).hasValues()) {
      listener.warning(
          table.header().table()
              + " has no column node, so all vehicles hang on the grid's root and no feeder's limit holds them; give --column node=NAME");
    }
    if (!tally.faultsOutside.isEmpty()) {
      listener.warning("ignored outside the horizon: " + tally.faultsOutside.brief());
    }
    if (!tally.rejected.isEmpty()) {
      listener.warning("skipped: " + tally.rejected.brief());
    }
  }

  boolean has(Field field) {
    return columns.get(field).hasValues();
  }

  FleetTally tally() {
    return tally;
  }

  JavaRDD<StayChunk> chunks() {
    return gathered != null ? gathered : Objects.requireNonNull(scan).packed();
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
    if (gathered != null) {
      gathered.unpersist(false);
    }
    if (scan != null) {
      scan.close();
    }
  }
}
