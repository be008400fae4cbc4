package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.dualfleet.io.read.table.BadCell;
import org.dualfleet.io.read.table.Cells;
import org.dualfleet.io.read.table.Column;
import org.dualfleet.io.read.table.Faults;
import org.dualfleet.io.read.table.Header;
import org.dualfleet.io.read.table.Packer;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.Time;

/** The rows of a grid table, by node. */
final class GridRows implements Packer<GridRows>, Serializable {
  private static final long serialVersionUID = 1;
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
          SiteTerms.PEAK_KW);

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
      Column peakKw)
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
          header.find(SiteTerms.PEAK_KW));
    }

    List<Column> all() {
      return List.of(node, parent, start, max, min, base, series, fee, peakPrice, peakKw);
    }
  }

  final HashMap<String, NodeRows> nodes = new HashMap<>();
  final Faults faults = new Faults();
  private final Columns columns;
  private final Window window;

  GridRows(Columns columns, Window window) {
    this.columns = columns;
    this.window = window;
  }

  @Override
  public void add(Cells row) {
    try {
      String name = GridTree.name(row.text(columns.node));
      if (name.isEmpty()) {
        throw row.bad(columns.node, "give the name of the node");
      }
      row.about("node", name);
      NodeRows node = nodes.computeIfAbsent(name, key -> new NodeRows());
      Place place = row.place();
      String parent = GridTree.name(row.text(columns.parent));
      if (!parent.isEmpty()) {
        node.addParent(parent, place);
      }
      addSiteTerms(row, name, node.site);
      Time start = Objects.requireNonNullElse(row.time(columns.start), ALWAYS);
      if (start.earliest() < window.end()) {
        addLimits(row, node, place, start);
      }
    } catch (BadCell e) {
      faults.add(e.fault());
    }
  }

  private void addSiteTerms(Cells row, String node, SiteTerms site) {
    String series = Cells.trim(row.text(columns.series));
    if (!Cells.meansNothing(series)) {
      site.add(row.place(), node, SiteTerms.SERIES, series);
    }
    addTerm(row, node, site, SiteTerms.FEE, columns.fee);
    addTerm(row, node, site, SiteTerms.PEAK_PRICE, columns.peakPrice);
    // A table with no demand charge may use this name for something else.
    if (columns.peakPrice.isPresent()) {
      addTerm(row, node, site, SiteTerms.PEAK_KW, columns.peakKw);
    }
  }

  private static void addTerm(Cells row, String node, SiteTerms site, String term, Column column) {
    double value = row.number(column);
    if (value < 0 && !term.equals(SiteTerms.FEE)) {
      throw row.bad(column, "give 0 or more");
    }
    if (!Double.isNaN(value)) {
      site.add(row.place(), node, term, Double.toString(value));
    }
  }

  private void addLimits(Cells row, NodeRows node, Place place, Time start) {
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
    node.add(place, start, maxKw, minKw, or(baseKw, 0), row.number(columns.fee), window.start());
  }

  private static double or(double value, double ifEmpty) {
    return Double.isNaN(value) ? ifEmpty : value;
  }

  @Override
  public GridRows pack() {
    return this;
  }

  void addAll(GridRows later) {
    faults.addAll(later.faults);
    later.nodes.forEach(
        (name, rows) -> {
          NodeRows earlier = nodes.putIfAbsent(name, rows);
          if (earlier != null) {
            earlier.addAll(rows);
          }
        });
  }
}
