package org.dualfleet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A car of 4 to 10 kW that is there from minute 10 to minute 110, in slots of half an hour. */
class ModulatedReplayTest {
  private static final Horizon HORIZON = new Horizon(Instant.EPOCH, 30, 4);
  private static final double[] PRICES = {100, 100, 100, 100};
  private static final Setting SETTING =
      Settings.ofOneNode(HORIZON, new Tariff(PRICES, PRICES), PRICES, PRICES, PRICES);

  /** Rows are from, until and kW, and perhaps kWh, parted by bars. */
  private static Tally replay(String rows) {
    Stay car =
        new StayBuilder("car", HORIZON)
            .between(600, 6600)
            .modulated(4)
            .battery(10, 17, 20)
            .v2g(10, 7, 0)
            .rules(40, 2)
            .build();
    List<ScheduleRow> runs = new ArrayList<>();
    for (String row : rows.split("\\|")) {
      double[] c = Arrays.stream(row.trim().split(" ")).mapToDouble(Double::parseDouble).toArray();
      runs.add(
          new ScheduleRow(
              "car", 60 * c[0], 60 * c[1], c[2], c.length > 3 ? c[3] : c[2] * (c[1] - c[0]) / 60));
    }
    Tally tally = new Tally(4);
    new ModulatedReplay(new Terms(car, SETTING.horizon()), car.initialKwh(), SETTING, tally)
        .play(runs);
    return tally;
  }

  @Test
  void aPartSlotLoadsItsWholeSetPointAndHoldsUpNoLowerLimit() {
    Tally tally = replay("10 30 6 | 30 60 8 | 90 105 4");

    assertThat(tally.breaches.first()).isEmpty();
    assertThat(tally.fleetKw).containsExactly(6, 8, 0, 4);
    assertThat(tally.unsteadyKw).containsExactly(6, 0, 0, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "0 60 5, lies outside the stay",
    "10 60 3, the charger has 4 to 10",
    "10 60 11, the charger has 4 to 10",
    "10 45 5 | 45 90 6, changes the set-point inside a slot",
    "10 60 5 | 30 90 5, overlaps",
    "10 60 -4, discharges in part of a slot",
    "30 90 -4, below min_kwh",
    "10 90 10, overfills",
    "10 60 6 4.9, energy_kwh is 4.9",
    "10 30 5 | 60 110 5, shorter than min_run_minutes",
    "10 60 4 | 60 90 -4 | 90 110 9, a start too many"
  })
  void everyRuleIsChecked(String rows, String breach) {
    assertThat(replay(rows).breaches.first()).anyMatch(found -> found.contains(breach));
  }
}
