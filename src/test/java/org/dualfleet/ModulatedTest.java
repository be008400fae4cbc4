package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Row;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Method;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Modulated chargers, the reserve and re-plans inside a slot, from tables to a verified run. */
class ModulatedTest extends RunTest {
  private static final String STAYS = "vehicle_id,power_kw,energy_kwh,arrival,departure";

  private static String stay(String id, double kw, double kwh, int from, int until) {
    return String.join(",", id, "" + kw, "" + kwh, at(from), at(until));
  }

  @Test
  void usesEveryMinuteOfAStayAndSaysWhatOnOffChargersLose() {
    ScheduleInput onOff =
        night
            .input(
                List.of(
                    STAYS,
                    stay("bus", 300, 50, 2, 28),
                    stay("car", 12, 15, 50, 60),
                    stay("sip", 12, 0.1, 0, 60)),
                100,
                100,
                100,
                100)
            .withMaxKw(400);

    Run run = verified(onOff.withDefault("min_power_kw", "1.5"));

    assertThat(run.summary().deliveredKwh()).isCloseTo(52.1, within(1e-9));
    assertThat(run.summary().bill()).isCloseTo(5.21, within(1e-9));
    assertThat(run.summary().leastShortfallKwh()).isCloseTo(13, within(1e-9));
    Row sip = run.schedule().get(run.schedule().size() - 1);
    assertThat(Duration.between(sip.getTimestamp(1).toInstant(), sip.getTimestamp(2).toInstant()))
        .hasMinutes(4);
    assertThat(verified(onOff).summary().warnings())
        .anyMatch(
            text -> text.contains("miss 52.0 kWh") && text.contains("--default min_power_kw="));
  }

  @Test
  void spreadsAShortfallAndProvesItUnavoidable() {
    Run run =
        verified(
            night
                .input(
                    List.of(STAYS, stay("a", 11, 10, 0, 60), stay("b", 11, 10, 0, 60)),
                    90,
                    10,
                    30,
                    80)
                .withMaxKw(5.7)
                .withDefault("min_power_kw", "0"));

    assertThat(run.summary().shortfallKwh()).isCloseTo(14.3, within(1e-6));
    assertThat(run.summary().leastShortfallKwh()).isCloseTo(14.3, within(1e-5));
    assertThat(run.summary().shortVehicles()).isEqualTo(2);
  }

  @ParameterizedTest(name = "{0} kWh")
  @CsvSource({"9,0.36,false", "14,0.5,true"})
  void theReserveIsUsedOnlyToAvoidAShortfall(double kwh, double bill, boolean used) {
    Run run =
        verified(
            night
                .input(List.of(STAYS, stay("car", 20, kwh, 0, 60)), 100, 10, 10, 10)
                .withMaxKw(16)
                .withDefault("min_power_kw", "0")
                .withReserve(0.5));

    assertThat(run.summary().shortfallKwh()).isZero();
    assertThat(run.summary().bill()).isCloseTo(bill, within(1e-3));
    assertThat(run.summary().reservePenalty() > 1e-9).isEqualTo(used);
  }

  @ParameterizedTest(name = "min_power_kw \"{0}\"")
  @ValueSource(strings = {"", "1.4"})
  void aReplanInsideASlotKeepsStepAndLosesNoTime(String minPower) {
    ScheduleInput input =
        night
            .input(
                List.of(STAYS + ",min_power_kw", stay("bus", 120, 120, 0, 60) + "," + minPower),
                100,
                100,
                100,
                100)
            .withMaxKw(200);

    Run run = verified(input.withPrevious(verified(input).location()).withStart(at(20)));

    assertThat(run.summary().end()).isEqualTo(night.at(4));
    assertThat(run.summary().shortfallKwh()).isZero();
    assertThat(run.summary().bill()).isCloseTo(8, within(1e-9));
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(ints = {1, 2, 3})
  void aMixedFleetWithEveryFeatureVerifiesAndSoDoesItsReplan(int seed) {
    Random random = new Random(seed);
    ScheduleInput input =
        night
            .input(mixedFleet(random, ""), random.doubles(12, -30, 150).toArray())
            .withMaxKw(60 + 30 * seed)
            .withMinKw(-20)
            .withEnd(at(180))
            .withReserve(0.1 * (seed - 1));

    Run first = verified(input);
    Run second = verified(input.withPrevious(first.location()).withStart(at(37)));

    assertThat(second.summary().leastShortfallKwh())
        .isLessThanOrEqualTo(second.summary().shortfallKwh() + 1e-6);
  }

  @Test
  void thePapersMethodRefusesWhatItDoesNotCover() {
    ScheduleInput input =
        night.input(List.of(STAYS, stay("car", 11, 5, 0, 60)), 1, 2, 3, 4).withMaxKw(50);
    SolverOptions paper = SolverOptions.defaults().withMethod(Method.CONTRACTION);

    for (ScheduleInput beyond :
        List.of(input.withDefault("min_power_kw", "0"), input.withReserve(0.2))) {
      assertThatThrownBy(() -> Scheduler.schedule(spark(), beyond, paper))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("use --method auto");
    }
  }
}
