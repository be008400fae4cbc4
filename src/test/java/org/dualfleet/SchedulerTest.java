package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Method;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Source;
import org.dualfleet.testing.Night;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases that trip schedulers up, from tables to tables. */
class SchedulerTest extends SparkTest {
  private static final String NEEDS = "vehicle_id,power_kw,energy_kwh";
  private static final String BATTERIES =
      "vehicle_id,power_kw,discharge_kw,capacity_kwh,min_kwh,initial_kwh,target_kwh";

  @TempDir Path folder;
  private Night night;

  private record Run(
      ScheduleSummary summary, List<Row> schedule, Map<String, Row> vehicles, double[] loadKw) {
    List<Row> of(String id) {
      return schedule.stream().filter(row -> row.getString(0).equals(id)).toList();
    }

    <T> T vehicle(String id, String column) {
      return vehicles.get(id).getAs(column);
    }
  }

  @BeforeEach
  void quarterHours() {
    night = new Night(folder, 15);
  }

  private Run run(ScheduleInput input) {
    return run(input, SolverOptions.defaults());
  }

  private Run run(ScheduleInput input, SolverOptions options) {
    try (ScheduleResult result = Scheduler.schedule(spark(), input, options)) {
      return new Run(
          result.summary(),
          result.schedule().collectAsList(),
          result.vehicles().collectAsList().stream()
              .collect(Collectors.toMap(row -> row.getString(0), row -> row)),
          result.load().collectAsList().stream()
              .mapToDouble(row -> row.<Double>getAs("fleet_kw"))
              .toArray());
    }
  }

  private static List<String> alike(String header, int count, String values) {
    List<String> lines = new ArrayList<>(List.of(header));
    IntStream.range(0, count).forEach(i -> lines.add("car" + i + "," + values));
    return lines;
  }

  private static double[] constant(int slots, double price) {
    double[] prices = new double[slots];
    Arrays.fill(prices, price);
    return prices;
  }

  @Test
  void twoCarsShareOneCheapHourByTakingTurns() {
    double[] prices = {90, 90, 90, 90, 10, 10, 10, 10, 50, 50, 50, 50};
    Run run = run(night.input(alike(NEEDS, 2, "11,11"), prices).withMaxKw(11));

    assertThat(run.summary().status()).isEqualTo("ok");
    assertThat(run.loadKw()).containsExactly(0, 0, 0, 0, 11, 11, 11, 11, 11, 11, 11, 11);
    assertThat(run.summary().cost()).isCloseTo(0.011 * (10 + 50), within(1e-12));
    assertThat(run.schedule()).as("one run each").hasSize(2);
  }

  @Test
  void aStayTooShortChargesThroughoutAndLeavesTheOthersAlone() {
    String stay = "," + night.at(0) + ",";
    List<String> fleet =
        List.of(
            NEEDS + ",arrival,departure",
            "hasty,11,26" + stay + night.at(3),
            "a,11,5.5" + stay + night.at(8),
            "b,4,1" + stay + night.at(8));
    Run run = run(night.input(fleet, 80, 70, 60, 50, 20, 10, 30, 40).withMaxKw(100));

    assertThat(run.loadKw()).containsExactly(11, 11, 11, 0, 11, 15, 0, 0);
    assertThat(run.<Double>vehicle("hasty", "shortfall_kwh")).isEqualTo(17.75);
    assertThat(run.<String>vehicle("hasty", "shortfall_reason")).isEqualTo("stay");
    assertThat(run.summary().shortVehicles()).isEqualTo(1);
    assertThat(run.summary().shortfallPenalty()).isZero();
  }

  @Test
  void oddLevelsAreScheduled() {
    List<String> fleet =
        List.of(
            BATTERIES, "low,4,4,10,2,1.99,3.99", "over,4,0,10,1,10.5,8", "greedy,4,0,10,1,8.5,12");
    Run run = run(night.input(fleet, 40, 10, 20, 30).withMaxKw(100));

    assertThat(run.<Double>vehicle("low", "final_kwh")).isCloseTo(3.99, within(1e-9));
    assertThat(run.of("low")).allMatch(row -> row.getDouble(3) > 0);
    assertThat(run.of("over")).isEmpty();
    assertThat(run.<String>vehicle("over", "shortfall_reason")).isNull();
    assertThat(run.<Double>vehicle("greedy", "final_kwh")).isEqualTo(10);
    assertThat(run.<Double>vehicle("greedy", "shortfall_kwh")).isEqualTo(2);
    assertThat(run.<String>vehicle("greedy", "shortfall_reason")).isEqualTo("capacity");
  }

  @Test
  void oneConstantPriceChargesAsEarlyAsTheLimitAllows() {
    Run run = run(night.input(alike(NEEDS, 300, "4,8"), constant(192, 50)).withMaxKw(82));

    assertThat(Arrays.copyOf(run.loadKw(), 120)).containsOnly(80);
    assertThat(Arrays.copyOfRange(run.loadKw(), 120, 192)).containsOnly(0);
    assertThat(run.summary().rounds()).isLessThanOrEqualTo(3);
    assertThat(run.summary().gap()).isLessThan(1e-12);
  }

  @Test
  void aPriceSpikeKeepsTheLimitInBothDirections() {
    double[] prices = {20, 20, 900, 900, 20, -50, 20, 20};
    Run run =
        run(
            night
                .input(alike(BATTERIES, 4, "11,11,60,5,30,30"), prices)
                .withMaxKw(30)
                .withMinKw(-30));

    assertThat(Arrays.stream(run.loadKw()).map(Math::abs).max()).hasValue(22);
    assertThat(new double[] {run.loadKw()[2], run.loadKw()[3], run.loadKw()[5]})
        .containsExactly(-22, -22, 22);
    assertThat(run.summary().cost())
        .isCloseTo(0.00275 * (-4 * 900 - 2 * 50 + 2 * 20), within(1e-9));
  }

  @Test
  void aNeedOfOneAndAThirdSlotsIsDeliveredAndBilledExactly() {
    Run run = run(night.input(List.of(NEEDS, "car,12,4"), 90, 10, 30, 80).withMaxKw(12));

    assertThat(run.loadKw()).containsExactly(0, 12, 12, 0);
    assertThat(run.of("car").get(0).getDouble(4)).isCloseTo(4, within(1e-12));
    assertThat(run.summary().cost()).isCloseTo(0.003 * 10 + 0.001 * 30, within(1e-12));
  }

  @Test
  void aGridTooSmallDeliversAllItCanAndSpreadsTheRest() {
    double[] prices = IntStream.range(0, 20).mapToDouble(slot -> 30 + slot % 7 * 10).toArray();
    Run run = run(night.input(alike(NEEDS, 40, "4,12"), prices).withMaxKw(80));

    assertThat(run.loadKw()).containsOnly(80);
    assertThat(run.vehicles().values())
        .allSatisfy(
            row -> {
              assertThat(row.<Double>getAs("final_kwh")).isCloseTo(10, within(1e-9));
              assertThat(row.<String>getAs("shortfall_reason")).isEqualTo("grid");
            });
    assertThat(run.summary().status()).isEqualTo("shortfall");
    assertThat(run.summary().warnings()).anyMatch(warning -> warning.contains("penalty"));
  }

  @Test
  void aStayThatOutlastsTheHorizonOwesItsShare() {
    List<String> fleet =
        List.of(NEEDS + ",arrival,departure", "car,4,8," + night.at(0) + "," + night.at(16));
    Run run = run(night.input(fleet, 40, 10, 20, 30).withMaxKw(10).withEnd(night.at(4)));

    assertThat(run.loadKw()).containsExactly(0, 4, 4, 0);
    assertThat(run.summary().status()).isEqualTo("ok");
  }

  @Test
  void wearKeepsABatteryFromCyclingForATinySpread() {
    List<String> fleet =
        List.of(BATTERIES + ",wear_per_mwh", "free,4,4,20,1,10,10,0", "worn,4,4,20,1,10,10,5");
    Run run = run(night.input(fleet, 50, 52, 50, 52).withMaxKw(100));

    assertThat(run.of("free")).hasSize(4);
    assertThat(run.of("worn")).isEmpty();
  }

  @Test
  void maxStartsHoldsAgainstAlternatingPrices() {
    double[] prices = IntStream.range(0, 24).mapToDouble(slot -> slot % 2 == 0 ? 10 : 90).toArray();
    List<String> fleet = List.of(NEEDS + ",max_starts", "any,4,8,", "once,4,8,1", "thrice,4,8,3");
    Run run = run(night.input(fleet, prices).withMaxKw(100));

    assertThat(run.of("any")).hasSize(8);
    assertThat(run.of("once")).hasSize(1);
    assertThat(run.of("thrice")).hasSizeLessThanOrEqualTo(3);
    assertThat(run.<Double>vehicle("thrice", "cost"))
        .isCloseTo(0.001 * (5 * 10 + 3 * 90), within(1e-12));
  }

  @Test
  void aMinimumBeyondTheFleetsPowerIsProvedInfeasible() {
    assertThatThrownBy(
            () -> run(night.input(alike(NEEDS, 2, "4,2"), 1, 2).withMaxKw(20).withMinKw(9)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll(
            "proved infeasible", "node \"grid\"", "2025-01-14T16:00:00Z", "9.0", "8.0");
  }

  @Test
  void aMinimumBeyondTheBatteriesRoomIsProvedInfeasible() {
    assertThatThrownBy(
            () ->
                run(
                    night
                        .input(alike(NEEDS, 2, "4,1.5"), constant(8, 30))
                        .withMaxKw(20)
                        .withMinKw(4)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("proved infeasible", "lower limit of node \"grid\"");
  }

  @Test
  void aBandThatOnlyAFractionOfACarFitsIsNotClaimedInfeasible() {
    assertThatThrownBy(
            () ->
                run(
                    night
                        .input(alike(BATTERIES, 1, "11,0,60,0,10,10"), 1, 2)
                        .withMaxKw(6)
                        .withMinKw(5)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("none found", "node \"grid\"");
  }

  @Test
  void requiredTargetsRefuseAnyShortfall() {
    assertThatThrownBy(
            () ->
                run(
                    night
                        .input(List.of(NEEDS, "car,4,9"), 1, 2)
                        .withMaxKw(9)
                        .withRequireTargets(true)))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("proved infeasible", "\"car\", by 7.000 kWh (stay)");
  }

  @Test
  void aVehicleWithTooManyStatesIsRefusedByName() {
    List<String> fleet =
        List.of(BATTERIES + ",min_run_minutes,max_starts", "vast,2,2,200,0,100,100,60,9");
    assertThatThrownBy(() -> run(night.input(fleet, constant(672, 30)).withMaxKw(9)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("\"vast\"", "67108864", "--slot-minutes");
  }

  @Test
  void aResultMayNotReplaceTheFilesBehindADataset() {
    Output made = Output.to(folder.resolve("made up").toString());
    Generator.of(5).write(spark(), made);
    Source fleet = Source.of(spark().read().parquet(made.location() + "/fleet"));
    ScheduleInput input =
        ScheduleInput.of(fleet, night.input(List.of(), 1, 2).prices()).withMaxKw(9);

    try (ScheduleResult result = Scheduler.schedule(spark(), input, SolverOptions.defaults())) {
      assertThatThrownBy(() -> result.write(made.withOverwrite(true)))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("would replace the input");
    }
  }

  @Test
  void everyMethodAndBudgetEndsInARunThatVerifies() {
    List<String> fleet =
        new ArrayList<>(List.of(BATTERIES + ",min_run_minutes,max_starts,wear_per_mwh"));
    IntStream.range(0, 200)
        .forEach(
            i ->
                fleet.add(
                    "car%d,%s,%d,12,1,3,%s,%s,%s,%d"
                        .formatted(
                            i,
                            3 + i / 100.0,
                            i % 2 * 4,
                            6 + i % 7,
                            i % 5 == 0 ? "30" : "",
                            i % 3 == 0 ? "2" : "",
                            i % 4)));
    double[] prices = IntStream.range(0, 16).mapToDouble(slot -> 20 + slot * 7 % 16).toArray();
    ScheduleInput input = night.input(fleet, prices).withMaxKw(620).withMinKw(-300);
    SolverOptions defaults = SolverOptions.defaults();
    Map<String, SolverOptions> byTermination =
        Map.of(
            "max_rounds", defaults.withMaxRounds(1),
            "time_limit", defaults.withTimeLimit(Duration.ZERO),
            "stalled", defaults.withMethod(Method.CONTRACTION));

    byTermination.forEach(
        (termination, options) -> {
          String out = folder.resolve(termination).toString();
          try (ScheduleResult result = Scheduler.schedule(spark(), input, options)) {
            assertThat(result.summary().termination()).isEqualTo(termination);
            result.write(Output.to(out));
          }
          assertThat(Verifier.verify(spark(), input, out, Listener.SILENT).breaches()).isEmpty();
        });
  }
}
