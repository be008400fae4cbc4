package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.testing.DenseGrid;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;

/** Fleets whose values sit on their bounds: full batteries, trips of 0, slots with no room. */
class EdgeCasesTest {
  private static final int SLOTS = 8;
  private static final Horizon HORIZON = new Horizon(Instant.EPOCH, 30, SLOTS);
  private static final double[] FLAT = {100, 100, 100, 100, 100, 100, 100, 100};

  private static Solution solve(TestFleet fleet) {
    return Auto.solve(fleet.bench().engine(), fleet.problem(), SolverOptions.defaults());
  }

  private static StayBuilder bus(long arrival, long departure) {
    return new StayBuilder("bus", HORIZON).between(arrival, departure).modulated(0);
  }

  @Test
  void aFullBatteryMayMakeATripOfNothing() {
    List<Stay> stays =
        List.of(
            bus(0, 3600).battery(40, 0, 40).trip(0).build(),
            bus(7200, 9000).battery(0, 20, 40).build());

    assertThat(solve(TestFleet.site(stays, HORIZON, FLAT, 50)).cost()).isZero();
  }

  @Test
  void twoStaysInOneSlotShareItsRoom() {
    List<Stay> stays =
        List.of(
            bus(0, 800).battery(0, 5, 40).trip(5).build(),
            bus(1000, 1800).battery(0, 30, 40).build());

    Solution solution = solve(TestFleet.site(stays, HORIZON, FLAT, 18));

    assertThat(solution.penalty()).isPositive();
    assertThat(solution.certificate().bound()).isGreaterThan(solution.cost() - solution.penalty());
  }

  @Test
  void aNodeAtWhichNoVehicleBeginsItsDayLeavesABlockEmpty() {
    List<Stay> stays =
        List.of(
            bus(0, 3600).node(1).battery(0, 5, 40).trip(5).build(),
            bus(7200, 9000).node(2).battery(0, 4, 40).build());
    TestFleet tree =
        TestFleet.tree(new int[] {Node.NO_PARENT, 0, 0}, new long[] {0, 1, 1}, SLOTS, 20, 0, 1);
    TestFleet fleet = new TestFleet(stays, HORIZON, new Tariff(FLAT, FLAT), tree.grid(), 1);

    assertThat(fleet.bench().blocks()).anyMatch(block -> block.size() == 0);
    assertThat(solve(fleet).cost()).isCloseTo(0.9, within(1e-6));
  }

  @Test
  void everyFleetGetsAScheduleWithinItsLimitsAndBatteries() {
    for (int seed = 0; seed < 20; seed++) {
      TestFleet fleet = draw(new SplittableRandom(seed));
      TestFleet.Bench bench = fleet.bench();

      Solution solution =
          Auto.solve(bench.engine(), fleet.problem(), SolverOptions.defaults().withMaxRounds(12));

      assertThat(bench.worstExcessKw()).as("seed %d", seed).isLessThan(1e-6);
      assertThat(solution.certificate().bound())
          .as("seed %d", seed)
          .isLessThan(solution.cost() + 1e-6);
      assertThat(bench.outcomes())
          .as("seed %d", seed)
          .allSatisfy(
              stay ->
                  assertThat(stay.finalKwh())
                      .isBetween(-1e-6, stay.member().vehicle().capacityKwh() + 1e-6));
    }
  }

  private static TestFleet draw(SplittableRandom random) {
    List<Stay> stays = new ArrayList<>();
    IntStream.range(0, 4).forEach(bus -> stays.addAll(itinerary("bus" + bus, random)));
    double[] buy = random.doubles(SLOTS, -40, 150).toArray();
    DenseGrid grid =
        new DenseGrid(
            new String[] {"depot", "yard"},
            new int[] {Node.NO_PARENT, 0},
            SLOTS,
            IntStream.range(0, 2 * SLOTS)
                .mapToDouble(row -> any(random, 0, 3, 11, 20, 50))
                .toArray(),
            IntStream.range(0, 2 * SLOTS).mapToDouble(row -> any(random, 0, -11, -99)).toArray(),
            new double[2 * SLOTS]);
    Tariff tariff = new Tariff(buy, Arrays.stream(buy).map(price -> price - 5).toArray());
    TestFleet fleet = new TestFleet(stays, HORIZON, tariff, grid, stays.size());
    return random.nextBoolean() ? fleet : fleet.withSites(1, 5, random.nextLong(), 1);
  }

  private static List<Stay> itinerary(String id, SplittableRandom random) {
    long[] times =
        IntStream.range(0, 2 * random.nextInt(1, 5))
            .mapToLong(
                k ->
                    random.nextBoolean()
                        ? 1800L * random.nextInt(SLOTS + 1)
                        : random.nextInt(1800 * SLOTS))
            .distinct()
            .sorted()
            .toArray();
    double capacity = any(random, 7.3, 20);
    double min = any(random, 0, 3, capacity);
    List<Stay> stays = new ArrayList<>();
    for (int k = 0; k + 1 < times.length; k += 2) {
      double power = any(random, 3.7, 11, 50);
      double trip = any(random, 0, 0.1, 2, capacity - min, capacity + 5);
      stays.add(
          new StayBuilder(id, HORIZON)
              .node(random.nextInt(2))
              .between(times[k], times[k + 1])
              .power(power, any(random, 0.9, 1))
              .modulated(any(random, 0, 1.4, power))
              .battery(
                  any(random, 0, min, 5, capacity),
                  Math.max(any(random, 0, 0, 6, capacity, capacity + 2), min + trip),
                  capacity)
              .v2g(any(random, 0, 1, power), min, any(random, 0, 10))
              .rules((int) any(random, 0, 0, 20, 60), (int) any(random, 0, 0, 1, 2))
              .trip(trip)
              .build());
    }
    return stays;
  }

  private static double any(SplittableRandom random, double... values) {
    return values[random.nextInt(values.length)];
  }
}
