package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.dualfleet.io.RowsByName;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Time;

/** Checks the rows of a grid table one by one, and sorts them into parts by node. */
final class GridRows implements Packer<GridRows.Chunk> {
  static final List<String> NAMES =
      List.of(
          "node",
          "parent",
          "start",
          "max_kw",
          "min_kw",
          "base_kw",
          SiteTerms.SERIES,
          SiteTerms.FEE,
          SiteTerms.PEAK_PRICE,
          SiteTerms.PEAK_KW,
          SiteTerms.MEASURED_PEAK_KW);

  /** Some consecutive rows. */
  record Chunk(HashMap<Integer, RowsByName> pieces, Faults faults) implements Serializable {}

  static final Time ALWAYS = new Time(Window.NO_START, Window.NO_START);

  /** The columns of a grid table. */
  record Columns(
      Column node,
      Column parent,
      Column start,
      Column max,
      Column min,
      Column base,
      Column series,
      Column fee,
      Column peakPrice,
      Column peakKw,
      Column measuredPeakKw)
      implements Serializable {
    static Columns of(Header header) {
      Column min = header.find("min_kw");
      Column max = header.find("max_kw");
      if (!min.isPresent() && !max.isPresent()) {
        throw header.lacks("'max_kw'", "add one with each node's limit");
      }
      Column start = header.find("start");
      Column date = header.find("date");
      Column clock = start.isPresent() ? start : header.find("time");
      return new Columns(
          header.require("node", "add one with the name of each node"),
          header.find("parent"),
          date.isPresent() && clock.isPresent() ? date.withClock(clock) : start,
          max,
          min,
          header.find("base_kw"),
          header.find(SiteTerms.SERIES),
          header.find(SiteTerms.FEE),
          header.find(SiteTerms.PEAK_PRICE),
          header.find(SiteTerms.PEAK_KW),
          header.find(SiteTerms.MEASURED_PEAK_KW));
    }

    List<Column> all() {
      return List.of(
          node, parent, start, max, min, base, series, fee, peakPrice, peakKw, measuredPeakKw);
    }
  }

  private final Faults faults = new Faults();
  private final RowsByName.Sorter rows;
  private final Columns columns;
  private final Window window;

  GridRows(Columns columns, Window window, int parts) {
    this.columns = columns;
    this.window = window;
    rows = NodeRows.sorter(parts);
  }

  @Override
  public void add(Cells row) {
    try {
      String name = GridTree.name(row.text(columns.node));
      if (name.isEmpty()) {
        throw row.bad(columns.node, "give the name of the node");
      }
      row.about("node", name);
      String series = Cells.trim(row.text(columns.series));
      NodeRows.Terms terms =
          new NodeRows.Terms(
              GridTree.name(row.text(columns.parent)),
              Cells.meansNothing(series) ? "" : series,
              row.number(columns.fee),
              charge(row, columns.peakPrice),
              // A table with no demand charge may use this name for something else.
              columns.peakPrice.isPresent() ? charge(row, columns.peakKw) : Double.NaN,
              charge(row, columns.measuredPeakKw));
      Time start = Objects.requireNonNullElse(row.time(columns.start), ALWAYS);
      NodeRows.Limits limits =
          start.earliest() < window.end() ? limits(row, start) : NodeRows.Limits.UNREAD;
      NodeRows.add(rows, name, row.place(), terms, limits);
    } catch (BadCell e) {
      faults.add(e.fault());
    }
  }

  private static double charge(Cells row, Column column) {
    double value = row.number(column);
    if (value < 0) {
      throw row.bad(column, "give 0 or more");
    }
    return value;
  }

  private NodeRows.Limits limits(Cells row, Time start) {
    double maxKw = or(row.limit(columns.max), Double.POSITIVE_INFINITY);
    double minKw = or(row.limit(columns.min), Double.NEGATIVE_INFINITY);
    if (maxKw == Double.NEGATIVE_INFINITY || minKw == Double.POSITIVE_INFINITY) {
      throw row.bad(maxKw < 0 ? columns.max : columns.min, "leave it empty for no limit");
    }
    if (minKw > maxKw) {
      throw row.bad(columns.min, "it is above max_kw, " + row.text(columns.max) + ": lower it");
    }
    double baseKw = row.number(columns.base);
    if (Double.isNaN(baseKw) && columns.base.isPresent() && !start.equals(ALWAYS)) {
      row.note(columns.base, "it is taken as 0");
    }
    return new NodeRows.Limits(start, maxKw, minKw, or(baseKw, 0));
  }

  private static double or(double value, double ifEmpty) {
    return Double.isNaN(value) ? ifEmpty : value;
  }

  @Override
  public boolean isFull() {
    return rows.isFull();
  }

  @Override
  public Chunk pack() {
    return new Chunk(rows.pack(), faults);
  }
}
