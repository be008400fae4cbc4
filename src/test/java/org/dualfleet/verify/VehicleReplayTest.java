package org.dualfleet.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.testing.StoredRuns.HORIZON;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;

/** A plan is written a character a slot: + charges, - discharges. At 10 kW a slot is 5 kWh. */
class VehicleReplayTest {
  private static final double[] BUY = {100, 80, -20, 40, 60, 20, 90, 30};
  private static final double[] SELL = {90, 70, -30, 30, 50, 10, 80, 20};
  private static final Setting SETTING =
      Settings.ofOneNode(HORIZON, new Tariff(BUY, SELL), BUY, BUY, BUY);

  @Test
  void billsWhatFlowsAndLoadsTheWholeSetPoint() {
    Tally tally = replay(car().battery(10, 17, 17).v2g(10, 5, 15).build(), "-..+++..");

    assertThat(tally.cost)
        .isCloseTo((-5 * (90 - 15) + 5 * 40 + 5 * 60 + 2 * 20) / 1e3, within(1e-12));
    assertThat(tally.fleetKw).containsExactly(-10, 0, 0, 10, 10, 10, 0, 0);
    assertThat(tally.unsteadyKw).containsExactly(0, 0, 0, 0, 0, 10, 0, 0);
    assertThat(tally.uncontrolledKw).containsExactly(10, 10, 0, 0, 0, 0, 0, 0);
    assertThat(tally.uncontrolledCost).isCloseTo((5 * 100 + 2 * 80) / 1e3, within(1e-12));
  }

  @Test
  void holdsRunsToTheBatteryAndTheStay() {
    assertBreach(car().battery(10, 12, 22), "+++.....", "overfills the battery of 22 kWh");
    assertBreach(car().battery(10, 17, 17), "++.+....", "after a slot that the full battery cut");
    assertBreach(car().v2g(10, 5, 0), "--++++++", "discharges to 0 kWh, below min_kwh 5");
    assertBreach(car(), "-+++++..", "power_kw is -10, but the inputs give 10");
    assertBreach(car().between(at(0) + 1, at(8)), "++++....", "lies outside the stay");
    assertBreach(car().between(at(0), at(8) - 1), "....++++", "lies outside the stay");
    assertKept(car().v2g(10, 5, 0), "-+++++++");
  }

  @Test
  void holdsRunsToTheSwitchingRules() {
    assertBreach(car().rules(0, 2), "+.+.++..", "at 2025-01-14T20:00:00Z: is a start too many");
    assertBreach(car().rules(31, 0), "+++..+..", "is shorter than min_run_minutes 31");
    assertBreach(car().rules(0, 2).history(2, 30), ".++++...", "is a start too many");
    assertBreach(car().rules(0, 2).history(2, -30), "++++....", "is a start too many");
    assertKept(car().rules(60, 2), "++..++..");
    assertKept(car().rules(90, 2).history(1, 30), "+...+++.");
    assertKept(car().rules(90, 0).battery(10, 30, 34), "+++..+..");
    assertKept(car().rules(90, 0).battery(10, 28, 28), "+++..+..");
  }

  @Test
  void tellsWhyAVehicleIsShort() {
    assertThat(terms(car()).shortfallReason(30)).isEmpty();
    assertThat(terms(car()).shortfallReason(25)).isEqualTo("grid");
    assertThat(terms(car().battery(10, 45, 40)).shortfallReason(40)).isEqualTo("capacity");
    assertThat(terms(car().battery(10, 99, 60)).shortfallReason(50)).isEqualTo("stay");
    assertThat(terms(car().rules(300, 0).battery(10, 30, 99)).shortfallReason(10))
        .isEqualTo("stay");
    assertThat(terms(car().rules(0, 1).history(1, 0)).shortfallReason(10)).isEqualTo("stay");
    assertThat(terms(car().between(at(4), at(20))).owedKwh).isEqualTo(15);
  }

  @Test
  void theCheapestPlanIsTheCheapestThatTheReplayAccepts() {
    Random random = new Random(7);
    for (int trial = 0; trial < 120; trial++) {
      int capacity = 10 + random.nextInt(20);
      boolean v2g = random.nextBoolean();
      Stay stay =
          car()
              .between(at(random.nextInt(2)), at(6))
              .power(10, random.nextBoolean() ? 1 : 0.9)
              .battery(random.nextInt(capacity + 2), random.nextInt(capacity + 4), capacity)
              .v2g(v2g ? 6 + 2 * random.nextInt(3) : 0, random.nextInt(8), random.nextInt(30))
              .rules(30 * random.nextInt(4), random.nextInt(4))
              .history(random.nextInt(2), 20 * (v2g ? random.nextInt(3) - 1 : random.nextInt(2)))
              .build();
      double[] shadow = random.doubles(8, -40, trial % 4 == 0 ? 40_000 : 40).toArray();

      assertThat(CheapestPlan.cost(stay, SETTING, new Prices(SETTING.tariff(), shadow, shadow)))
          .as("%s", stay)
          .isCloseTo(cheapestByBruteForce(stay, shadow, ""), within(1e-9));
    }
  }

  private static double cheapestByBruteForce(Stay stay, double[] shadow, String begun) {
    if (begun.length() < 6) {
      return (stay.dischargeKw() > 0 ? "+.-" : "+.")
          .chars()
          .mapToDouble(next -> cheapestByBruteForce(stay, shadow, begun + (char) next))
          .min()
          .orElseThrow();
    }
    Tally tally = replay(stay, begun + "..");
    double cost = tally.cost + tally.penalty;
    for (int slot = 0; slot < 8; slot++) {
      cost += tally.fleetKw[slot] * shadow[slot] / 2000;
    }
    return brokenRules(tally).isEmpty() ? cost : Double.MAX_VALUE;
  }

  private static void assertBreach(StayBuilder car, String plan, String breach) {
    assertThat(brokenRules(replay(car.build(), plan))).anyMatch(found -> found.contains(breach));
  }

  private static void assertKept(StayBuilder car, String plan) {
    assertThat(brokenRules(replay(car.build(), plan))).isEmpty();
  }

  /** These plans come with no stored figures to compare. */
  private static List<String> brokenRules(Tally tally) {
    return tally.breaches.first().stream()
        .filter(breach -> breach.startsWith("schedule") && !breach.contains("energy_kwh"))
        .toList();
  }

  private static Tally replay(Stay stay, String plan) {
    List<ScheduleRow> runs = new ArrayList<>();
    for (int from = 0, to = 1; to <= 8; to++) {
      if (to == 8 || plan.charAt(to) != plan.charAt(from)) {
        double outKw = stay.dischargeKw() > 0 ? stay.dischargeKw() : stay.powerKw();
        if (plan.charAt(from) != '.') {
          double kw = plan.charAt(from) == '+' ? stay.powerKw() : -outKw;
          runs.add(new ScheduleRow("a", at(from), at(to), kw, kw * (to - from) / 2));
        }
        from = to;
      }
    }
    Tally tally = new Tally(8);
    VehicleReplay.replay(List.of(stay), List.of(new Plan(List.of(), runs)), SETTING, node -> tally);
    return tally;
  }

  private static Terms terms(StayBuilder car) {
    return new Terms(car.build(), HORIZON);
  }

  private static StayBuilder car() {
    return new StayBuilder("a", HORIZON);
  }

  private static long at(int slot) {
    return HORIZON.startOf(slot).getEpochSecond();
  }
}
