package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.testing.RunTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sites and export limits, from tables to a verified run. */
class SitesTest extends RunTest {
  private static final String STAYS = "vehicle_id,power_kw,energy_kwh,arrival,departure,node";
  private static final String GRID =
      "node,parent,start,max_kw,min_kw,base_kw,fee_per_mwh,peak_price,price_series";

  private ScheduleInput input(List<String> fleet, List<String> grid, double... prices) {
    return night.input(fleet, prices).withGrid(night.table("grid", GRID, grid));
  }

  private static String stay(String id, double kw, double kwh, int from, int until) {
    return String.join(",", id, "" + kw, "" + kwh, at(from), at(until), "");
  }

  @ParameterizedTest(name = "min_power_kw \"{0}\"")
  @ValueSource(strings = {"", "0"})
  void vansTakeTurnsUnderADemandCharge(String minPower) {
    List<String> fleet = new ArrayList<>(List.of(STAYS + ",min_power_kw"));
    IntStream.range(0, 4).forEach(van -> fleet.add(stay("v" + van, 12, 3, 0, 60) + "," + minPower));

    Run run =
        verified(
            night.input(fleet, 100, 100, 100, 100).withMaxKw(50).withPeakPrice(10).withPeakKw(2));

    assertThat(run.summary().bill()).isCloseTo(101.2, within(0.1));
    assertThat(run.summary().uncontrolledCost()).isCloseTo(461.2, within(1e-9));
    assertThat(run.column("sites", "peak_kw")).singleElement(DOUBLE).isCloseTo(12, within(0.01));
  }

  @Test
  void aChargerOfOnePowerLeavesOutTheCheapSlotsThatWouldRaiseThePeak() {
    List<String> grid =
        IntStream.range(0, 5)
            .mapToObj(
                k -> "yard,,%s,40,,%d,,10,".formatted(at(15 * k), List.of(3, 0, 5, 0, 0).get(k)))
            .toList();

    Run run =
        verified(
            night
                .input(List.of(STAYS, stay("van", 12, 7, 0, 75)), 60, 50, 55, 130, 100)
                .withGrid(
                    night.table(
                        "grid", GRID + ",peak_kw", grid.stream().map(row -> row + ",13").toList()))
                .withDefault("min_power_kw", "12"));

    assertThat(run.summary().bill()).isLessThan(1);
  }

  @Test
  void aCarIsServedWhateverThePeakCosts() {
    Run run =
        verified(
            night
                .input(List.of(STAYS, stay("car", 12, 0.01, 0, 15)), 1, 1)
                .withMaxKw(50)
                .withPeakPrice(500));

    assertThat(run.summary().shortfallKwh()).isZero();
    assertThat(run.summary().bill()).isCloseTo(500 * 0.04, within(1e-3));
  }

  @Test
  void solarSurplusIsWorthWhatItWouldFetch() throws IOException {
    Run run =
        verified(
            input(
                List.of(STAYS, stay("car", 8, 4, 0, 60)),
                List.of("roof,," + at(0) + ",40,,2,200,,", "roof,," + at(30) + ",40,,-9,200,,"),
                10,
                10,
                80,
                80));

    assertThat(run.summary().bill()).isCloseTo(0.32, within(1e-9));
    assertThat(run.column("sites", "export_kwh")).containsExactly(0.5);
    assertThat(Files.readString(Path.of(run.location(), "report.html")))
        .contains("<td>Fees", "Solar surplus");
  }

  /** Of 8 kW of sun 3 may be exported, so the car's first 5 kW cost nothing, and earn nothing. */
  @ParameterizedTest(name = "exports fetch {0}")
  @CsvSource({"80,0.08", "-80,-0.12"})
  void whatIsCurtailedIsNotSold(double price, double bill) {
    List<String> fleet =
        List.of(
            "vehicle_id,power_kw,min_power_kw,capacity_kwh,initial_kwh,target_kwh,measured_kwh",
            "car,11,0,24,5,23.5,20");
    Run run = verified(input(fleet, List.of("roof,,,40,-3,-8,0,,"), price, price));

    assertThat(run.summary().bill()).isCloseTo(bill, within(1e-6));
    assertThat(run.column("sites", "base_cost").get(0))
        .isCloseTo(-1.5 * price / 1000, within(1e-9));
    assertThat(run.summary().lowerBound()).isCloseTo(bill, within(1e-4));
  }

  @ParameterizedTest(name = "there from minute {0}")
  @CsvSource({"0,2.25", "45,4.25"})
  void whatTheFleetCannotAbsorbIsCurtailed(int arrival, double curtailKwh) {
    Run run =
        verified(
            input(
                    List.of(STAYS, stay("car", 8, 2, arrival, 60)),
                    List.of(
                        "roof,," + at(0) + ",40,-8,0,,,",
                        "roof,," + at(20) + ",40,-8,-25,,,",
                        "roof,," + at(30) + ",40,-8,0,,,"),
                    10,
                    90,
                    10,
                    10)
                .withStart(at(0)));

    assertThat(run.summary().curtailKwh()).isCloseTo(curtailKwh, within(1e-9));
    assertThat(run.summary().shortfallKwh()).isZero();
    assertThat(run.summary().warnings())
        .anyMatch(text -> text.contains("node 'roof'") && text.contains("curtail_kw"));
  }

  @Test
  void theBoundGivesNoCreditForAbsorbingInAPartSlot() {
    ScheduleInput input =
        input(
            List.of(STAYS, stay("car", 8, 4, 10, 50), stay("van", 3, 1, 0, 35)),
            List.of("roof,,,40,-5,-20,,,"),
            10,
            90,
            10,
            10);

    Run run = verified(input.withDefault("min_power_kw", "0").withStart(at(0)));

    assertThat(run.summary().curtailKwh()).isPositive();
    assertThat(run.summary().gap()).isLessThan(1e-3);
  }

  @Test
  void anOnOffCarKeepsALastSlotInWhichAReplanBegins() {
    ScheduleInput input =
        input(
            List.of(STAYS, stay("car", 12, 3, 0, 30), stay("van", 12, 3, 0, 60)),
            List.of("roof,,,40,,,,,"),
            90,
            10,
            50,
            50);

    Run second = verified(input.withPrevious(verified(input).location()).withStart(at(20)));

    assertThat(second.summary().shortfallKwh()).isZero();
  }

  @Test
  void aReplanKnowsThePeakThatIsPaidFor() {
    ScheduleInput input =
        night
            .input(
                List.of(STAYS, stay("early", 20, 5, 0, 15), stay("late", 20, 5, 15, 60)),
                50,
                90,
                90,
                10)
            .withMaxKw(50)
            .withPeakPrice(10)
            .withDefault("min_power_kw", "0");
    Run first = verified(input);

    Run inSlot = verified(input.withPrevious(first.location()).withStart(at(6)));
    Run after = verified(input.withPrevious(inSlot.location()).withStart(at(15)));

    assertThat(inSlot.column("sites", "earlier_slot_kwh"))
        .singleElement(DOUBLE)
        .isCloseTo(2, within(1e-6));
    assertThat(inSlot.column("sites", "peak_cost"))
        .singleElement(DOUBLE)
        .isCloseTo(120, within(1e-4));
    assertThat(after.column("sites", "earlier_peak_kw"))
        .singleElement(DOUBLE)
        .isCloseTo(20, within(1e-6));
    assertThat(after.summary().bill()).isCloseTo(0.05, within(1e-4));
  }

  @Test
  void eachSiteBuysInItsOwnMarket() {
    ScheduleInput input =
        ScheduleInput.of(
                night.table(
                    "fleet",
                    List.of("vehicle_id,power_kw,energy_kwh,node", "a,40,10,yard", "b,40,10,port")),
                night.table(
                    "prices", List.of("start,north,south", at(0) + ",20,90", at(15) + ",80,30")))
            .withPriceColumn("north")
            .withGrid(
                night.table("grid", GRID, List.of("yard,,,50,,,0,,", "port,,,50,,,100,,south")));

    assertThat(verified(input).summary().bill()).isCloseTo(1.5, within(1e-9));
  }

  /** A negative fee is a rebate, under which exports fetch more than imports cost. */
  @ParameterizedTest(name = "seed {0}, fees from {1}")
  @CsvSource({"1,0", "2,0", "3,-60"})
  void aMixedFleetAtSitesVerifiesAndSoDoesItsReplan(int seed, int leastFee) {
    Random random = new Random(seed);
    List<String> grid = new ArrayList<>(List.of("all,,,150,-60,0,,,", "shed,a,,30,,0,,,"));
    for (int slot = 0; slot < 12; slot++) {
      grid.add("a,all,%s,90,-20,%d,40,3,".formatted(at(15 * slot), random.nextInt(90) - 40));
      grid.add(
          "b,all,%s,90,,%d,%d,,"
              .formatted(at(15 * slot), random.nextInt(60) - 40, leastFee + random.nextInt(90)));
    }
    ScheduleInput input =
        input(
                mixedFleet(random, "all", "a", "b", "shed"),
                grid,
                random.doubles(12, -30, 150).toArray())
            .withEnd(at(180));

    Run first = verified(input);
    Run second = verified(input.withPrevious(first.location()).withStart(at(37)));

    assertThat(second.column("sites", "earlier_peak_kw")).anyMatch(kw -> kw > 0);
  }

  @Test
  void verifyFindsABillThatIsNotTheSites() {
    ScheduleInput input =
        night.input(List.of(STAYS, stay("car", 12, 3, 0, 30)), 10, 20).withMaxKw(50);
    Run run = verified(input.withPeakPrice(2));

    assertThat(
            Verifier.verify(spark(), input.withPeakPrice(1), run.location(), new Listener() {})
                .breaches())
        .anyMatch(text -> text.startsWith("sites, 'grid': peak_cost is 24"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a,,,9,,,,-1,|row 3, node 'a': peak_price is '-1'; give 0 or more",
        "a,top,,9,,,5,,|node 'a': fee_per_mwh is '5.0'; that makes it a site, and it lies below the site 'top'",
        "a,,,9,,,,,west|row 3, node 'a': price_series is 'west'; name a series",
        "top,,,9,,,,2,|node 'top': another row with no start has other limits or terms"
      })
  void aFaultySiteIsNamedWithItsCure(String row, String message) {
    ScheduleInput input =
        input(
            List.of(STAYS, stay("car", 8, 2, 0, 30) + "top"),
            List.of("top,,,9,,,,1,", row),
            10,
            10);

    assertThatThrownBy(() -> verified(input))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
