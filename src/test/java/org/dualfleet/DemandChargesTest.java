package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.dualfleet.api.BillingPeriod;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.testing.RunTest;
import org.dualfleet.testing.StoredRuns;
import org.junit.jupiter.api.Test;

/** Peaks by hours and by billing periods, and what a re-plan carries of them. */
class DemandChargesTest extends RunTest {
  private static final String STAYS =
      "vehicle_id,arrival,departure,power_kw,min_power_kw,energy_kwh,measured_kwh";
  private static final String ROWS = "node,start,max_kw,peak_price,peak_kw,measured_peak_kw";

  /** One peak from 20:00 to 21:00 and again from 22:00, and a cheaper one between. */
  private static final String WINDOWS =
      "site,T20:00,50,10,,\nsite,T21:00,50,1,,\nsite,T22:00,50,10,,";

  @Test
  void slotsWithTheSameTermsShareAPeakThatOutlastsRunsWithoutThem() {
    // 8 kWh at 4 kW under the dear peak, for 40, and 22 kWh under the cheap one, for 22.
    Run first = verified(input(WINDOWS, "a,T20:00,T23:00,22,0,30,"));
    assertThat(first.summary().bill()).isCloseTo(40 + 22 + 3, within(0.01));
    assertThat(first.column("sites", "peak_cost").get(0)).isCloseTo(62, within(0.01));

    // The table has only the cheap hour now, so the dear peak has neither slot nor row.
    Run second = replan(first, "T21:00", input("site,T21:00,50,1,,", "a,T20:00,T22:00,22,0,14,"));
    assertThat(second.summary().bill()).isCloseTo(10 + 1, within(0.01));

    Run third = replan(second, "T22:00", input(WINDOWS, "b,T22:00,T23:00,22,0,6,"));
    assertThat(third.column("sites", "earlier_peak_kw").get(0)).isCloseTo(4, within(0.01));
    assertThat(third.summary().bill()).isCloseTo(10 * (6 - 4) + 0.6, within(0.01));
  }

  @Test
  void aPeakBeginsAnewAtMidnightInTheZoneAndPeakKwCountsOnce() {
    // Berlin's February begins at 23:00 UTC. January has paid for 10 kW, so 6 kWh remain for it.
    String stay = "a,T22:00,2025-02-01T01:00Z,22,0,16,";
    Run january = verified(monthly(input("site,T20:00,50,5,10,", stay)));
    assertThat(january.summary().bill()).isCloseTo(5 * 3 + 1.6, within(0.01));

    String rows = "site,T20:00,50,5,10,\nsite,T23:00,50,5,,";
    Run february = replan(january, "T23:30", monthly(input(rows, stay)));
    assertThat(february.column("sites", "earlier_peak_kw").get(0)).isCloseTo(3, within(0.01));
    assertThat(february.summary().bill()).isCloseTo(0.45, within(0.01));

    Run yearly = verified(monthly(input(rows, stay)).withBillingPeriod(BillingPeriod.YEAR));
    assertThat(yearly.summary().bill()).isCloseTo(1.6, within(0.01));
  }

  @Test
  void theCarriedPeakGoesByTheStaysAsNowKnownOrByTheMeter() {
    String site = "site,T20:00,50,10,,";
    Run planned = verified(input(site, "a,T20:00,T21:00,40,0,40,"));

    assertThat(carriedKw(planned, site, "a,T20:00,T20:03,40,0,40,")).as("left early").isEqualTo(8);

    assertThat(carriedKw(planned, "site,T20:00,50,12,1,", ""))
        .as("no row, new terms")
        .isEqualTo(40);
    assertThat(carriedKw(planned, "site,T20:00,50,10,,7", "")).as("measured").isEqualTo(7);
  }

  /** Into a run with no stay. */
  private double carriedKw(Run earlier, String site, String stay) {
    Run empty = replan(earlier, "T21:00", input(site, stay));
    assertThat(empty.summary().vehicles()).isZero();
    assertThat(empty.summary().end()).hasToString("2025-01-31T21:15:00Z");
    return Math.rint(1e6 * empty.column("sites", "earlier_peak_kw").get(0)) / 1e6;
  }

  @Test
  void aFirstRunKeepsStepWithTheMeterWhoseBaseLoadHasRunSinceTheSlotBegan() {
    ScheduleInput input = input("", "a,T20:05,T20:15,22,0,1,").withStart(timed("T20:05"));

    Run charged =
        verified(
            input.withGrid(
                night.table("grid", List.of("node,max_kw,base_kw,peak_price", "site,50,9,10"))));
    assertThat(charged.column("sites", "peak_kw").get(0)).isCloseTo(9 + 4, within(1e-6));
    assertThat(charged.summary().warnings()).noneMatch(warning -> warning.contains("out of step"));

    Run free = verified(input.withGrid(night.table("grid", List.of("node,max_kw", "site,50"))));
    assertThat(free.summary().warnings())
        .anyMatch(warning -> warning.matches(".*out of step.*T20:00Z"));
  }

  @Test
  void verifyHoldsEachPeakToTheReplay() throws IOException {
    ScheduleInput input = input(WINDOWS, "a,T20:00,T23:00,22,0,66,");
    Path run = folder.resolve("csv");
    try (ScheduleResult result = Scheduler.schedule(spark(), input, SolverOptions.defaults())) {
      result.write(Output.to(run.toString()).withFormat(Output.Format.CSV));
    }
    StoredRuns.dropSizes(run);
    try (Stream<Path> files = Files.list(run.resolve("peaks"))) {
      for (Path file : files.toList()) {
        Files.writeString(
            file, Files.readString(file).replace("site,,1.0,0.0,0.0,", "site,,1.0,0.0,5.0,"));
      }
    }

    assertThat(Verifier.verify(spark(), input, run.toString(), Listener.SILENT).breaches())
        .containsExactly(
            "peaks, 'site' at a peak_price of 1: earlier_peak_kw is 5, but the replay gives 0");
  }

  private Run replan(Run earlier, String start, ScheduleInput input) {
    return verified(input.withPrevious(earlier.location()).withStart(timed(start)));
  }

  private static ScheduleInput monthly(ScheduleInput input) {
    return input.withBillingPeriod(BillingPeriod.MONTH).withTimezone(ZoneId.of("Europe/Berlin"));
  }

  /** At a price of 100 throughout. */
  private ScheduleInput input(String grid, String stay) {
    return ScheduleInput.of(
            night.table("fleet", STAYS, timed(stay).lines().toList()),
            night.table("prices", "start,price", List.of(timed("T00:00,100"))))
        .withGrid(night.table("grid", ROWS, timed(grid).lines().toList()));
  }

  /** A time with no date is of 31 January, in UTC. */
  private static String timed(String text) {
    return text.replaceAll("(?<!\\d)T(\\d\\d:\\d\\d)", "2025-01-31T$1Z");
  }
}
