package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.NamedRows;
import org.dualfleet.io.RowsByName;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.KnownNames;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Scan;
import org.dualfleet.io.read.table.Table;
import org.dualfleet.spark.Partitions;
import org.dualfleet.spark.Shards;

/**
 * The grid as it was read: its topology on the driver, and its rows by node, which wait for the
 * horizon. Those of a large table never leave the executors.
 */
final class GridTable {
  private static final String ONLY_NODE = "grid";

  /** The fewest parts of a large table. */
  private static final int PARTS = 64;

  private final String table;
  private final Shards<NamedRows> rows;
  private final Broadcast<GridTree> tree;

  /** For each series of the prices that a site names, one such site. */
  private final TreeMap<String, String> series = new TreeMap<>();

  private final Optional<String> anySite;
  private final boolean hasDemandCharge;

  private GridTable(SparkSession spark, String table, Shards<NamedRows> rows) {
    this.table = table;
    this.rows = rows;
    List<Links> links = rows.collect(Links::of);
    if (links.stream().allMatch(part -> part.nodes().size() == 0)) {
      throw new InvalidInputException(table + " has no rows; give one for each node");
    }
    links.forEach(
        part -> part.series().forEach((name, node) -> series.merge(name, node, ObjectUtils::min)));
    hasDemandCharge = links.stream().anyMatch(Links::charged);
    anySite =
        links.stream()
            .flatMap(part -> part.sites().stream().mapToObj(part.nodes()::get))
            .min(Comparator.naturalOrder());
    tree =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(TreeBuilder.build(table, links, this::cell));
  }

  private Fault cell(String node, Function<NodeRows, Fault> which) {
    return rows
        .collect(
            part -> {
              NamedRows.Rows found = part.byName().get(node);
              return found == null
                  ? List.<Fault>of()
                  : List.of(which.call(new NodeRows(node, found)));
            })
        .stream()
        .flatMap(List::stream)
        .findFirst()
        .orElseThrow();
  }

  static void checkOptions(ScheduleInput input) {
    if (input.grid().isPresent() == input.maxKw().isPresent()) {
      throw new InvalidInputException(
          "give either --grid, a table of nodes, or --max-kw, one limit for the whole fleet");
    }
    Map<String, OptionalDouble> withMaxKw = new TreeMap<>(siteOptions(input));
    withMaxKw.put("min_kw", input.minKw());
    withMaxKw.forEach(
        (column, value) -> {
          if (value.isPresent() && input.maxKw().isEmpty()) {
            throw new InvalidInputException(
                "--%s goes with --max-kw; with --grid, put it in the column %s"
                    .formatted(column.replace('_', '-'), column));
          }
        });
    if (input.minKw().orElse(0) > input.maxKw().orElse(0)) {
      throw new InvalidInputException(
          "--min-kw is %s, above --max-kw, %s; lower it"
              .formatted(input.minKw().orElseThrow(), input.maxKw().orElseThrow()));
    }
  }

  private static Map<String, OptionalDouble> siteOptions(ScheduleInput input) {
    return Map.of(
        SiteTerms.FEE,
        input.feePerMwh(),
        SiteTerms.PEAK_PRICE,
        input.peakPrice(),
        SiteTerms.PEAK_KW,
        input.peakKw(),
        SiteTerms.MEASURED_PEAK_KW,
        input.measuredPeakKw());
  }

  static GridTable read(
      SparkSession spark,
      ScheduleInput input,
      ReadOptions options,
      Window window,
      Listener listener) {
    if (input.grid().isEmpty()) {
      return new GridTable(spark, "--max-kw", new Shards.Local<>(spark, onlyNode(input)));
    }
    Table table =
        Table.open(spark, "grid", input.grid().get(), options, KnownNames.of(GridRows.NAMES));
    GridRows.Columns columns = GridRows.Columns.of(table.header());
    table.header().warnOfIgnored(columns.all(), GridTable::cureForIgnored, listener);
    String name = table.header().table();
    if (table.isSmall()) {
      List<GridRows.Chunk> chunks =
          table.read(columns.all(), () -> new GridRows(columns, window, 1), listener);
      refuse(chunks.stream().map(GridRows.Chunk::faults).toList());
      NamedRows all =
          new NamedRows(
              chunks.stream().flatMap(chunk -> chunk.pieces().values().stream()).toList());
      return new GridTable(spark, name, new Shards.Local<>(spark, all));
    }
    int parts = Math.max(PARTS, spark.sparkContext().defaultParallelism());
    try (Scan<GridRows.Chunk> scan =
        table.scan(columns.all(), () -> new GridRows(columns, window, parts))) {
      scan.warnings().forEach(listener::warning);
      refuse(Partitions.collect(scan.packed(), GridRows.Chunk::faults));
      return new GridTable(
          spark, name, RowsByName.shuffle(scan.packed().map(GridRows.Chunk::pieces), parts));
    }
  }

  private static NamedRows onlyNode(ScheduleInput input) {
    double none =
        siteOptions(input).values().stream().anyMatch(OptionalDouble::isPresent) ? 0 : Double.NaN;
    RowsByName.Sorter rows = NodeRows.sorter(1);
    NodeRows.add(
        rows,
        ONLY_NODE,
        new Place("--max-kw", 0),
        new NodeRows.Terms(
            "",
            "",
            input.feePerMwh().orElse(none),
            input.peakPrice().orElse(none),
            input.peakKw().orElse(none),
            input.measuredPeakKw().orElse(Double.NaN)),
        new NodeRows.Limits(
            GridRows.ALWAYS,
            input.maxKw().orElseThrow(),
            input.minKw().orElse(Double.NEGATIVE_INFINITY),
            0));
    return new NamedRows(List.copyOf(rows.pack().values()));
  }

  private static void refuse(List<Faults> ofChunks) {
    Faults faults = new Faults();
    ofChunks.forEach(faults::addAll);
    if (!faults.isEmpty()) {
      throw new InvalidInputException("the grid has " + faults.list());
    }
  }

  /** A column of power or energy is a load, a limit or a fee, and a schedule depends on it. */
  private static Optional<String> cureForIgnored(String key) {
    return Optional.of(
            "if it counts, put it in max_kw, min_kw, base_kw (negative for solar) or fee_per_mwh")
        .filter(cure -> key.matches(".*(kw|mw|kva).*"));
  }

  boolean hasDemandCharge() {
    return hasDemandCharge;
  }

  Broadcast<GridTree> tree() {
    return tree;
  }

  /**
   * Lays the rows over the horizon's slots.
   *
   * @param markets the tariff of a series
   */
  GridNodes nodes(
      Period period,
      BillingPeriods periods,
      ZoneId zone,
      Tariff ofRun,
      java.util.function.Function<String, Tariff> markets,
      Listener listener) {
    Map<String, Tariff> tariffs = new HashMap<>(Map.of("", ofRun));
    series.forEach(
        (name, node) -> {
          try {
            tariffs.put(name, markets.apply(name));
          } catch (InvalidInputException e) {
            Fault named =
                cell(
                    node,
                    site ->
                        site.cells(SiteTerms.SERIES)
                            .filter(each -> each.value().equals(name))
                            .findFirst()
                            .orElseThrow());
            throw new InvalidInputException(
                named
                    .with("name a series of the prices as for --price-column: " + e.getMessage())
                    .toString(),
                e);
          }
        });
    NodeReader reader = new NodeReader(table, period, periods, zone, tariffs);
    Broadcast<GridTree> sent = tree;
    Shards<NodeReader.Part> parts = rows.map(part -> reader.read(part, sent.value())).cached();
    try {
      GridFindings findings = new GridFindings();
      parts.collect(NodeReader.Part::findings).forEach(findings::addAll);
      findings.report(table, listener);
      return new GridNodes(
          tree,
          parts.map(NodeReader.Part::nodes),
          findings.prices,
          anySite,
          hasDemandCharge,
          parts::close);
    } catch (RuntimeException e) {
      parts.close();
      throw e;
    }
  }
}
