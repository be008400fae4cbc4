package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.KnownNames;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.ReadOptions;
import org.dualfleet.io.read.table.Table;

/** The grid as it was read: a tree, and limits over time that wait for the horizon. */
final class GridTable {
  private static final String ONLY_NODE = "grid";

  private final String table;
  private final Map<String, NodeRows> nodes;
  private final GridTree tree;

  private GridTable(String table, Map<String, NodeRows> nodes) {
    this.table = table;
    this.nodes = nodes;
    this.tree = GridTree.of(nodes);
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
        input.peakKw());
  }

  static GridTable read(
      SparkSession spark,
      ScheduleInput input,
      ReadOptions options,
      Window window,
      Listener listener) {
    if (input.grid().isEmpty()) {
      NodeRows only = new NodeRows();
      double maxKw = input.maxKw().orElseThrow();
      double minKw = input.minKw().orElse(Double.NEGATIVE_INFINITY);
      Place place = new Place("--max-kw", 0);
      only.add(
          place, GridRows.ALWAYS, maxKw, minKw, 0, input.feePerMwh().orElse(0), window.start());
      if (siteOptions(input).values().stream().anyMatch(OptionalDouble::isPresent)) {
        siteOptions(input)
            .forEach(
                (term, value) ->
                    only.site.add(place, ONLY_NODE, term, Double.toString(value.orElse(0))));
      }
      return new GridTable("--max-kw", Map.of(ONLY_NODE, only));
    }
    Table table =
        Table.open(spark, "grid", input.grid().get(), options, KnownNames.of(GridRows.NAMES));
    GridRows.Columns columns = GridRows.Columns.of(table.header());
    table.header().warnOfIgnored(columns.all(), GridTable::cureForIgnored, listener);
    GridRows rows = new GridRows(columns, window);
    table.read(columns.all(), () -> new GridRows(columns, window), listener).forEach(rows::addAll);
    String name = table.header().table();
    if (!rows.faults.isEmpty()) {
      throw new InvalidInputException("the grid has " + rows.faults.list());
    }
    if (rows.nodes.isEmpty()) {
      throw new InvalidInputException(name + " has no rows; give one for each node");
    }
    return new GridTable(name, rows.nodes);
  }

  /** A column of power or energy is a load, a limit or a fee, and a schedule depends on it. */
  private static Optional<String> cureForIgnored(String key) {
    return Optional.of(
            "if it counts, put it in max_kw, min_kw, base_kw (negative for solar) or fee_per_mwh")
        .filter(cure -> key.matches(".*(kw|mw|kva).*"));
  }

  GridTree tree() {
    return tree;
  }

  void checkSize(Horizon horizon) {
    long rows = (long) nodes.size() * horizon.slots();
    if (rows > Grid.MAX_ROWS) {
      throw new InvalidInputException(
          ("%s has %d nodes, which in %d slots make %d limits, and the most is %d; shorten the"
                  + " horizon, give a larger --slot-minutes, or plan parts of the grid apart")
              .formatted(table, nodes.size(), horizon.slots(), rows, Grid.MAX_ROWS));
    }
  }

  Grid grid(Period period, ZoneId zone, SiteReader sites, Listener listener) {
    checkSize(period.horizon());
    int slots = period.horizon().slots();
    int rows = nodes.size() * slots;
    Grid grid =
        new Grid(
            tree.names(),
            tree.parents(),
            slots,
            new double[rows],
            new double[rows],
            new double[rows]);
    Faults withoutFee = new Faults();
    for (int node = 0; node < grid.nodes(); node++) {
      fill(grid, node, period, zone, sites, withoutFee);
    }
    if (!withoutFee.isEmpty()) {
      listener.warning(withoutFee.brief());
    }
    int[] overloaded =
        IntStream.range(0, rows).filter(row -> grid.baseKw()[row] > grid.maxKw()[row]).toArray();
    if (overloaded.length > 0) {
      int row = overloaded[0];
      listener.warning(
          "%s, node %s: base_kw is %s at %s, above max_kw, %s%s; the fleet gets no net power there"
              .formatted(
                  table,
                  Fault.quote(grid.names()[row / slots]),
                  grid.baseKw()[row],
                  Window.show(period.startOf(row % slots), zone),
                  grid.maxKw()[row],
                  overloaded.length > 1 ? " (and " + (overloaded.length - 1) + " more)" : ""));
    }
    warnOfSmallFees(sites.sites(), listener);
    return grid.withSites(sites.sites());
  }

  private void warnOfSmallFees(List<Site> sites, Listener listener) {
    double dearest =
        sites.stream().flatMapToDouble(site -> Arrays.stream(site.feePerMwh())).max().orElse(0);
    if (dearest > 0 && dearest < 1) {
      listener.warning(
          "%s: fee_per_mwh is at most %s, which looks like a fee per kWh; if so, multiply it by 1000"
              .formatted(table, (float) dearest));
    }
  }

  private void fill(
      Grid grid, int node, Period period, ZoneId zone, SiteReader sites, Faults withoutFee) {
    String name = grid.names()[node];
    NodeRows rows = Objects.requireNonNull(nodes.get(name));
    long[] starts = rows.starts();
    int[] order =
        IntStream.range(0, starts.length)
            .boxed()
            .sorted(Comparator.comparingLong(row -> starts[row]))
            .mapToInt(row -> row)
            .toArray();
    Window needed = period.needed();
    if (order.length == 0 || starts[order[0]] > needed.start()) {
      throw new InvalidInputException(
          "%s, node %s: no row holds at the horizon's start, %s; add one, or move --start"
              .formatted(table, Fault.quote(name), Window.show(needed.start(), zone)));
    }
    Window horizon = period.window();
    SlotMeans fee = new SlotMeans(period);
    SlotMeans base = new SlotMeans(period);
    int filled = -1;
    int next = 0;
    while (next < order.length) {
      int row = order[next];
      int clash = -1;
      for (; next < order.length && starts[order[next]] == starts[row]; next++) {
        clash = rows.sameLimits(row, order[next]) ? clash : order[next];
      }
      long until = next < order.length ? starts[order[next]] : Window.NO_END;
      if (horizon.overlaps(starts[row], until)) {
        if (clash >= 0) {
          throw clash(name, rows.place(clash), starts[row], zone);
        }
        for (int slot = period.slotAt(starts[row]); slot <= period.slotAt(until - 1); slot++) {
          apply(grid, grid.row(node, slot), rows, row, slot > filled);
          filled = slot;
        }
        boolean empty = Double.isNaN(rows.fee(row));
        fee.add(starts[row], until, empty ? 0 : rows.fee(row));
        base.add(starts[row], until, rows.baseKw(row));
        if (empty && rows.site.cell(SiteTerms.FEE).isPresent()) {
          withoutFee.add(
              new Fault(
                  rows.place(row),
                  "node " + Fault.quote(name),
                  SiteTerms.FEE,
                  "",
                  "it is taken as 0, though other rows have one"));
        }
      }
    }
    sites.add(grid, node, rows.site, fee.means, base.means);
  }

  /** Limits are hard, so a slot that several rows share gets the least room that any leaves. */
  private static void apply(Grid grid, int at, NodeRows rows, int row, boolean first) {
    double maxKw = rows.maxKw(row);
    double minKw = rows.minKw(row);
    double baseKw = rows.baseKw(row);
    if (!first) {
      double leastKw = Math.max(grid.fleetMinKw(at), minKw - baseKw);
      double roomKw = Math.min(grid.maxKw()[at] - grid.baseKw()[at], maxKw - baseKw);
      boolean onlyExports = minKw <= 0 && grid.minKw()[at] <= 0;
      if (grid.maxKw()[at] - grid.baseKw()[at] <= maxKw - baseKw) {
        maxKw = grid.maxKw()[at];
        baseKw = grid.baseKw()[at];
      }
      minKw = baseKw + leastKw;
      if (onlyExports && leastKw > 0 && minKw > 0) {
        // An export limit must not turn into a demand for load, which would be hard.
        baseKw = -leastKw;
        maxKw = baseKw + roomKw;
        minKw = 0;
      }
    }
    grid.maxKw()[at] = maxKw;
    grid.minKw()[at] = minKw;
    grid.baseKw()[at] = baseKw;
  }

  private static InvalidInputException clash(String node, Place place, long start, ZoneId zone) {
    String when = start == Window.NO_START ? "with no start" : "for " + Window.show(start, zone);
    return new InvalidInputException(
        "%s, node %s: another row %s has other limits; keep one, or give each its own start"
            .formatted(place, Fault.quote(node), when));
  }
}
