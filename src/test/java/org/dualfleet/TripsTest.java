package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Source;
import org.dualfleet.testing.Night;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vehicles that come back, from tables to a verified run. Prices are per quarter hour. */
class TripsTest extends RunTest {
  private static final String STAYS =
      "vehicle_id,arrival,departure,initial_kwh,target_kwh,trip_kwh,measured_kwh,capacity_kwh";

  private ScheduleInput buses(String... rows) {
    return night
        .input(
            Stream.concat(Stream.of(STAYS), Stream.of(rows)).toList(),
            200,
            200,
            200,
            200,
            50,
            50,
            50,
            50)
        .withMaxKw(500)
        .withDefault("power_kw", "100")
        .withDefault("min_power_kw", "0")
        .withDefault("capacity_kwh", "200")
        .withDefault("min_kwh", "20");
  }

  private static String stay(String id, int from, int until, String levels) {
    return String.join(",", id, at(from), at(until), levels);
  }

  @Test
  void buysOnlyTheTripDearAndTheRestCheap() {
    Run run = verified(buses(stay("bus", 60, 120, ",90,,,"), stay("bus", 0, 30, "50,,60,,")));

    assertThat(run.summary().bill()).isCloseTo(30 * 0.2 + 70 * 0.05, within(1e-9));
    assertThat(run.summary().uncontrolledCost()).isCloseTo(50 * 0.2 + 50 * 0.05, within(1e-9));
    assertThat(run.column("vehicles", "initial_kwh")).containsExactly(50.0, 20.0);
  }

  @Test
  void refusesMoreLinkedStaysThanItCanPlan() {
    String[] stays =
        IntStream.range(0, 3001)
            .mapToObj(
                k ->
                    "bus,%s,%s,50,50,0.01,,"
                        .formatted(
                            Night.START.plusSeconds(2L * k), Night.START.plusSeconds(2L * k + 1)))
            .toArray(String[]::new);

    assertThatThrownBy(() -> verified(buses(stays)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("trips link 3001 stays, and the most is 3000");
  }

  @Test
  void staysWithNoTripAreIndependent() {
    Run run =
        verified(
            buses(stay("bus", 0, 30, "50,60,,,"), stay("bus", 30, 120, "10,30,,,90"))
                .withDefault("max_starts", "1"));

    assertThat(run.summary().bill()).isCloseTo(10 * 0.2 + 20 * 0.05, within(1e-9));
  }

  @Test
  void aTripBeyondTheBatteryIsThatVehiclesShortfall() {
    Run run =
        verified(
            buses(
                stay("far", 0, 30, "190,,300,,"),
                stay("far", 60, 120, ",50,,,"),
                stay("near", 0, 120, "20,40,,,")));

    assertThat(run.column("vehicles", "shortfall_kwh")).containsExactly(120.0, 0.0, 0.0);
    assertThat(run.column("vehicles", "initial_kwh")).containsExactly(190.0, 20.0, 20.0);
    assertThat(run.summary().leastShortfallKwh()).isEqualTo(120);
  }

  @Test
  void aStayShorterThanARunChargesOnlyIfThatMeetsItsNeed() {
    Run run =
        verified(
            buses(
                    stay("met", 0, 60, "20,,10,,"),
                    stay("met", 75, 90, ",40,,,"),
                    stay("unmet", 0, 30, "20,,40,,"),
                    stay("unmet", 75, 90, ",100,,,"))
                .withDefault("min_power_kw", "100")
                .withDefault("min_run_minutes", "20"));

    assertThat(run.column("vehicles", "shortfall_kwh")).containsExactly(0.0, 0.0, 0.0, 70.0);
    assertThat(run.summary().leastShortfallKwh()).isCloseTo(70, within(1e-6));
  }

  @Test
  void aReplanInMidTripKnowsTheLevelOnReturn() {
    String out = stay("bus", 0, 15, "150,,60,,");
    ScheduleInput input =
        buses(out, stay("bus", 60, 120, ",100,,,")).withDefault("initial_kwh", "7");
    Run first = verified(input);

    // While the bus is on the road, the fleet has neither a row nor the column of trips.
    Source none = night.table("none", List.of("vehicle_id,power_kw,energy_kwh"));
    Run second =
        verified(
            ScheduleInput.of(none, input.prices())
                .withMaxKw(500)
                .withPrevious(first.location())
                .withStart(at(20)));
    Run third = verified(input.withPrevious(second.location()).withStart(at(40)));
    Run measured =
        verified(
            buses(out, stay("bus", 60, 120, ",100,,70,"))
                .withPrevious(third.location())
                .withStart(at(60)));

    assertThat(third.column("vehicles", "initial_kwh")).containsExactly(90.0);
    assertThat(measured.summary().deliveredKwh()).isCloseTo(30, within(1e-9));
  }

  @Test
  void aReplanTakesStaysThatAreOverAsTheFleetNowHasThem() {
    // Each bus is planned to charge 50 kWh in the first half hour, to leave with 100.
    List<String> ids = List.of("early", "further", "gone", "late", "twice", "unreadable");
    Run first =
        verified(
            buses(
                    ids.stream()
                        .flatMap(
                            id ->
                                Stream.of(
                                    stay(id, 0, 30, "50,100,10,,"), stay(id, 90, 120, ",100,,,")))
                        .toArray(String[]::new))
                .withMaxKw(600));
    ScheduleInput changed =
        buses(
            Stream.concat(
                    Stream.of(
                        stay("early", 0, 15, "50,100,10,,"),
                        stay("further", 0, 30, "50,100,45,,"),
                        stay("late", 6, 30, "50,100,10,,"),
                        stay("twice", 0, 30, "50,100,10,,"),
                        stay("twice", 35, 40, ",,20,,"),
                        stay("unreadable", 0, 15, "50,100,10,,"),
                        stay("unreadable", 20, 30, ",,oops,,")),
                    ids.stream().map(id -> stay(id, 90, 120, ",100,,,")))
                .toArray(String[]::new));

    Run second = verified(changed.withPrevious(first.location()).withStart(at(45)));
    Run third = verified(changed.withPrevious(second.location()).withStart(at(60)));

    assertThat(List.of(second, third))
        .allSatisfy(
            run ->
                assertThat(run.column("vehicles", "initial_kwh"))
                    .containsExactly(65.0, 55.0, 90.0, 80.0, 70.0, 90.0));
  }

  @Test
  void aStayBeyondTheEarlierHorizonFollowsItsTrip() {
    ScheduleInput input = buses(stay("bus", 0, 15, "150,,60,,"), stay("bus", 60, 120, ",100,,,"));

    Run later =
        verified(input.withPrevious(verified(input.withEnd(at(30))).location()).withStart(at(45)));

    assertThat(later.column("vehicles", "initial_kwh")).containsExactly(90.0);
    assertThatThrownBy(() -> verified(input.withStart(at(45))))
        .hasMessageContainingAll("row 3", "initial_kwh is empty", "--previous");
  }

  @Test
  void aBusKeepsTheLevelOfItsLastTripWhateverBecomesOfLaterStays() {
    String[] outs =
        Stream.of("cancelled", "late", "away")
            .map(bus -> stay(bus, 0, 15, "150,,60,,"))
            .toArray(String[]::new);
    Function<List<String>, ScheduleInput> fleet =
        later -> buses(Stream.concat(Stream.of(outs), later.stream()).toArray(String[]::new));
    String away = stay("away", 105, 120, ",90,,,");
    String last = stay("cancelled", 90, 120, ",90,,,");
    Run first =
        verified(
            fleet
                .apply(
                    List.of(
                        stay("cancelled", 60, 80, ",110,10,,"),
                        last,
                        stay("late", 45, 60, ",90,,,"),
                        away))
                .withEnd(at(105)));
    ScheduleInput changed = fleet.apply(List.of(last, stay("late", 75, 100, ",90,,,"), away));

    Run second =
        verified(changed.withPrevious(first.location()).withStart(at(30)).withEnd(at(105)));
    Run third = verified(changed.withPrevious(second.location()).withStart(at(45)));

    assertThat(second.column("vehicles", "initial_kwh")).containsExactly(90.0, 90.0);
    assertThat(third.column("vehicles", "initial_kwh")).containsExactly(90.0, 90.0, 90.0);
  }

  @Test
  void linkedRowsNameEachOtherAndAreSkippedTogether() {
    ScheduleInput input =
        buses(
            stay("a", 0, 30, "50,,10,,"),
            stay("a", 60, 90, ",40,,,150"),
            stay("b", 0, 30, "50,,10,,"),
            stay("b", 40, 50, ",,oops,,"),
            stay("b", 60, 90, ",40,,,"),
            stay("b", 100, 120, "30,40,,,"),
            stay("c", 0, 70, "50,,10,,"),
            stay("c", 60, 90, ",40,,,"));

    try (ScheduleResult result =
        Scheduler.schedule(spark(), input.withSkipBadRows(true), SolverOptions.defaults())) {
      assertThat(result.summary().vehicles()).isOne();
      assertThat(result.rejected().orElseThrow().sort("row").select("reason").collectAsList())
          .zipSatisfy(
              List.of(
                  "row 3, which has 150",
                  "row 2, which has 200",
                  "row 5",
                  "'oops'",
                  "row 5",
                  "row 9",
                  "row 8"),
              (row, part) -> assertThat(row.getString(0)).contains(part));
    }
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(ints = {1, 2, 3})
  void busesWithEveryFeatureVerifyAndSoDoesTheirReplan(int seed) {
    Random random = new Random(seed);
    List<String> fleet =
        new ArrayList<>(
            List.of(
                "vehicle_id,node,arrival,departure,power_kw,min_power_kw,discharge_kw,initial_kwh,target_kwh,trip_kwh,min_run_minutes,max_starts"));
    for (int bus = 0; bus < 12; bus++) {
      for (int minute = random.nextInt(20); minute < 170; minute += random.nextInt(25)) {
        int arrival = minute;
        minute += 3 + random.nextInt(70);
        fleet.add(
            "bus%d,%s,%s,%s,%d,%s,%d,%d,%s,%d,%s,%s"
                .formatted(
                    bus,
                    random.nextInt(4) == 0 ? "stop" : "depot",
                    at(arrival),
                    at(minute),
                    20 + 10 * random.nextInt(3),
                    List.of("0", "5", "40").get(random.nextInt(3)),
                    20 * random.nextInt(2),
                    5 + random.nextInt(50),
                    List.of("", "", "30").get(random.nextInt(3)),
                    random.nextInt(25),
                    List.of("", "", "", "20").get(random.nextInt(4)),
                    List.of("", "", "", "1").get(random.nextInt(4))));
      }
    }
    double[] prices = random.doubles(12, -30, 150).toArray();
    Function<List<String>, ScheduleInput> withFleet =
        rows ->
            night
                .input(rows, prices)
                .withGrid(
                    night.table(
                        "grid",
                        List.of(
                            "node,max_kw,min_kw,peak_price",
                            "depot," + 60 * seed + ",-30,0.2",
                            "stop,45,,")))
                .withDefault("capacity_kwh", "60")
                .withDefault("min_kwh", "10")
                .withDefault("charge_efficiency", "0.9")
                .withEnd(at(180));
    ScheduleInput input = withFleet.apply(fleet);

    String first = verified(input).location();
    Run second = verified(input.withPrevious(first).withStart(at(77)));

    List<String> notOver =
        fleet.stream().filter(row -> row.split(",")[3].compareTo(at(77)) > 0).toList();
    ScheduleInput shorter = withFleet.apply(notOver).withPrevious(first).withStart(at(77));
    assertThat(Verifier.verify(spark(), shorter, second.location(), Listener.SILENT).breaches())
        .as("with the rows of past stays gone, only their count differs")
        .singleElement()
        .asString()
        .contains("outside_horizon");
    assertThat(second.summary().leastShortfallKwh())
        .isLessThanOrEqualTo(second.summary().shortfallKwh() + 1e-6);
  }
}
