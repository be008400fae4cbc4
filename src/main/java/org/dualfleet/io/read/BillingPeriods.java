package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualfleet.api.BillingPeriod;
import org.dualfleet.api.Listener;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Peak;

/**
 * The billing periods of a horizon, each known by its start in epoch seconds.
 *
 * @param ofSlots for each slot, the period in which it starts
 */
record BillingPeriods(Horizon horizon, double[] ofSlots) implements Serializable {
  static BillingPeriods of(ScheduleInput input, Horizon horizon, ZoneId zone, Listener listener) {
    Optional<BillingPeriod> length = input.billingPeriod();
    if (length.isPresent() && input.timezone().isEmpty()) {
      listener.warning(
          "billing periods begin at midnight in %s; give --timezone, that of the meters"
              .formatted(zone.equals(ZoneOffset.UTC) ? "UTC" : zone));
    }
    return new BillingPeriods(
        horizon,
        IntStream.range(0, horizon.slots())
            .mapToDouble(
                slot ->
                    length
                        .map(each -> start(each, horizon.startOf(slot), zone))
                        .orElse(Peak.ONE_PERIOD))
            .toArray());
  }

  private static double start(BillingPeriod length, Instant time, ZoneId zone) {
    LocalDate day = LocalDate.ofInstant(time, zone);
    LocalDate first = length == BillingPeriod.MONTH ? day.withDayOfMonth(1) : day.withDayOfYear(1);
    return (double) first.atStartOfDay(zone).toEpochSecond();
  }

  double first() {
    return ofSlots[0];
  }

  /** That in which a time or the horizon begins, whichever is later: the next slot's. */
  double from(long second) {
    double slot = Math.ceil(horizon.slotsTo((double) second));
    return second <= horizon.epochSecondOf(0)
        ? first()
        : ofSlots[(int) Math.min(slot, ofSlots.length - 1)];
  }
}
