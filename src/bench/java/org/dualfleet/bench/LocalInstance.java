package org.dualfleet.bench;

import java.time.Instant;
import java.util.ArrayList;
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
import org.dualfleet.api.Method;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.block.Member;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.Component;
import org.dualfleet.ev.plan.ComponentPlan;
import org.dualfleet.ev.plan.Planning;
import org.dualfleet.io.generate.Scenario;
import org.dualfleet.io.generate.Table;

/** An instance that {@code generate} would write, as a {@link Component} that plans itself. */
record LocalInstance(List<Itinerary> stays, Horizon horizon, Tariff tariff, List<Node> nodes) {
  private static final double SMOOTH_TROUGH_SLOT = 15.3;

  static LocalInstance of(Scenario scenario) {
    List<Row> prices = rows(scenario.prices());
    long start = prices.get(0).<Long>getAs("start");
    int minutes = (int) (prices.get(1).<Long>getAs("start") - start) / 60;
    Horizon horizon = new Horizon(Instant.ofEpochSecond(start), minutes, prices.size());
    List<Node> grid = nodes(rows(scenario.grid()), horizon.slots());
    Map<String, Integer> numbers =
        grid.stream().collect(Collectors.toMap(Node::name, Node::number));
    return new LocalInstance(
        rows(scenario.fleet()).stream()
            .map(row -> stay(row, horizon, numbers.getOrDefault(cell(row, "node", ""), 0)))
            .collect(Collectors.groupingBy(Stay::id, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Itinerary::new)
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
        stays,
        horizon,
        new Tariff(buy, Arrays.stream(buy).map(price -> 1.1 * price).toArray()),
        nodes);
  }

  /** With this much for the fleet at every node, in both directions. */
  LocalInstance under(double limitKw) {
    List<Node> flat =
        nodes.stream()
            .map(
                node ->
                    new Node(
                        node.number(),
                        node.parent(),
                        node.name(),
                        Arrays.stream(node.baseKw()).map(kw -> kw + limitKw).toArray(),
                        Arrays.stream(node.baseKw()).map(kw -> kw - limitKw).toArray(),
                        node.baseKw(),
                        null))
            .toList();
    return new LocalInstance(stays, horizon, tariff, flat);
  }

  List<Member> members() {
    return stays.stream().flatMap(each -> Member.of(each, horizon).stream()).toList();
  }

  /** With a share of the room in reserve. */
  ComponentPlan plan(Method method, double reserve) {
    return new Component(horizon, tariff, Grid.of(horizon.slots(), nodes.stream()), stays, reserve)
        .plan(SolverOptions.defaults().withMethod(method));
  }

  Solution auto() {
    return plan(Method.AUTO, 0).solved().solution();
  }

  Planning.Solved contraction() {
    return plan(Method.CONTRACTION, 0).solved();
  }

  /**
   * The first node is the root, and the others hang on it. A node's last row holds from then on.
   */
  private static List<Node> nodes(List<Row> rows, int slots) {
    Map<String, List<Row>> byNode =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.<String>getAs("node"), TreeMap::new, Collectors.toList()));
    String root = rows.get(0).getAs("node");
    String[] names =
        Stream.concat(Stream.of(root), byNode.keySet().stream()).distinct().toArray(String[]::new);
    List<Node> nodes = new ArrayList<>();
    for (String name : names) {
      List<Row> own = byNode.get(name);
      List<Row> bySlot =
          IntStream.range(0, slots)
              .mapToObj(slot -> own.get(Math.min(slot, own.size() - 1)))
              .toList();
      nodes.add(
          new Node(
              nodes.size(),
              nodes.isEmpty() ? Node.NO_PARENT : 0,
              name,
              column(bySlot, "max_kw"),
              bySlot.stream()
                  .mapToDouble(row -> cell(row, "min_kw", Double.NEGATIVE_INFINITY))
                  .toArray(),
              column(bySlot, "base_kw"),
              null));
    }
    return nodes;
  }

  private static Stay stay(Row row, Horizon horizon, int node) {
    return new Stay(
        row.getAs("vehicle_id"),
        node,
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
