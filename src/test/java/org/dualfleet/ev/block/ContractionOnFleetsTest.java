package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.Round;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.contraction.Contraction;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Stay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContractionOnFleetsTest {
  private static Contraction.Result solve(TestFleet fleet, SolverOptions options) {
    TestFleet.Bench bench = fleet.onTheDriver().bench();
    Contraction.Result result =
        Contraction.solve(bench.engine(), fleet.onTheDriver().problem(), options, null);
    assertThat(bench.worstExcessKw()).isLessThan(2e-9);
    assertThat(result.solution().cost() - result.solution().penalty())
        .isCloseTo(bench.outcomes().stream().mapToDouble(Outcome::cost).sum(), within(1e-9));
    return result;
  }

  private static Contraction.Result solve(TestFleet fleet) {
    Contraction.Result result = solve(fleet, SolverOptions.defaults());
    assertThat(result.solution().penalty()).isZero();
    return result;
  }

  @ParameterizedTest(name = "{0} rounds")
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 143})
  void anyBudgetOfRoundsPublishesThePlansThatItCosted(int rounds) {
    Contraction.Result result =
        solve(
            TestFleet.paper(200, false, 1).inBlocksOf(100),
            SolverOptions.defaults().withMaxRounds(rounds));

    assertThat(result.solution().rounds()).hasSizeLessThanOrEqualTo(rounds);
  }

  @Test
  void theProbeOfFeasibilityObeysBothLimits() {
    TestFleet tooTight = TestFleet.paper(40, false, 1);

    assertThat(solve(tooTight, SolverOptions.defaults().withMaxRounds(2)).solution().rounds())
        .hasSizeLessThanOrEqualTo(2);
    assertThat(
            solve(tooTight, SolverOptions.defaults().withTimeLimit(Duration.ofNanos(1)))
                .solution()
                .rounds())
        .extracting(Round::phase)
        .containsExactly("place");
  }

  private static double largestRanges(List<Stay> stays, int count) {
    return stays.stream()
        .map(stay -> stay.powerKw() + stay.dischargeKw())
        .sorted(Comparator.reverseOrder())
        .limit(count)
        .reduce(0.0, Double::sum);
  }

  @ParameterizedTest(name = "V2G {0}")
  @ValueSource(booleans = {false, true})
  void theInnerSolutionsKeepTheLimitsAndThePerformanceBound(boolean v2g) {
    TestFleet fleet = TestFleet.paper(300, v2g, 1).inBlocksOf(100);

    Contraction.Result result = solve(fleet);

    assertThat(result.rho()).isCloseTo(largestRanges(fleet.stays(), 24), within(1e-9));
    assertThat(result.repaired()).isFalse();
    assertThat(result.performanceBound())
        .isGreaterThan(result.solution().cost() - result.solution().certificate().bound());
  }

  @Test
  void theGapFallsAsTheFleetGrows() {
    double small = solve(TestFleet.paper(200, false, 1)).solution().gap();
    double large = solve(TestFleet.paper(2000, false, 1)).solution().gap();

    assertThat(large).isBetween(small / 20, small / 5);
  }

  @Test
  void needsNoTuningWhenPricesAreRescaled() {
    TestFleet fleet = TestFleet.paper(200, false, 1);

    assertThat(solve(fleet.withPricesTimes(1024)).solution().cost())
        .isEqualTo(1024 * solve(fleet).solution().cost());
  }

  @Test
  void aRootIsContractedByTheRankOfAllItsFeeders() {
    TestFleet fleet =
        TestFleet.tree(new int[] {Node.NO_PARENT, 0, 0}, new long[] {0, 300, 300}, 12, 4, 0, 1);

    assertThat(
            List.of(fleet.onTheDriver().problem().rank(0), fleet.onTheDriver().problem().rank(24)))
        .containsExactly(24, 12);
    assertThat(solve(fleet).rho()).isEqualTo(24 * 11);
  }

  @Test
  void anIterateThatBreaksALimitIsRepaired() {
    assertThat(
            solve(TestFleet.paper(200, false, 1), SolverOptions.defaults().withMaxRounds(3))
                .repaired())
        .isTrue();
  }

  @Test
  void aFeederSmallerThanRhoPointsToAuto() {
    assertThatThrownBy(() -> solve(TestFleet.feeders(2, 2.2, 0, 1)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("contracted problem is infeasible", "node \"n", "--method auto");
  }

  @Test
  void soDoesOneThatCannotServeAllOnceContracted() {
    assertThatThrownBy(() -> solve(TestFleet.paper(40, false, 1)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll(
            "contracted problem is infeasible", "cannot serve all", "--method auto");
  }
}
