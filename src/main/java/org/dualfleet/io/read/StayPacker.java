package org.dualfleet.io.read;

import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Time;
import org.jspecify.annotations.Nullable;

/** Sorts fleet rows into stays in the horizon, rows outside it and bad rows. */
final class StayPacker implements Packer<StayChunk> {

  /** A session that is open for longer before the horizon was more likely never closed. */
  private static final long LONGEST_OPEN_SECONDS = 86_400;

  private static final long LONG_STAY_SECONDS = 7 * 86_400;

  private final StayRules rules;
  private final UnitCells unitCells;

  private final Column arrivals;
  private final Column departures;
  private final Window window;

  private final boolean keepRejects;
  private final StayChunk.Builder stays = new StayChunk.Builder();
  private final FleetTally tally = stays.tally;
  private int rows;

  StayPacker(StayRules rules, Window window, boolean keepRejects) {
    this.rules = rules;
    unitCells = new UnitCells(rules.columns());
    this.window = window;

    this.keepRejects = keepRejects;

    arrivals = rules.columns().get(Field.ARRIVAL);
    departures = rules.columns().get(Field.DEPARTURE);
  }

  @Override
  public void add(Cells row) {
    rows++;
    String id = rules.columns().id(row);
    row.about("vehicle", id);
    boolean outside = false;
    Time arrival = null;
    try {
      // Either time may show that the row is outside, even if the other cannot be read.
      Time departure = departureIfReadable(row);
      outside = departure != null && departure.latest() <= window.start();
      arrival = row.time(arrivals);
      outside = isOutside(arrival, departure);
      Window span = span(row, arrival, departure != null ? departure : row.endTime(departures));
      Stay stay = rules.read(row, id, span.start(), span.end());
      if (outside || !window.overlaps(span.start(), span.end())) {
        tally.addOutside(span);
        if (span.end() <= window.start()) {
          tally.endedShort.addIfShort(stay);
        }
      } else {
        accept(row, stay, arrival, departure);
      }
    } catch (BadCell e) {
      boolean hasTrip =
          !Cells.meansNothing(Cells.trim(row.text(rules.columns().get(Field.TRIP_KWH))));
      reject(
          new StayChunk.Reject(id, e.fault(), arrival == null ? null : arrival.latest(), hasTrip),
          outside);
    }
  }

  private @Nullable Time departureIfReadable(Cells row) {
    try {
      return row.endTime(departures);
    } catch (BadCell e) {
      return null;
    }
  }

  /** Times in the wrong order put a row outside only if both lie on the same side. */
  private boolean isOutside(@Nullable Time arrival, @Nullable Time departure) {
    boolean before =
        departure != null
            && departure.latest() <= window.start()
            && (arrival == null || arrival.latest() <= window.start());
    boolean after =
        arrival != null
            && arrival.earliest() >= window.end()
            && (departure == null || departure.earliest() >= window.end());
    return before || after;
  }

  /** In the repeated hour, the shortest stay that the times allow: the vehicle is surely there. */
  private Window span(Cells row, @Nullable Time arrival, @Nullable Time departure) {
    long from = arrival == null ? Window.NO_START : arrival.latest();
    long to = departure == null ? Window.NO_END : departure.earliest();
    if (arrival != null && departure != null && to < from) {
      from = arrival.earliest();
      to = to < from ? departure.latest() : to;
      if (to < from) {
        String cure = "it is before the arrival, %s: correct one of them";
        throw row.bad(departures, cure.formatted(Fault.quote(row.text(arrivals))));
      }
    }
    return new Window(from, to);
  }

  private void accept(Cells row, Stay stay, @Nullable Time arrival, @Nullable Time departure) {
    unitCells.check(row);
    if (departure == null && departures.isPresent()) {
      if (arrival != null && arrival.latest() + LONGEST_OPEN_SECONDS < window.start()) {
        throw row.bad(
            departures,
            "the vehicle arrived over a day before the horizon and may have left: give its"
                + " departure, or --default departure=TIME");
      }
      row.note(departures, "the vehicle is taken to stay to the end of the horizon");
    }

    boolean arrivalRepeats = arrival != null && arrival.isRepeated();
    if (arrivalRepeats || (departure != null && departure.isRepeated())) {
      row.note(
          arrivalRepeats ? arrivals : departures,
          "the clocks show this time twice, and the shorter stay is taken");
    }
    if (arrival != null
        && departure != null
        && stay.departure() - stay.arrival() > LONG_STAY_SECONDS) {
      tally.longStays.add(
          row.bad(
                  departures,
                  "the stay lasts over a week, unlike most, and gets only a share of its need in the horizon: check its dates")
              .fault());
    }
    rules.noteEmptyNode(row, stay);
    rules.tallyUnitless(row, tally);
    rules.noteOddUnits(row, stay);
    stays.add(stay, row.place());
  }

  private void reject(StayChunk.Reject reject, boolean outside) {
    Fault fault = reject.fault();
    if (outside) {
      tally.addOutside(fault);
      return;
    }
    tally.rejected.add(fault);
    if (keepRejects) {
      stays.rejects.add(reject);
    }
  }

  @Override
  public boolean isFull() {
    return rows == StayChunk.ROWS;
  }

  @Override
  public StayChunk pack() {
    return stays.build();
  }
}
