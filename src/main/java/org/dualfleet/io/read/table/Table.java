package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Source;
import org.jspecify.annotations.Nullable;

/**
 * A source opened as a header and rows of cells.
 *
 * <p>The whole table settles what a single cell leaves open, so what is read does not depend on the
 * order of the rows or on how they are partitioned.
 */
public abstract class Table {
  private static final String CATALOG = "table:";

  private final Header header;
  private final Notation assumed;

  Table(Header header, Notation assumed) {
    this.header = header;
    this.assumed = assumed;
  }

  /**
   * Reads as little as it takes to know the header.
   *
   * @param role what messages call the table, such as {@code fleet}
   */
  public static Table open(
      SparkSession spark, String role, Source source, ReadOptions options, KnownNames known) {
    if (source instanceof Source.Given given) {
      return new DatasetTable("the " + role + " Dataset", given.rows(), options);
    }
    String location = ((Source.Stored) source).location();
    if (location.startsWith(CATALOG)) {
      return DatasetTable.inCatalog(spark, location, location.substring(CATALOG.length()), options);
    }
    Configuration hadoop = spark.sessionState().newHadoopConf();
    return FileTable.open(spark, hadoop, DataFile.list(hadoop, role, location), options, known);
  }

  /** Reads the value of an option as if it were the only cell of a table. */
  public static <T> T option(
      String name, String value, ReadOptions options, BiFunction<Cells, Column, @Nullable T> how) {
    Rows rows = new ListSheet("", "", List.of(Map.of(name, value)));
    rows.next();
    Column column = new Column(name, 0, -1, null, null);
    Notation notation = Notation.assumed(options, true);
    Cells cells = new Cells(rows, notation, new Findings());
    try {
      T first = how.apply(cells, column);
      Notation settled = notation.settledBy(cells.findings());
      T read =
          settled.equals(notation)
              ? first
              : how.apply(new Cells(rows, settled, new Findings()), column);
      if (read == null) {
        throw cells.bad(column, "give a value");
      }
      return read;
    } catch (BadCell e) {
      throw new InvalidInputException(e.fault().toString(), e);
    }
  }

  public Header header() {
    return header;
  }

  /** Packs the rows for the driver, in the table's order. Files are read with no Spark job. */
  public <T extends Serializable> List<T> read(
      List<Column> columns, Packer.Factory<T> packers, Listener listener) {
    for (Notation notation = assumed; ; ) {
      List<Batch<T>> batches = collect(positions(columns), notation, packers);
      Findings findings = new Findings();
      batches.forEach(batch -> findings.merge(batch.findings()));
      Notation settled = notation.equals(assumed) ? notation.settledBy(findings) : notation;
      if (settled.equals(notation)) {
        warnings(findings, settled).forEach(listener::warning);
        return batches.stream().map(Batch::packed).toList();
      }
      notation = settled;
    }
  }

  /** Packs the rows on the executors and caches them there. */
  public <T extends Serializable> Scan<T> scan(List<Column> columns, Packer.Factory<T> packers) {
    for (Notation notation = assumed; ; ) {
      JavaRDD<Batch<T>> batches =
          batches(positions(columns), notation, packers).persist(StorageLevel.MEMORY_AND_DISK());
      boolean kept = false;
      try {
        Findings findings = batches.map(Batch::findings).fold(new Findings(), Findings::merge);
        Notation settled = notation.equals(assumed) ? notation.settledBy(findings) : notation;
        kept = settled.equals(notation);
        if (kept) {
          return new Scan<>(batches, warnings(findings, settled));
        }
        notation = settled;
      } finally {
        if (!kept) {
          batches.unpersist(false);
        }
      }
    }
  }

  /** The rows of each partition; only the cells in these columns may be asked for. */
  abstract JavaRDD<Rows.Opener> parts(int[] columns);

  <T extends Serializable> List<Batch<T>> collect(
      int[] columns, Notation notation, Packer.Factory<T> packers) {
    return batches(columns, notation, packers).collect();
  }

  private <T extends Serializable> JavaRDD<Batch<T>> batches(
      int[] columns, Notation notation, Packer.Factory<T> packers) {
    return parts(columns)
        .mapPartitions(parts -> new Batches<>(parts, notation, packers).closedWithTask());
  }

  private List<String> warnings(Findings findings, Notation settled) {
    findings.throwFailure();
    List<String> warnings = new ArrayList<>(findings.warnings());
    for (String option : settled.overruled()) {
      warnings.add(header.table() + ": its own cells contradict " + option + " and are followed");
    }
    return warnings;
  }

  private static int[] positions(List<Column> columns) {
    return columns.stream()
        .flatMapToInt(column -> IntStream.of(column.index(), column.clockIndex()))
        .filter(position -> position >= 0)
        .distinct()
        .sorted()
        .toArray();
  }
}
