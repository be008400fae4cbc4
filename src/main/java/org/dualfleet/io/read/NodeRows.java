package org.dualfleet.io.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.io.NamedRows;
import org.dualfleet.io.RowsByName;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.io.read.table.Time;

/** The rows of the grid table for one node, and how they are packed on their way. */
record NodeRows(String name, NamedRows.Rows rows) {
  private static final int PARENT = 0;
  private static final int SERIES = 1;
  private static final int TABLE = 2;
  private static final int ROW = 3;
  private static final int EARLIEST = 4;
  private static final int REPEATS_AFTER = 5;
  private static final int MAX_KW = 6;
  private static final int MIN_KW = 7;
  private static final int BASE_KW = 8;
  private static final int FEE = 9;
  private static final int PEAK_PRICE = 10;
  private static final int PEAK_KW = 11;
  private static final int MEASURED_PEAK_KW = 12;

  /** What any row may say of its node. An empty cell is "" or NaN. */
  record Terms(
      String parent,
      String series,
      double fee,
      double peakPrice,
      double peakKw,
      double measuredPeakKw) {}

  /** What holds from a row's start. */
  record Limits(Time start, double maxKw, double minKw, double baseKw) {
    /** Of a row that begins after the horizon. */
    static final Limits UNREAD = new Limits(GridRows.ALWAYS, Double.NaN, Double.NaN, Double.NaN);
  }

  /**
   * A row that has limits.
   *
   * @param start in epoch seconds
   * @param fee NaN if the cell is empty
   */
  record Step(int row, long start, double maxKw, double minKw, double baseKw, double fee) {
    boolean sameLimits(Step other) {
      return maxKw == other.maxKw
          && minKw == other.minKw
          && baseKw == other.baseKw
          && Double.compare(fee, other.fee) == 0;
    }
  }

  static RowsByName.Sorter sorter(int parts) {
    return new RowsByName.Sorter(
        ROW, MEASURED_PEAK_KW + 1 - ROW, name -> RowsByName.partOf(name, parts));
  }

  static void add(RowsByName.Sorter to, String name, Place place, Terms terms, Limits limits) {
    Time start = limits.start;
    to.add(
        name,
        new String[] {terms.parent, terms.series, place.table()},
        new double[] {
          (double) place.row(),
          (double) start.earliest(),
          (double) (start.latest() - start.earliest()),
          limits.maxKw,
          limits.minKw,
          limits.baseKw,
          terms.fee,
          terms.peakPrice,
          terms.peakKw,
          terms.measuredPeakKw
        });
  }

  Place place(int row) {
    return new Place(rows.texts(TABLE)[row], (long) rows.numbers(ROW)[row]);
  }

  /** The rows as they stand in the table, whose files may have been read in any order. */
  private IntStream inOrder() {
    String[] tables = rows.texts(TABLE);
    double[] lines = rows.numbers(ROW);
    return IntStream.range(0, rows.size())
        .boxed()
        .sorted(
            Comparator.<Integer, String>comparing(row -> tables[row])
                .thenComparing(row -> lines[row]))
        .mapToInt(row -> row);
  }

  /** Each that a row names. */
  List<String> parents() {
    return distinct(rows.texts(PARENT));
  }

  /** The cell that first names a parent. */
  Fault parent(String parent) {
    return cells("parent", rows.texts(PARENT))
        .filter(cell -> cell.value().equals(parent))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> distinct(String[] texts) {
    List<String> distinct = new ArrayList<>(1);
    for (String text : texts) {
      if (!text.isEmpty() && !distinct.contains(text)) {
        distinct.add(text);
      }
    }
    return distinct;
  }

  List<String> series() {
    return distinct(rows.texts(SERIES));
  }

  /** Of a column of the {@link SiteTerms} but the series. */
  double[] numbers(String column) {
    return rows.numbers(
        switch (column) {
          case SiteTerms.FEE -> FEE;
          case SiteTerms.PEAK_PRICE -> PEAK_PRICE;
          case SiteTerms.PEAK_KW -> PEAK_KW;
          default -> MEASURED_PEAK_KW;
        });
  }

  /** Those that are filled in a column of the {@link SiteTerms}, in order. Slow: for messages. */
  Stream<Fault> cells(String column) {
    return cells(
        column,
        column.equals(SiteTerms.SERIES)
            ? rows.texts(SERIES)
            : Arrays.stream(numbers(column))
                .mapToObj(value -> Double.isNaN(value) ? "" : Double.toString(value))
                .toArray(String[]::new));
  }

  private Stream<Fault> cells(String column, String[] values) {
    return inOrder()
        .filter(row -> !values[row].isEmpty())
        .mapToObj(row -> new Fault(place(row), subject(), column, values[row], ""));
  }

  String subject() {
    return "node " + Fault.quote(name);
  }

  /** In order of time. */
  List<Step> steps() {
    double[] earliest = rows.numbers(EARLIEST);
    double[] later = rows.numbers(REPEATS_AFTER);
    double[] maxKw = rows.numbers(MAX_KW);
    double[] minKw = rows.numbers(MIN_KW);
    double[] baseKw = rows.numbers(BASE_KW);
    double[] fee = rows.numbers(FEE);
    // Only the two passes of a repeated hour are told apart by their order.
    boolean repeats = Arrays.stream(later).anyMatch(seconds -> seconds > 0);
    int[] read =
        (repeats ? inOrder() : IntStream.range(0, rows.size()))
            .filter(row -> !Double.isNaN(maxKw[row]))
            .toArray();
    long[] starts =
        Time.inOrder(
            read.length,
            k -> (long) earliest[read[k]],
            k -> (long) earliest[read[k]] + (long) later[read[k]]);
    List<Step> steps = new ArrayList<>(read.length);
    for (int k = 0; k < read.length; k++) {
      int row = read[k];
      steps.add(new Step(row, starts[k], maxKw[row], minKw[row], baseKw[row], fee[row]));
    }
    steps.sort(Comparator.comparingLong(Step::start));
    return steps;
  }
}
