package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Source;
import org.dualfleet.spark.Sessions;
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

  /** Warnings about the table as a whole. */
  final List<String> remarks = new ArrayList<>();

  /**
   * The rows of each partition.
   *
   * @param passedOver from the number of rows read to the number of those left out
   */
  record Parts(JavaRDD<Rows.Opener> openers, LongUnaryOperator passedOver) {}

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
    Configuration hadoop = Sessions.hadoop(spark);
    Listing listing = Listing.of(hadoop, role, location, known);
    Table table = FileTable.open(spark, hadoop, listing.files(), options, known);
    table.remarks.addAll(listing.warnings());
    return table;
  }

  /**
   * What the names of a source's files begin with, and a user might spell in another way next time.
   */
  public static String above(Source source) {
    return source instanceof Source.Stored stored ? Listing.above(stored.location()) : "";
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

  /** Whether the driver can {@link #read} it in less time than a job would take to start. */
  public boolean isSmall() {
    return false;
  }

  /** Those that folder names such as {@code year=2025} give. */
  public Set<String> columnsFromFolders() {
    return Set.of();
  }

  /**
   * The text of each cell of the first row that has a digit in it; empty cells if there is none.
   */
  public List<String> firstRow() {
    int width = header.names().size();
    return collect(IntStream.range(0, width).toArray(), assumed, () -> new FirstRow(width)).stream()
        .map(batch -> List.of(batch.packed()))
        .filter(cells -> !cells.isEmpty())
        .findFirst()
        .orElse(Collections.nCopies(width, ""));
  }

  private static final class FirstRow implements Packer<String[]> {
    private String[] cells = {};
    private final int width;

    FirstRow(int width) {
      this.width = width;
    }

    @Override
    public void add(Cells row) {
      if (cells.length == 0) {
        String[] texts =
            IntStream.range(0, width)
                .mapToObj(k -> row.label(new Column("", k, -1, null, null)))
                .toArray(String[]::new);
        cells = String.join("", texts).chars().anyMatch(Character::isDigit) ? texts : cells;
      }
    }

    @Override
    public String[] pack() {
      return cells;
    }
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
    return scan(columns, null, packers);
  }

  /** Likewise, perhaps without rows that lie outside a span. */
  public <T extends Serializable> Scan<T> scan(
      List<Column> columns, @Nullable Overlap overlap, Packer.Factory<T> packers) {
    Parts parts = parts(positions(columns), overlap);
    for (Notation notation = assumed; ; ) {
      JavaRDD<Batch<T>> batches =
          batches(parts, notation, packers).persist(StorageLevel.MEMORY_AND_DISK());
      boolean kept = false;
      try {
        Findings findings = batches.map(Batch::findings).fold(new Findings(), Findings::merge);
        Notation settled = notation.equals(assumed) ? notation.settledBy(findings) : notation;
        kept = settled.equals(notation);
        if (kept) {
          return new Scan<>(
              batches, warnings(findings, settled), parts.passedOver().applyAsLong(findings.rows));
        }
        notation = settled;
      } finally {
        if (!kept) {
          batches.unpersist(false);
        }
      }
    }
  }

  /** Only the cells in these columns may be asked for. */
  abstract Parts parts(int[] columns, @Nullable Overlap overlap);

  <T extends Serializable> List<Batch<T>> collect(
      int[] columns, Notation notation, Packer.Factory<T> packers) {
    return batches(parts(columns, null), notation, packers).collect();
  }

  private static <T extends Serializable> JavaRDD<Batch<T>> batches(
      Parts all, Notation notation, Packer.Factory<T> packers) {
    return all.openers()
        .mapPartitions(parts -> new Batches<>(parts, notation, packers).closedWithTask());
  }

  private List<String> warnings(Findings findings, Notation settled) {
    findings.throwFailure();
    List<String> warnings = new ArrayList<>(remarks);
    warnings.addAll(findings.warnings());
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
