package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Time;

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

  PriceRows(PriceColumns columns) {
    this.columns = columns;
  }

  @Override
  public void add(Cells row) {
    if (columns.labels().stream().anyMatch(label -> label.name().equals(Header.LIST))
        && !row.has(columns.buy())) {
      elsewhere++;
      return;
    }
    PriceTimes times = columns.times();
    Time start;
    int hour;
    try {
      hour = times.hourOf(row);
      start =
          times.hour().isPresent()
              ? row.day(times.start())
              : times.start().isPresent() ? row.time(times.start()) : row.endTime(times.end());
      if (start == null) {
        throw row.bad(times.main(), "give the time at which the price holds");
      }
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
    String unit = row.text(columns.unit());
    rows.add(
        new PriceRow(
            row.place(),
            series,
            columns.labels().stream().map(row::label).toList(),
            start,
            hour,
            times.hour().isPresent() ? Window.NO_START : end(row),
            buy,
            sell,
            unit,
            fault));
  }

  private long end(Cells row) {
    try {
      Time end =
          row.endTime(
              columns.times().end().isPresent() ? columns.times().end() : columns.times().start());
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
