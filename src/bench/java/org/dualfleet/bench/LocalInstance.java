package org.dualfleet.bench;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.Fleet;
import org.dualfleet.ev.block.FleetBlock;
import org.dualfleet.ev.block.FleetPlans;
import org.dualfleet.ev.block.GridProblem;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.block.Outcome;
import org.dualfleet.ev.block.PlannedBlock;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.io.generate.Scenario;
import org.dualfleet.io.generate.Table;

/**
 * An instance that {@code generate} would write, solved on one thread by the engine's local twin.
 * The blocks and rounds are those of {@code schedule}, without a Spark job for each round.
 */
record LocalInstance(List<Member> members, Horizon horizon, Tariff tariff, Grid grid) {
  private static final double SMOOTH_TROUGH_SLOT = 15.3;

  static LocalInstance of(Scenario scenario) {
    List<Row> prices = rows(scenario.prices());
    long start = prices.get(0).<Long>getAs("start");
    int minutes = (int) (prices.get(1).<Long>getAs("start") - start) / 60;
    Horizon horizon = new Horizon(Instant.ofEpochSecond(start), minutes, prices.size());
    Grid grid = grid(rows(scenario.grid()), horizon.slots());
    return new LocalInstance(
        rows(scenario.fleet()).stream()
            .map(row -> stay(row, horizon, grid))
            .collect(Collectors.groupingBy(Stay::id, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .flatMap(stays -> Member.of(new Itinerary(stays), horizon).stream())
            .toList(),
        horizon,
        new Tariff(column(prices, "price"), column(prices, "sell_price")),
        grid);
  }

  /**
   * The paper's range of prices as a curve: from 35 down to 19 after five hours, and partly back.
   */
  LocalInstance atSmoothPrices() {
    double[] buy =
        IntStream.range(0, horizon.slots())
            .mapToDouble(slot -> 27 + 8 * Math.cos(Math.PI * slot / SMOOTH_TROUGH_SLOT))
            .toArray();
    return new LocalInstance(
        members,
        horizon,
        new Tariff(buy, Arrays.stream(buy).map(price -> 1.1 * price).toArray()),
        grid);
  }

  /** With this much for the fleet at every node, in both directions. */
  LocalInstance under(double limitKw) {
    double[] base = grid.baseKw();
    Grid flat =
        new Grid(
            grid.names(),
            grid.parents(),
            grid.slots(),
            Arrays.stream(base).map(kw -> kw + limitKw).toArray(),
            Arrays.stream(base).map(kw -> kw - limitKw).toArray(),
            base);
    return new LocalInstance(members, horizon, tariff, flat);
  }

  Solution auto() {
    return Auto.solve(engine(), problem(), SolverOptions.defaults());
  }

  /** The schedule of {@code auto}, with a share of the room in reserve. */
  Map<String, List<Outcome.Run>> runsById(double share) {
    List<FleetBlock> blocks = new Fleet(horizon, tariff, grid, vehiclesPerNode()).pack(members);
    LocalEngine<FleetPlans> engine = new LocalEngine<>(blocks);
    SoftLimits reserve =
        SoftLimits.of(share, Market.of(horizon, tariff, List.of()).shortfall, horizon);
    Auto.solve(
        engine,
        new GridProblem(grid, horizon, vehiclesPerNode(), reserve),
        SolverOptions.defaults());
    return IntStream.range(0, blocks.size())
        .boxed()
        .flatMap(k -> new PlannedBlock(blocks.get(k), engine.plans(k)).outcomes())
        .collect(Collectors.toMap(outcome -> outcome.member().id(), Outcome::runs));
  }

  Contraction.Result contraction() {
    return Contraction.solve(engine(), problem(), SolverOptions.defaults(), null);
  }

  private GridProblem problem() {
    return new GridProblem(grid, horizon, vehiclesPerNode(), SoftLimits.NONE);
  }

  private Engine engine() {
    return new LocalEngine<>(new Fleet(horizon, tariff, grid, vehiclesPerNode()).pack(members));
  }

  private long[] vehiclesPerNode() {
    long[] counts = new long[grid.nodes()];
    members.stream().flatMap(Member::stays).forEach(member -> counts[member.vehicle().node()]++);
    return counts;
  }

  /**
   * The first node is the root, and the others hang on it. A node's last row holds from then on.
   */
  private static Grid grid(List<Row> rows, int slots) {
    Map<String, List<Row>> byNode =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.<String>getAs("node"), TreeMap::new, Collectors.toList()));
    String root = rows.get(0).getAs("node");
    String[] names =
        Stream.concat(Stream.of(root), byNode.keySet().stream()).distinct().toArray(String[]::new);
    List<Row> bySlot =
        Arrays.stream(names)
            .map(byNode::get)
            .flatMap(
                own ->
                    IntStream.range(0, slots)
                        .mapToObj(slot -> own.get(Math.min(slot, own.size() - 1))))
            .toList();
    int[] parents = new int[names.length];
    parents[0] = Grid.NO_PARENT;
    return new Grid(
        names,
        parents,
        slots,
        column(bySlot, "max_kw"),
        bySlot.stream().mapToDouble(row -> cell(row, "min_kw", Double.NEGATIVE_INFINITY)).toArray(),
        column(bySlot, "base_kw"));
  }

  private static Stay stay(Row row, Horizon horizon, Grid grid) {
    String node = cell(row, "node", grid.names()[0]);
    return new Stay(
        row.getAs("vehicle_id"),
        Math.max(Arrays.binarySearch(grid.names(), 1, grid.nodes(), node), 0),
        cell(row, "arrival", horizon.epochSecondOf(0)),
        cell(row, "departure", horizon.epochSecondOf(horizon.slots())),
        row.<Double>getAs("power_kw"),
        cell(row, "min_power_kw", Double.NaN),
        row.<Double>getAs("discharge_kw"),
        row.<Double>getAs("capacity_kwh"),
        cell(row, "initial_kwh", Double.NaN),
        Math.max(
            cell(row, "target_kwh", 0.0),
            cell(row, "min_kwh", 0.0) + cell(row, "trip_kwh", Double.NEGATIVE_INFINITY)),
        row.<Double>getAs("min_kwh"),
        row.<Double>getAs("charge_efficiency"),
        row.<Double>getAs("discharge_efficiency"),
        /* minRunMinutes= */ 0,
        /* maxStarts= */ 0,
        /* wearPerMwh= */ 0,
        /* measuredKwh= */ Double.NaN,
        cell(row, "trip_kwh", Double.NaN),
        Outlet.UNKNOWN,
        /* history= */ null);
  }

  private static List<Row> rows(Table table) {
    StructType schema = StructType.fromDDL(table.schema());
    return LongStream.range(0, table.rows())
        .mapToObj(table.rowAt()::row)
        .<Row>map(
            row ->
                new GenericRowWithSchema(
                    IntStream.range(0, row.size()).mapToObj(row::get).toArray(), schema))
        .toList();
  }

  private static double[] column(List<Row> rows, String name) {
    return rows.stream().mapToDouble(row -> cell(row, name, 0.0)).toArray();
  }

  private static <T> T cell(Row row, String name, T absent) {
    return row.schema().getFieldIndex(name).isEmpty() || row.getAs(name) == null
        ? absent
        : row.getAs(name);
  }
}
