package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dualfleet.api.Round;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.problem.Sharding;
import org.dualfleet.core.round.Solution;
import org.dualfleet.core.round.Termination;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Layout;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoOnFleetsTest {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults();

  /** What whole chargers can cost on a row of few. The benchmark has the figures. */
  private static final double COARSE_GAP = 0.03;

  private static Solution solve(TestFleet.Bench bench, SolverOptions options) {
    Solution solution = Auto.solve(bench.engine(), bench.fleet().problem(), options);
    assertThat(bench.worstExcessKw()).isLessThan(2e-9);
    double bills = bench.outcomes().stream().mapToDouble(Outcome::cost).sum();
    assertThat(solution.cost() - solution.penalty()).isCloseTo(bills, within(1e-6));
    return solution;
  }

  @ParameterizedTest(name = "{0} vehicles, V2G {1}")
  @CsvSource({"200,false", "6000,false", "1000,true", "6000,true"})
  void reachesALooseGapOnThePapersFleets(int vehicles, boolean v2g) {
    for (int seed = 1; seed <= 3; seed++) {
      Solution solution =
          solve(TestFleet.paper(vehicles, v2g, seed).bench(), DEFAULTS.withGap(3e-3));

      assertThat(solution.termination()).isEqualTo(Termination.GAP);
      assertThat(solution.penalty()).isZero();
    }
  }

  @ParameterizedTest(name = "blocks of {0}")
  @ValueSource(ints = {4096, 100})
  void servesAllOnBindingFeeders(int blockSize) {
    Solution solution =
        solve(TestFleet.feeders(6, 2.2, 0.3, 1).inBlocksOf(blockSize).bench(), DEFAULTS);

    assertThat(solution.gap()).isLessThan(COARSE_GAP);
    assertThat(solution.penalty()).isZero();
  }

  @Test
  void splitsANodeThatHoldsMostOfTheFleet() {
    int[] parents = {Node.NO_PARENT, 0, 1, 2, 1, 0};
    TestFleet.Bench bench =
        TestFleet.tree(parents, new long[] {20, 0, 30, 1500, 50, 50}, 24, 2.2, 0.1, 1)
            .inBlocksOf(400)
            .bench();

    Solution solution = solve(bench, DEFAULTS);

    assertThat(bench.blocks()).hasSizeGreaterThan(4).allMatch(block -> block.size() < 450);
    assertThat(solution.gap()).isLessThan(COARSE_GAP);
  }

  @Test
  void followsAChainOfNodes() {
    int[] parents = IntStream.range(-1, 29).toArray();
    long[] cars = LongStream.generate(() -> 4).limit(30).toArray();

    assertThat(
            solve(TestFleet.tree(parents, cars, 16, 4, 0, 1).inBlocksOf(200).bench(), DEFAULTS)
                .gap())
        .isLessThan(COARSE_GAP);
  }

  @ParameterizedTest(name = "{0} rounds")
  @ValueSource(ints = {1, 2, 3, 4, 6, 9})
  void anyBudgetOfRoundsEndsWithinTheLimits(int rounds) {
    for (TestFleet fleet :
        List.of(TestFleet.paper(400, true, 1), TestFleet.feeders(4, 2.2, 0.3, 1))) {
      Solution solution = solve(fleet.inBlocksOf(100).bench(), DEFAULTS.withMaxRounds(rounds));

      assertThat(solution.rounds()).hasSizeLessThanOrEqualTo(rounds);
      assertThat(solution.termination()).isEqualTo(Termination.MAX_ROUNDS);
      assertThat(solution.certificate().bound()).isFinite();
    }
  }

  @Test
  void needsNoTuningWhenPricesAreRescaled() {
    TestFleet fleet = TestFleet.paper(300, false, 1);
    Solution plain = solve(fleet.bench(), DEFAULTS);
    Solution scaled = solve(fleet.withPricesTimes(1024).bench(), DEFAULTS);

    assertThat(scaled.cost()).isEqualTo(1024 * plain.cost());
    assertThat(scaled.rounds()).hasSameSizeAs(plain.rounds());
  }

  @Test
  void blocksHandOnTheirScrapsOfRoomToChargeEarly() {
    TestFleet alike =
        TestFleet.paper(600, false, 1)
            .withPricesTimes(0)
            .inBlocksOf(150)
            .withStays(
                stay ->
                    new Stay(
                        stay.id(),
                        0,
                        0,
                        stay.departure(),
                        9,
                        Double.NaN,
                        0,
                        60,
                        0,
                        15,
                        0,
                        1,
                        1,
                        0,
                        0,
                        0,
                        Double.NaN,
                        Double.NaN,
                        Outlet.UNKNOWN,
                        null));
    TestFleet.Bench bench = alike.bench();

    solve(bench, DEFAULTS);

    // In the last five slots the cars that are left already charge, and cannot take more.
    assertThat(Arrays.copyOf(bench.loadKw(), 10)).containsOnly(1800);
  }

  @ParameterizedTest(name = "on feeders {0}")
  @ValueSource(booleans = {true, false})
  void aWarmStartSavesRoundsAndKeepsMorePlansThanAColdOne(boolean feeders) {
    TestFleet before =
        feeders ? TestFleet.feeders(8, 2.2, 0.3, 1) : TestFleet.paper(10_000, false, 1);
    TestFleet other =
        feeders ? TestFleet.feeders(8, 2.2, 0.3, 2) : TestFleet.paper(10_000, false, 2);
    TestFleet.Bench first = before.onTheDriver().bench();
    double[] prices = solve(first, DEFAULTS).certificate().prices();
    Map<String, byte[]> earlier = plans(first);
    earlier.keySet().removeIf(id -> number(id) % 20 == 0);
    TestFleet now =
        before.withStays(
            stay -> earlier.containsKey(stay.id()) ? stay : other.stays().get(number(stay.id())));
    TestFleet.Bench warm =
        now.withStays(
                stay ->
                    earlier.containsKey(stay.id())
                        ? stay.continued(
                            stay.initialKwh(), new Stay.History(0, 0, earlier.get(stay.id())))
                        : stay)
            .onTheDriver()
            .bench();

    TestFleet.Bench afresh = now.bench();
    Solution cold = solve(afresh, DEFAULTS);
    Solution resumed = Auto.resume(warm.engine(), warm.fleet().problem(), DEFAULTS, prices);

    assertThat(warm.worstExcessKw()).isLessThan(2e-9);
    assertThat(resumed.rounds().size()).isLessThan(cold.rounds().size());
    assertThat(resumed.gap()).isLessThan(Math.max(1.5 * cold.gap(), 1e-4));
    assertThat(kept(earlier, plans(warm))).isGreaterThan(kept(earlier, plans(afresh)));
  }

  private static long kept(Map<String, byte[]> earlier, Map<String, byte[]> later) {
    return earlier.keySet().stream()
        .filter(id -> Arrays.equals(earlier.get(id), later.get(id)))
        .count();
  }

  @ParameterizedTest(name = "{0} cars")
  @ValueSource(ints = {1, 3, 40})
  void anEarlierPlanNeverOutweighsMoney(int cars) {
    Horizon horizon = new Horizon(Instant.EPOCH, 60, 4);
    Stay.History everySlot = new Stay.History(0, 0, new byte[] {1, 1, 1, 1});
    List<Stay> stays =
        IntStream.range(0, cars)
            .mapToObj(
                i ->
                    new StayBuilder("ev" + i, horizon)
                        .battery(20, i % 2 == 0 ? 15 : 30, 99)
                        .build())
            .map(stay -> stay.continued(stay.initialKwh(), everySlot))
            .toList();
    TestFleet fleet =
        TestFleet.site(stays, horizon, new double[] {100, 99, 101, 102}, 10.0 * cars - 1);

    Solution solution =
        Auto.resume(fleet.bench().engine(), fleet.problem(), DEFAULTS, new double[0]);

    assertThat(solution.cost()).isCloseTo(cars / 2 * 0.99, within(1e-9));
  }

  @Test
  void aFullBatteryDoesNotHoldUpALowerLimit() {
    Horizon horizon = new Horizon(Instant.EPOCH, 60, 4);
    Stay car = new StayBuilder("car", horizon).battery(0, 20, 20).build();
    TestFleet fleet = TestFleet.site(List.of(car), horizon, new double[] {10, 10, 100, 100}, 50);
    fleet.grid().minKw()[3] = 5;
    TestFleet.Bench bench = fleet.bench();

    Auto.solve(bench.engine(), fleet.problem(), DEFAULTS);

    assertThat(bench.outcomes().get(0).runs())
        .contains(new Outcome.Run(3 * 3600, 4 * 3600, 10, 10));
  }

  @Test
  void aTimeLimitThatHasPassedStillLeavesPlansWithinTheLimits() {
    for (TestFleet fleet :
        List.of(TestFleet.paper(400, true, 1), TestFleet.feeders(4, 2.2, 0.3, 1))) {
      Solution solution =
          solve(fleet.inBlocksOf(100).bench(), DEFAULTS.withTimeLimit(Duration.ofNanos(1)));

      assertThat(solution.termination()).isEqualTo(Termination.TIME_LIMIT);
      assertThat(solution.rounds()).extracting(Round::phase).containsExactly("place");
    }
  }

  @Test
  void underATimeLimitThoseWhomThePlacementLeavesShortAreRescuedFirst() {
    SolverOptions timed = DEFAULTS.withTimeLimit(Duration.ofHours(1)).withMaxRounds(4);

    List<Round> rounds = solve(TestFleet.feeders(4, 2.2, 0.3, 1).bench(), timed).rounds();

    assertThat(rounds).extracting(Round::phase).startsWith("place", "repair");
    assertThat(rounds.get(1).bestCost()).isLessThan(rounds.get(0).bestCost());
  }

  @Test
  void manyFeedersMakeManyBlocks() {
    int[] parents =
        IntStream.rangeClosed(0, 4000).map(node -> node == 0 ? Node.NO_PARENT : 0).toArray();
    long[] cars = IntStream.of(parents).mapToLong(parent -> parent == 0 ? 50 : 0).toArray();

    assertThat(new Layout(parents, cars, 64, Sharding.blockSize(200_000)).blocks())
        .isGreaterThanOrEqualTo(48);
  }

  @Test
  void theHistoryNeverLosesGround() {
    List<Round> rounds = solve(TestFleet.paper(200, true, 3).bench(), DEFAULTS).rounds();

    assertThat(rounds.stream().mapToDouble(Round::lowerBound).filter(Double::isFinite).toArray())
        .isNotEmpty()
        .isSorted();
    assertThat(
            rounds.stream()
                .mapToDouble(round -> -round.bestCost())
                .filter(Double::isFinite)
                .toArray())
        .isNotEmpty()
        .isSorted();
  }

  private static int number(String id) {
    return Integer.parseInt(id.substring(2));
  }

  private static Map<String, byte[]> plans(TestFleet.Bench bench) {
    return bench.outcomes().stream()
        .collect(
            Collectors.toMap(
                outcome -> outcome.member().id(),
                outcome -> {
                  byte[] plan = new byte[bench.fleet().horizon().slots()];
                  double[] kw = outcome.setPointsKw();
                  for (int slot = 0; slot < kw.length; slot++) {
                    plan[outcome.firstSlot() + slot] = (byte) Math.signum(kw[slot]);
                  }
                  return plan;
                }));
  }
}
