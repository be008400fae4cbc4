package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.dualfleet.ev.model.Horizon;
import org.junit.jupiter.api.Test;

/** The defaults and the limit of the horizon. */
class HorizonTest extends ReadingTest {
  private static final String TIMED = "vehicle_id,power_kw,energy_kwh,arrival,departure\n";
  private static final String RAGGED = TIMED + "a,1,1,2025-01-14T16:22Z,2025-01-14T19:52Z\n";

  private static Horizon horizon(long minutesAfter, int slotMinutes, int slots) {
    return new Horizon(Instant.ofEpochSecond(T0 + 60 * minutesAfter), slotMinutes, slots);
  }

  @Test
  void withoutTimesItIsTheSpanOfThePrices() {
    assertThat(read(fleet(FLEET)).horizon()).isEqualTo(horizon(0, 15, 16));
    assertThat(read(fleet(FLEET).withSlotMinutes(50)).horizon()).isEqualTo(horizon(0, 50, 4));
    String thirds = "start,price\n2025-01-14T16:00Z,5\n2025-01-14T16:20Z,6\n";
    assertThat(read(tables(FLEET, thirds)).horizon()).isEqualTo(horizon(0, 20, 2));
  }

  @Test
  void raggedStaysGetSlotsInStepWithThePrices() {
    assertThat(read(fleet(RAGGED)).horizon()).isEqualTo(horizon(15, 15, 15));
  }

  @Test
  void theMarginAfterTheLastDepartureNeedsNoPrice() {
    Read read = read(fleet(RAGGED).withStart("2025-01-14T16:30Z").withSlotMinutes(60));
    assertThat(read.horizon()).isEqualTo(horizon(30, 60, 4));
    assertThat(read.tariff().buy()).containsExactly(15, 25, 35, 40);
  }

  @Test
  void anEndInsideASlotIsRoundedDown() {
    Read read =
        read(
            fleet(RAGGED + "b,1,1,2025-01-14T18:05Z,2025-01-14T19:00Z")
                .withEnd("2025-01-14T18:10Z"));
    assertThat(read.horizon()).isEqualTo(horizon(15, 15, 7));
    assertThat(read.ids()).containsExactly("a");
    assertThat(read.outside()).isEqualTo(1);
    assertWarned("--end falls inside a slot");
  }

  @Test
  void aLongHorizonIsRefused() {
    assertRefused(
        fleet(RAGGED + "b,1,1,2025-06-01T00:00Z,2025-06-02T00:00Z"),
        "most is 1344",
        "--start and --end");
    assertRefused(
        fleet(at("never opened")).withStart("2025-01-01T00:00Z").withEnd("2025-01-15T00:15Z"),
        "1345 slots",
        "--slot-minutes");
  }

  @Test
  void badEndsAreNamed() {
    assertRefused(fleet(FLEET).withStart("tonight"), "--start is 'tonight'");
    assertRefused(fleet(FLEET).withStart("2025-01-14 16:00"), "--start is", "--timezone");
    assertRefused(fleet(FLEET).withStart("01/02/2025 16:00Z"), "--start is", "--date-order");
    assertRefused(
        fleet(FLEET).withStart("2024-10-27 02:30").withTimezone(BERLIN), "twice", "offset");
    assertRefused(
        fleet(FLEET).withStart("2025-01-14T18:00Z").withEnd("2025-01-14T17:00Z"), "after --start");
    assertRefused(
        fleet(FLEET).withStart("2025-02-01T00:00Z"), "holds no slot", "2025-01-14T20:00Z");
    assertRefused(
        fleet(RAGGED).withStart("2025-01-15T00:00Z"),
        "no stay in the horizon",
        "from 2025-01-14T16:22Z");
  }
}
