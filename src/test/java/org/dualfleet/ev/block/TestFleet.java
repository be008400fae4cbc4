package org.dualfleet.ev.block;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.Method;
import org.dualfleet.core.problem.Sharding;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Peak;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.SoftLimits;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Trees;
import org.dualfleet.ev.solver.Market;
import org.dualfleet.testing.DenseGrid;

/**
 * A seeded instance in memory, for tests of the solver that need no tables.
 *
 * @param central whether the driver holds every node, so that blocks have no rows of their own
 */
public record TestFleet(
    List<Stay> stays,
    Horizon horizon,
    Tariff tariff,
    DenseGrid grid,
    int blockSize,
    boolean central) {
  public TestFleet(
      List<Stay> stays, Horizon horizon, Tariff tariff, DenseGrid grid, int blockSize) {
    this(stays, horizon, tariff, grid, blockSize, false);
  }

  public TestFleet onTheDriver() {
    return new TestFleet(stays, horizon, tariff, grid, blockSize, true);
  }

  /** The paper's parameter table, with independent prices. */
  public static TestFleet paper(int vehicles, boolean v2g, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Horizon horizon = new Horizon(Instant.EPOCH, 20, 24);
    Tariff tariff = tariff(random.doubles(24, 19, 35).toArray(), 1.1);
    List<Stay> stays = new ArrayList<>();
    for (int i = 0; i < vehicles; i++) {
      double power = random.nextDouble(3, 5);
      double capacity = random.nextDouble(8, 16);
      double loss = random.nextDouble(0.015, 0.075);
      stays.add(
          new Stay(
              "ev" + i,
              0,
              0,
              horizon.epochSecondOf(24),
              power,
              Double.NaN,
              v2g ? power : 0,
              capacity,
              capacity * random.nextDouble(0.2, 0.5),
              capacity * random.nextDouble(0.55, 0.8),
              1,
              1 - loss,
              1 / (1 + loss),
              0,
              0,
              0,
              Double.NaN,
              Double.NaN,
              Outlet.UNKNOWN,
              null));
    }
    DenseGrid grid =
        grid(new int[] {Node.NO_PARENT}, 24, row -> 3.0 * vehicles, row -> -3.0 * vehicles);
    return new TestFleet(stays, horizon, tariff, grid, Sharding.blockSize(vehicles));
  }

  /**
   * Cars of three powers that come and go on any tree. Each node may draw {@code kwEach} for every
   * car below it, give or take a fifth in each slot.
   */
  public static TestFleet tree(
      int[] parents, long[] cars, int slots, double kwEach, double v2gShare, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Horizon horizon = new Horizon(Instant.EPOCH, 15, slots);
    double[] prices =
        IntStream.range(0, slots)
            .mapToDouble(slot -> 100 + 40 * Math.cos(5.0 * slot / slots) + random.nextDouble(-9, 9))
            .toArray();
    List<Stay> stays = new ArrayList<>();
    for (int node = 0; node < parents.length; node++) {
      for (int k = 0; k < cars[node]; k++) {
        double power = new double[] {3.7, 7.4, 11}[random.nextInt(3)];
        double need = power * slots / 4 * random.nextDouble(0.05, 0.3);
        double spare = random.nextBoolean() ? 0 : 10;
        stays.add(
            new Stay(
                "ev" + stays.size(),
                node,
                horizon.epochSecondOf(random.nextInt(slots / 3)),
                horizon.epochSecondOf(slots - random.nextInt(slots / 4)),
                power,
                Double.NaN,
                random.nextDouble() < v2gShare ? power : 0,
                12 + need + spare,
                12,
                12 + need,
                6,
                0.93,
                0.93,
                0,
                0,
                0,
                Double.NaN,
                Double.NaN,
                Outlet.UNKNOWN,
                null));
      }
    }
    long[] below = Trees.sumUp(parents, cars);
    DenseGrid grid =
        grid(
            parents,
            slots,
            row -> kwEach * below[row / slots] * random.nextDouble(0.8, 1.2),
            row -> -kwEach * below[row / slots]);
    return new TestFleet(
        stays, horizon, tariff(prices, 0.95), grid, Sharding.blockSize(stays.size()));
  }

  /** A substation with feeders of 50 cars. */
  public static TestFleet feeders(int feeders, double kwEach, double v2gShare, long seed) {
    int[] parents =
        IntStream.rangeClosed(0, feeders).map(node -> node == 0 ? Node.NO_PARENT : 0).toArray();
    return tree(
        parents,
        IntStream.of(parents).mapToLong(parent -> parent == 0 ? 50 : 0).toArray(),
        32,
        kwEach,
        v2gShare,
        seed);
  }

  /** Vehicles under one upper limit. */
  public static TestFleet site(List<Stay> stays, Horizon horizon, double[] prices, double maxKw) {
    DenseGrid grid =
        grid(
            new int[] {Node.NO_PARENT},
            horizon.slots(),
            row -> maxKw,
            row -> Double.NEGATIVE_INFINITY);
    return new TestFleet(stays, horizon, tariff(prices, 1), grid, Sharding.blockSize(stays.size()));
  }

  private static Tariff tariff(double[] buy, double sellFactor) {
    return new Tariff(buy, Arrays.stream(buy).map(price -> sellFactor * price).toArray());
  }

  private static DenseGrid grid(
      int[] parents, int slots, IntToDoubleFunction max, IntToDoubleFunction min) {
    int rows = parents.length * slots;
    String[] names =
        IntStream.range(0, parents.length).mapToObj(node -> "n" + node).toArray(String[]::new);
    return new DenseGrid(
        names,
        parents,
        slots,
        IntStream.range(0, rows).mapToDouble(max).toArray(),
        IntStream.range(0, rows).mapToDouble(min).toArray(),
        new double[rows]);
  }

  public TestFleet inBlocksOf(int size) {
    return new TestFleet(stays, horizon, tariff, grid, size);
  }

  public TestFleet withStays(UnaryOperator<Stay> change) {
    return new TestFleet(stays.stream().map(change).toList(), horizon, tariff, grid, blockSize);
  }

  /** With meters at some nodes, each with a fee and a base load of up to so much either way. */
  public TestFleet withSites(double peakPrice, double baseKw, long seed, int... nodes) {
    SplittableRandom random = new SplittableRandom(seed);
    int slots = horizon.slots();
    Map<Integer, Site> sites = new TreeMap<>();
    for (int node : nodes) {
      sites.put(
          node,
          new Site(
              tariff,
              random.doubles(slots, 40, 90).toArray(),
              random.doubles(slots, -baseKw, baseKw).toArray(),
              new double[slots],
              List.of(new Peak(Peak.ONE_PERIOD, peakPrice, 0, random.nextDouble(baseKw), false)),
              new int[slots],
              0));
    }
    return new TestFleet(stays, horizon, tariff, grid.withSites(sites), blockSize);
  }

  public TestFleet withPricesTimes(double factor) {
    double[] buy = Arrays.stream(tariff.buy()).map(price -> factor * price).toArray();
    double[] sell = Arrays.stream(tariff.sell()).map(price -> factor * price).toArray();
    return new TestFleet(stays, horizon, new Tariff(buy, sell), grid, blockSize);
  }

  public List<Member> members() {
    return itineraries().stream().flatMap(each -> Member.of(each, horizon).stream()).toList();
  }

  public List<Itinerary> itineraries() {
    return stays.stream()
        .collect(Collectors.groupingBy(Stay::id, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(Itinerary::new)
        .toList();
  }

  public Fleet packing() {
    Layout layout =
        new Layout(grid.parents(), perNode(), horizon.slots(), blockSize)
            .sharing(visits(), central ? Method.CONTRACTION : Method.AUTO, horizon.slots());
    return new Fleet(
        horizon, market(), SoftLimits.NONE, layout, grid.packed().select(layout.shared()::get));
  }

  private IntStream visits() {
    Layout layout = new Layout(grid.parents(), perNode(), horizon.slots(), blockSize);
    return itineraries().stream().flatMapToInt(layout::visitsOf);
  }

  public Market market() {
    return Market.of(
        horizon,
        tariff,
        grid.packed()
            .nodes()
            .map(node -> PriceRange.of(node, horizon))
            .reduce(PriceRange.NONE, PriceRange::or));
  }

  public GridProblem problem() {
    return new GridProblem(packing());
  }

  private long[] perNode() {
    long[] counts = new long[grid.nodes()];
    stays.forEach(stay -> counts[stay.node()]++);
    return counts;
  }

  /** The blocks on an engine of their own. */
  public Bench bench() {
    Fleet packing = packing();
    List<FleetBlock> blocks = packing.pack(members(), packing.parcels(grid.packed()));
    return new Bench(this, blocks, new LocalEngine<>(blocks));
  }

  /** An engine to solve on, and what its plans come to. */
  public record Bench(TestFleet fleet, List<FleetBlock> blocks, LocalEngine<FleetPlans> engine) {
    public List<Outcome> outcomes() {
      return IntStream.range(0, blocks.size())
          .boxed()
          .flatMap(
              k ->
                  new PlannedBlock(k, blocks.get(k), engine.state(k).plans(), new double[0])
                      .outcomes())
          .toList();
    }

    /** Added up from the runs, with none of the solver's accounts. */
    public double[] loadKw() {
      DenseGrid grid = fleet.grid();
      double[] load = new double[grid.maxKw().length];
      for (Outcome outcome : outcomes()) {
        for (Outcome.Run run : outcome.runs()) {
          for (int node = outcome.member().vehicle().node();
              node >= 0;
              node = grid.parents()[node]) {
            for (int slot = 0; slot < grid.slots(); slot++) {
              load[grid.row(node, slot)] +=
                  fleet.horizon().share(slot, run.start(), run.end()) > 0 ? run.powerKw() : 0;
            }
          }
        }
      }
      return load;
    }

    public double worstExcessKw() {
      double[] load = loadKw();
      return IntStream.range(0, load.length)
          .mapToDouble(
              row ->
                  Math.max(
                      load[row] - fleet.grid().maxKw()[row], fleet.grid().minKw()[row] - load[row]))
          .max()
          .orElseThrow();
    }
  }
}
