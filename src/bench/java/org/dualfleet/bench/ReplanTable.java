package org.dualfleet.bench;

import static org.dualfleet.bench.Markdown.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.Generator;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.io.read.FleetInputs;
import picocli.CommandLine.Option;

/**
 * A day that is planned again in every slot, with each car unknown until the slot it arrives in,
 * beside foresight and beside least-laxity-first. It uses the engine's local twin.
 */
final class ReplanTable {
  @Option(
      names = "--day",
      paramLabel = "DIR",
      description =
          "replan: fleet.csv, prices.csv and grid.csv of modulated chargers that only charge. Without it, six generated sites.")
  String day = "";

  @Option(
      names = "--reserves",
      split = ",",
      paramLabel = "SHARE",
      description = "replan: those to try.")
  List<Double> reserves = List.of(0.0, 0.3, 0.6, 0.8);

  /** What has flowed, by the stays' order. */
  private static final class Stitched {
    final double[] gainKwh;
    double meteredKwh;
    double bill;

    Stitched(int stays) {
      gainKwh = new double[stays];
    }
  }

  private record Day(List<Stay> stays, Horizon horizon, Tariff tariff, List<Node> nodes) {
    /** Adds the set-points of one slot, and how long each lasts. It refuses a broken limit. */
    void play(int slot, double[] kw, double[] hours, Stitched into) {
      double[] load = new double[nodes.size()];
      for (int i = 0; i < kw.length; i++) {
        into.gainKwh[i] += kw[i] * hours[i] * stays.get(i).chargeEfficiency();
        into.meteredKwh += kw[i] * hours[i];
        into.bill += kw[i] * hours[i] * tariff.buy()[slot] / 1000;
        for (int node = stays.get(i).node();
            node != Node.NO_PARENT;
            node = nodes.get(node).parent()) {
          load[node] += kw[i];
          if (load[node] > nodes.get(node).fleetMaxKw(slot) + 1e-6) {
            throw new IllegalStateException(
                nodes.get(node).name() + " is overloaded in slot " + slot);
          }
        }
      }
    }

    double hoursIn(int slot, Stay stay) {
      return horizon.share(slot, stay.arrival(), stay.departure()) * horizon.slotHours();
    }
  }

  String measure() {
    Day given = read();
    Markdown table =
        new Markdown("Re-planning without foresight", "plan", "delivered, kWh", "price per MWh");
    row(table, "foresight", replanned(given, 0, true));
    row(table, "least-laxity-first", leastLaxityFirst(given));
    List<Stitched> runs =
        reserves.parallelStream().map(reserve -> replanned(given, reserve, false)).toList();
    for (int k = 0; k < runs.size(); k++) {
      row(table, "re-planned, `--reserve " + reserves.get(k) + "`", runs.get(k));
    }
    return table.toString();
  }

  private static void row(Markdown table, String name, Stitched run) {
    table.row(
        name,
        number(Arrays.stream(run.gainKwh).sum(), 1),
        number(1000 * run.bill / run.meteredKwh, 2));
  }

  private Day read() {
    SparkSession spark = Benchmark.spark();
    Generator sites = Generator.of(420).withSites(6).withMinPowerKw(1.4);
    ScheduleInput input =
        day.isEmpty()
            ? ScheduleInput.of(Source.of(sites.fleet(spark)), Source.of(sites.prices(spark)))
                .withGrid(Source.of(sites.grid(spark)))
            : ScheduleInput.of(Source.at(day + "/fleet.csv"), Source.at(day + "/prices.csv"))
                .withGrid(Source.at(day + "/grid.csv"));
    try (FleetInputs read = FleetInputs.read(spark, input, new Listener() {})) {
      return new Day(
          read.itineraries().flatMap(each -> each.stays().iterator()).collect(),
          read.horizon(),
          read.tariff(),
          Grid.merge(read.horizon().slots(), read.grid().parts().collect(part -> part))
              .nodes()
              .toList());
    }
  }

  private static Stitched replanned(Day day, double reserve, boolean foresight) {
    Stitched run = new Stitched(day.stays.size());
    Map<String, List<ScheduleRow>> plans = Map.of();
    for (int slot = 0; slot < day.horizon.slots(); slot++) {
      plans = foresight && slot > 0 ? plans : plan(day, slot, run, reserve, foresight);
      double[] kw = new double[day.stays.size()];
      double[] hours = new double[kw.length];
      for (int i = 0; i < kw.length; i++) {
        for (ScheduleRow row : plans.getOrDefault(day.stays.get(i).id(), List.of())) {
          double share = day.horizon.share(slot, (long) row.start(), (long) row.end());
          kw[i] += share > 0 ? row.powerKw() : 0;
          hours[i] += share * day.horizon.slotHours();
        }
      }
      day.play(slot, kw, hours, run);
    }
    return run;
  }

  private static Map<String, List<ScheduleRow>> plan(
      Day day, int slot, Stitched past, double reserve, boolean foresight) {
    int slots = day.horizon.slots();
    Horizon rest = new Horizon(day.horizon.startOf(slot), day.horizon.slotMinutes(), slots - slot);
    List<Itinerary> known = new ArrayList<>();
    for (int i = 0; i < day.stays.size(); i++) {
      Stay stay = day.stays.get(i);
      if (foresight || day.hoursIn(slot, stay) > 0) {
        known.add(Itinerary.of(stay.continued(stay.initialKwh() + past.gainKwh[i], null)));
      }
    }
    UnaryOperator<double[]> cut = bySlot -> Arrays.copyOfRange(bySlot, slot, slots);
    List<Node> nodes =
        day.nodes.stream()
            .map(
                node ->
                    new Node(
                        node.number(),
                        node.parent(),
                        node.name(),
                        cut.apply(node.maxKw()),
                        cut.apply(node.minKw()),
                        cut.apply(node.baseKw()),
                        null))
            .toList();
    Tariff tariff = new Tariff(cut.apply(day.tariff.buy()), cut.apply(day.tariff.sell()));
    return known.isEmpty()
        ? Map.of()
        : new LocalInstance(known, rest, tariff, nodes)
            .plan(Method.AUTO, reserve)
            .schedule()
            .collect(Collectors.groupingBy(ScheduleRow::id));
  }

  /**
   * In each slot the cars with the least time to spare take what they can. It has no minimum power.
   */
  private static Stitched leastLaxityFirst(Day day) {
    Stitched run = new Stitched(day.stays.size());
    for (int slot = 0; slot < day.horizon.slots(); slot++) {
      int now = slot;
      double[] room = day.nodes.stream().mapToDouble(node -> node.fleetMaxKw(now)).toArray();
      double[] hours = day.stays.stream().mapToDouble(stay -> day.hoursIn(now, stay)).toArray();
      double[] kw = new double[hours.length];
      IntToDoubleFunction needKwh =
          i ->
              (day.stays.get(i).targetKwh() - day.stays.get(i).initialKwh() - run.gainKwh[i])
                  / day.stays.get(i).chargeEfficiency();
      Comparator<Integer> byLaxity =
          Comparator.comparingDouble(
              i ->
                  (double) day.stays.get(i).departure() / 3600
                      - needKwh.applyAsDouble(i) / day.stays.get(i).powerKw());
      for (int i :
          IntStream.range(0, kw.length)
              .filter(k -> hours[k] > 0)
              .boxed()
              .sorted(byLaxity)
              .toList()) {
        int[] path =
            IntStream.iterate(
                    day.stays.get(i).node(),
                    node -> node != Node.NO_PARENT,
                    node -> day.nodes.get(node).parent())
                .toArray();
        double most = Math.min(day.stays.get(i).powerKw(), needKwh.applyAsDouble(i) / hours[i]);
        kw[i] =
            Math.max(
                Arrays.stream(path).mapToDouble(node -> room[node]).reduce(most, Math::min), 0);
        Arrays.stream(path).forEach(node -> room[node] -= kw[i]);
      }
      day.play(slot, kw, hours, run);
    }
    return run;
  }
}
