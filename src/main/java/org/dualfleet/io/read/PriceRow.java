package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.List;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.Time;
import org.jspecify.annotations.Nullable;

/**
 * A row of the price table, in the table's own unit.
 *
 * @param series its area, auction and resolution, each empty if the table has no such column
 * @param labels its cells in the columns that may tell other series apart
 * @param start as the table has it, until {@link PriceStarts} has made it the start
 * @param end in epoch seconds; no later than the start if the row does not say
 * @param buy NaN if there is a fault
 * @param sell NaN where it is that of {@code buy}
 * @param fault why the row has no price
 */
record PriceRow(
    Place place,
    List<String> series,
    List<String> labels,
    Time start,
    Clock clock,
    long end,
    double buy,
    double sell,
    String unit,
    @Nullable Fault fault)
    implements Serializable {

  /**
   * How a row's time is written.
   *
   * @param hour see {@link PriceTimes#hourOf}
   * @param part see {@link PriceTimes#partOf}
   */
  record Clock(int hour, int part, ZoneId zone) implements Serializable {}

  int hour() {
    return clock.hour;
  }

  PriceRow during(Time from, long until) {
    return new PriceRow(place, series, labels, from, clock, until, buy, sell, unit, fault);
  }

  PriceRow at(double buyPerMwh, double sellPerMwh) {
    return new PriceRow(place, series, labels, start, clock, end, buyPerMwh, sellPerMwh, "", fault);
  }
}
