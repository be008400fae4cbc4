package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vehicles in which several discrete rules meet, from tables to a verified run. */
class CombinedRulesTest extends RunTest {
  private static final String STAYS =
      "arrival,departure,vehicle_id,power_kw,min_power_kw,discharge_kw,capacity_kwh,initial_kwh,target_kwh,trip_kwh,min_run_minutes,max_starts";

  private static String stay(int from, int until, String rest) {
    return String.join(",", at(from), at(until), rest);
  }

  @Test
  void aVanChargesBeforeItsTripWhereNoLaterGapIsLongEnough() {
    List<String> grid =
        List.of(at(0) + ",11", at(150) + ",0", at(165) + ",11", at(195) + ",0", at(210) + ",11");
    ScheduleInput input =
        night
            .input(
                List.of(
                    STAYS,
                    stay(0, 105, "van,11,4.2,0,60,10,,5,45,"),
                    stay(120, 240, "van,11,4.2,0,60,,20,,45,")),
                200,
                200,
                200,
                200,
                200,
                200,
                200,
                200,
                50,
                50,
                50,
                50,
                50,
                50,
                50,
                50)
            .withGrid(
                night.table(
                    "grid", "node,start,max_kw", grid.stream().map(row -> "g," + row).toList()));

    Run run = verified(input);

    // A last run of half an hour meets the need: 5.5 kWh at 50, after 9.5 at 200.
    assertThat(run.summary().shortfallKwh()).isZero();
    assertThat(run.summary().bill()).isCloseTo(2.175, within(1e-6));
  }

  @Test
  void aStayShorterThanARunIsUsedIfItJustMeetsTheNeed() {
    Run run =
        verified(
            night
                .input(
                    List.of(STAYS, stay(0, 40, "bus,150,1.4,0,300,60.3,160.3,,45,")), 200, 200, 200)
                .withMaxKw(200));

    assertThat(run.summary().deliveredKwh()).isCloseTo(100, within(1e-6));
    assertThat(run.summary().leastShortfallKwh()).isCloseTo(0, within(1e-6));
  }

  @Test
  void twoStaysInOneSlotShareItsRoom() {
    Run run =
        verified(
            night
                .input(
                    List.of(
                        STAYS,
                        stay(0, 3, "van,11,1.4,0,60,0,,0,,"),
                        stay(5, 15, "van,11,1.4,0,60,,9,,,")),
                    100)
                .withMaxKw(12));

    // The longer stay takes 11 kW, and the 1 kW that is left is under the minimum.
    assertThat(run.summary().deliveredKwh()).isCloseTo(11 / 6.0, within(1e-6));
  }

  @Test
  void oneCarDischargesSoThatAnotherReachesItsMinimum() {
    Run run =
        verified(
            night
                .input(
                    List.of(
                        STAYS,
                        stay(0, 15, "taker,8,8,0,40,0,2,,,"),
                        stay(0, 30, "giver,4,4,4,40,9,9,,,")),
                    100,
                    200)
                .withMaxKw(7.9));

    assertThat(run.summary().shortfallKwh()).isZero();
  }

  @Test
  void saysHowMuchOfTheGapIsTheBounds() {
    Run run =
        verified(
            night
                .input(
                    List.of(STAYS, stay(0, 90, "car,4,1.4,4,10,5,5,,,2")),
                    300,
                    100,
                    300,
                    100,
                    300,
                    100)
                .withMaxKw(50));

    // Three cycles would earn 0.6, and take six starts.
    assertThat(run.summary().lowerBound()).isCloseTo(-0.6, within(1e-4));
    assertThat(run.summary().warnings())
        .anyMatch(
            text -> text.contains("is the bound's") && text.contains("about 0.0 % from the best"));
  }

  @ParameterizedTest(name = "min_power_kw \"{0}\"")
  @ValueSource(strings = {"", "1.4"})
  void aMeterMayPayMoreThanItCharges(String minPower) {
    List<String> prices = List.of(at(0) + ",-30,80", at(15) + ",10,20");
    ScheduleInput input =
        ScheduleInput.of(
                night.table(
                    "fleet", List.of(STAYS, stay(0, 30, "car,8," + minPower + ",0,2,0,2,,,"))),
                night.table("prices", "start,price,sell_price", prices))
            .withSlotMinutes(15)
            .withGrid(
                night.table("grid", List.of("node,max_kw,fee_per_mwh,base_kw", "home,20,50,-6")));

    Run run = verified(input);

    // Imports cost 20 and then 60, but the first 1.5 kWh of a slot forgo 80 and then 20.
    assertThat(run.summary().bill()).isCloseTo(0.06, within(1e-9));
    assertThat(run.summary().lowerBound()).isLessThan(0.06);
  }
}
