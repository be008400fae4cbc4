package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Time;
import org.dualfleet.io.read.table.Zones;
import org.jspecify.annotations.Nullable;

/** The rows of a price table as they stand. Faults are kept until the horizon is known. */
final class PriceRows implements Packer<PriceRows>, Serializable {
  private static final long serialVersionUID = 1;

  final ArrayList<PriceRow> rows = new ArrayList<>();

  /** Rows with a price but no time that can be read. */
  final Faults untimed = new Faults();

  /** What stands in the price column of rows that have neither time nor price: a unit, maybe. */
  final TreeSet<String> remarks = new TreeSet<>();

  /** The rows of a document's other lists, which lack the price's column. */
  long elsewhere;

  private final PriceColumns columns;

  private final @Nullable ZoneId givenZone;

  PriceRows(PriceColumns columns, @Nullable ZoneId givenZone) {
    this.columns = columns;
    this.givenZone = givenZone;
  }

  @Override
  public void add(Cells row) {
    if (columns.labels().stream().anyMatch(label -> label.name().equals(Header.LIST))
        && !row.has(columns.buy())) {
      elsewhere++;
      return;
    }
    PriceTimes times = columns.times();
    ZoneId stated = statedZone(row);
    Time start;
    int hour;
    try {
      hour = times.hourOf(row);
      start = time(row, in(stated, times.main()));
    } catch (BadCell e) {
      String price = row.text(columns.buy());
      if (price.chars().anyMatch(Character::isDigit)) {
        untimed.add(e.fault());
      } else {
        remarks.add(price);
      }
      return;
    }
    double buy = Double.NaN;
    double sell = Double.NaN;
    Fault fault = null;
    try {
      sell = row.number(columns.sell());
      buy = row.number(columns.buy());
      if (Double.isNaN(buy)) {
        throw row.bad(columns.buy(), "fill in the price, or move --start or --end");
      }
    } catch (BadCell e) {
      fault = e.fault();
    }
    List<String> series = columns.series().stream().map(row::text).toList();
    String unit = columns.unitOf(row);
    rows.add(
        new PriceRow(
            row.place(),
            series,
            columns.labels().stream().map(row::label).toList(),
            start,
            new PriceRow.Clock(hour, times.partOf(row), zone(row, stated, start)),
            times.hour().isPresent() ? Window.NO_START : end(row, stated),
            buy,
            sell,
            unit,
            fault));
  }

  private Time time(Cells row, Column column) {
    PriceTimes times = columns.times();
    Time time =
        times.hour().isPresent()
            ? row.day(column)
            : times.start().isPresent() ? row.time(column) : row.endTime(column);
    if (time == null) {
      throw row.bad(column, "give the time at which the price holds");
    }
    return time;
  }

  private @Nullable ZoneId statedZone(Cells row) {
    Column column = columns.times().zone();
    if (!row.isFilled(column)) {
      return null;
    }
    ZoneId zone = Zones.inCell(row.label(column));
    if (zone == null) {
      row.note(column, "it is no time zone that is known for sure, so --timezone is used");
    }
    return zone;
  }

  private static Column in(@Nullable ZoneId zone, Column time) {
    return zone == null || time.zone() != null
        ? time
        : new Column(time.name(), time.index(), time.clockIndex(), zone, null);
  }

  private ZoneId zone(Cells row, @Nullable ZoneId stated, Time time) {
    if (stated == null) {
      ZoneId named = columns.times().main().zone();
      return named != null ? named : Objects.requireNonNullElse(givenZone, ZoneOffset.UTC);
    }
    Instant at = Instant.ofEpochSecond(time.earliest());
    if (givenZone != null
        && !givenZone
            .getRules()
            .isValidOffset(at.atZone(stated).toLocalDateTime(), stated.getRules().getOffset(at))) {
      row.note(columns.times().zone(), "it differs from --timezone, and is followed");
    }
    return stated;
  }

  private long end(Cells row, @Nullable ZoneId stated) {
    PriceTimes times = columns.times();
    try {
      Time end = row.endTime(in(stated, times.end().isPresent() ? times.end() : times.start()));
      return end == null ? Window.NO_START : end.earliest();
    } catch (BadCell e) {
      row.note(columns.times().end(), "it is no time, so the row holds until the next");
      return Window.NO_START;
    }
  }

  @Override
  public PriceRows pack() {
    return this;
  }

  void addAll(PriceRows later) {
    rows.addAll(later.rows);
    untimed.addAll(later.untimed);
    remarks.addAll(later.remarks);
    elsewhere += later.elsewhere;
  }
}
