package org.dualfleet.ev.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.testing.StoredRuns.HORIZON;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are minutes from the start of the earlier run, which lasted 240. */
class ContinuationTest {
  private static final Plan CHARGE_REST_DISCHARGE =
      plan(known(0, 240, 0, 0), run(0, 60, 10), run(120, 180, -4));

  @ParameterizedTest
  @CsvSource({
    // now, level, starts, run minutes
    "0,   10,    0, 0",
    "45,  16,    1, 45",
    "60,  18,    1, 60",
    "90,  18,    1, 0",
    "120, 18,    1, 0",
    "135, 16.75, 2, -15",
    "300, 13,    2, 0"
  })
  void followsThePlanUpToAnyMinute(int now, double levelKwh, int starts, int runMinutes) {
    Stay stay = car(0, 400).power(10, 0.8).v2g(4, 0, 0).build();

    assertState(resume(stay, CHARGE_REST_DISCHARGE, now), levelKwh, starts, runMinutes);
  }

  @Test
  void movesThePlanOntoOtherSlots() {
    Horizon next = new Horizon(HORIZON.start().plusSeconds(25 * 60), 20, 9);

    Stay stay =
        new Continuation(HORIZON, next)
            .resume(
                Itinerary.of(car(0, 240).build()),
                new Continuation.Past(CHARGE_REST_DISCHARGE, null))
            .stays()
            .get(0);

    assertThat(stay.history().plan()).containsExactly(1, 1, 0, 0, 0, -1, -1, -1, 0);
  }

  @Test
  void aSlotCutShortChargesAtFullPowerUntilTheBatteryIsFull() {
    Plan plan = plan(known(0, 240, 0, 0), new ScheduleRow("a", at(0), at(60), 10, 7.5));
    Stay stay = car(0, 240).battery(10, 17.5, 17.5).build();

    assertState(resume(stay, plan, 42), 17, 1, 42);
    assertState(resume(stay, plan, 50), 17.5, 1, 0);
  }

  @Test
  void aChangedInitialLevelMovesTheLevelByAsMuchWithinTheBattery() {
    Plan plan = plan(known(-200, 240, 0, 0), run(0, 60, 10));

    assertState(resume(car(-200, 240).battery(4, 30, 40).build(), plan, 30), 9, 1, 30);
    assertState(resume(car(-200, 240).battery(38, 30, 40).build(), plan, 30), 40, 1, 30);
  }

  /** The plan charges 10 kWh in two slots, and feeds 4 kWh back in two more. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    // what, arrival, departure, capacity, measured, now; deviations as minute:kWh
    "as planned,     0,  240, 40, NaN, 195, ''",
    "came late,      45, 240, 40, NaN, 90,  0:-5.0 30:-2.5",
    "left early,     0,  135, 40, NaN, 180, 120:1.0 150:2.0",
    "never came,     0,  0,   40, NaN, 45,  0:-5.0 30:-2.5",
    "was full,       0,  240, 16, NaN, 90,  30:-4.0",
    "took less,      0,  240, 40, 13,  90,  0:-2.0 30:-5.0",
    "fed as planned, 0,  240, 40, 16,  180, ''"
  })
  void aMeterStraysFromThePlanAsTheStayDid(
      String what,
      int arrival,
      int departure,
      double capacityKwh,
      double measuredKwh,
      int now,
      String expected) {
    Stay stay =
        car(arrival, departure)
            .battery(10, 16, capacityKwh)
            .v2g(4, 0, 0)
            .measured(measuredKwh)
            .build();
    Horizon next = new Horizon(HORIZON.start().plusSeconds(60L * now), 30, 8, 60 * (now % 30));
    Deviations deviations =
        new Deviations(new Continuation(HORIZON, next), name -> 0, node -> "site");

    assertThat(deviations.of(CHARGE_REST_DISCHARGE, List.of(stay)))
        .map(each -> (long) (each.from() - at(0)) / 60 + ":" + (float) each.kwh())
        .containsExactly(StringUtils.split(expected));
  }

  @Test
  void aChainOfRunsCarriesLevelStartsAndMinutes() {
    Stay stay = car(-200, 240).battery(2, 30, 40).build();
    VehicleRow known = known(-200, 240, 2, 20, 2);

    assertState(resume(stay, plan(known, run(0, 60, 10)), 30), 15, 2, 50);
    assertState(resume(stay, plan(known, run(0, 60, -4)), 30), 8, 3, -30);
    assertState(resume(stay, plan(known, run(30, 90, 10)), 60), 15, 3, 30);
    assertState(resume(stay, plan(known), 30), 10, 2, 0);
    assertState(resume(stay, plan(known), 0), 10, 2, 20);
  }

  @Test
  void aFleetWithoutArrivalTimesContinues() {
    assertState(resume(car(30, 240).build(), CHARGE_REST_DISCHARGE, 30), 15, 1, 30);
    assertState(resume(car(240, 480).build(), CHARGE_REST_DISCHARGE, 240), 16, 2, 0);
    assertThat(resume(car(1440, 1680).build(), CHARGE_REST_DISCHARGE, 1440).history()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"90, 90", "100, 120", "120, 120", "200, 120", "200, 30"})
  void anIdThatComesBackStartsAfresh(int arrival, int now) {
    Stay again = car(arrival, 400).battery(3, 30, 40).build();

    assertThat(resume(again, plan(known(-10, 90, 1, 0), run(0, 60, 10)), now)).isEqualTo(again);
  }

  @Test
  void aVehicleThatCameLateMissedThatPartOfItsPlan() {
    Plan plan = plan(known(30, 240, 0, 0), run(30, 150, 10));

    assertState(resume(car(60, 240).battery(4, 30, 40).build(), plan, 90), 9, 1, 30);
    assertState(resume(car(90, 240).battery(4, 30, 40).build(), plan, 90), 4, 0, 0);
  }

  @Test
  void aMeasuredLevelWinsWhetherOrNotTheVehicleWasKnown() {
    Stay measured = car(0, 240).measured(12.5).build();

    assertState(resume(measured, CHARGE_REST_DISCHARGE, 30), 12.5, 1, 30);
    assertThat(resume(measured, null, 30)).isEqualTo(measured.continued(12.5, null));
    assertThat(resume(car(0, 240).build(), null, 30).initialKwh()).isEqualTo(10);
  }

  @Test
  void aDamagedPlanIsNotFollowed() {
    Plan doubled = plan(known(0, 240, 0, 0), run(0, 60, 10), run(0, 60, 10));

    assertThatThrownBy(() -> resume(car(0, 240).build(), doubled, 30))
        .hasMessageContaining("damaged at vehicle 'a'");
  }

  private static void assertState(Stay stay, double levelKwh, int starts, int runMinutes) {
    assertThat(stay.initialKwh()).isCloseTo(levelKwh, within(1e-12));
    assertThat(stay.history().starts()).as("starts").isEqualTo(starts);
    assertThat(stay.history().runMinutes()).as("run minutes").isEqualTo(runMinutes);
  }

  private static Stay resume(Stay stay, Plan plan, int now) {
    Horizon next = new Horizon(HORIZON.start().plusSeconds(60L * now), 30, 8);
    return new Continuation(HORIZON, next)
        .resume(Itinerary.of(stay), new Continuation.Past(plan, null))
        .stays()
        .get(0);
  }

  private static StayBuilder car(int arrival, int departure) {
    return new StayBuilder("a", HORIZON).between(at(arrival), at(departure));
  }

  private static VehicleRow known(int arrival, int departure, int starts, int runMinutes) {
    return known(arrival, departure, starts, runMinutes, 10);
  }

  private static VehicleRow known(
      int arrival, int departure, int starts, int runMinutes, double statedKwh) {
    return new VehicleRow(
        "a",
        "grid",
        0,
        10,
        0,
        0,
        "",
        Outlet.UNKNOWN,
        starts,
        runMinutes,
        at(arrival),
        at(departure),
        Double.NaN,
        Double.NaN,
        statedKwh,
        10);
  }

  private static Plan plan(VehicleRow known, ScheduleRow... runs) {
    return new Plan(List.of(known), List.of(runs));
  }

  private static ScheduleRow run(int from, int to, double kw) {
    return new ScheduleRow("a", at(from), at(to), kw, kw * (to - from) / 60);
  }

  private static long at(int minutes) {
    return HORIZON.start().getEpochSecond() + 60L * minutes;
  }
}
