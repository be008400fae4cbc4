package org.dualfleet.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.api.NoSolutionException;

/** Which block touches which row, and what the subsystems can do to each. Taken once. */
final class Survey {
  private record Report(int size, int[] rows, Footprint footprint, double ceiling)
      implements Serializable {}

  /** A row is coarse if its span is that of fewer subsystems than this. */
  private static final int COARSE = 300;

  private static final int LARGE = 50_000;

  final long subsystems;
  final Footprint footprint;

  /** Whether most rows are so small that a single subsystem is a large part of them. */
  final boolean coarse;

  /** No solution costs more; so a bound above it proves that there is none. */
  final double ceiling;

  /** The rows that more than one block touches. */
  final int[] sharedRows;

  /** For each row its place in {@link #sharedRows}, or -1. */
  final int[] place;

  /** For each block: its rows, those that it alone touches, and the places of the others. */
  final int[][] rows;

  final int[][] ownRows;
  final int[][] sharedPlaces;

  Survey(Engine engine, int rowCount) {
    List<Report> reports = engine.run(Survey::report);
    subsystems = reports.stream().mapToLong(Report::size).sum();
    ceiling = reports.stream().mapToDouble(Report::ceiling).sum();
    rows = reports.stream().map(Report::rows).toArray(int[][]::new);
    footprint = Footprint.empty(rowCount);
    int[] touches = new int[rowCount];
    for (Report report : reports) {
      footprint.add(report.footprint(), report.rows());
      Arrays.stream(report.rows()).forEach(row -> touches[row]++);
    }
    sharedRows = IntStream.range(0, rowCount).filter(row -> touches[row] > 1).toArray();
    coarse = hasCoarseRows();
    place = new int[rowCount];
    Arrays.fill(place, -1);
    IntStream.range(0, sharedRows.length).forEach(k -> place[sharedRows[k]] = k);
    ownRows =
        Arrays.stream(rows)
            .map(of -> Arrays.stream(of).filter(row -> place[row] < 0).toArray())
            .toArray(int[][]::new);
    sharedPlaces =
        Arrays.stream(rows)
            .map(of -> Arrays.stream(of).map(row -> place[row]).filter(k -> k >= 0).toArray())
            .toArray(int[][]::new);
  }

  private static Report report(Site site) {
    double ceiling = IntStream.range(0, site.size()).mapToDouble(site.planner::ceiling).sum();
    return new Report(site.size(), site.block.rows(), site.ledger.footprint, ceiling);
  }

  /** Whether the last hundredths of a percent on coarse rows would take minutes. */
  boolean large() {
    return coarse && subsystems > LARGE;
  }

  int blocks() {
    return rows.length;
  }

  /** Whether there are several blocks, and the first can stand for all: it has every row. */
  boolean firstBlockIsTypical() {
    return blocks() > 1 && !hasOwnRows() && sharedPlaces[0].length == sharedRows.length;
  }

  private boolean hasCoarseRows() {
    double[] grain = footprint.grain();
    long coarse =
        IntStream.range(0, grain.length)
            .filter(row -> footprint.span(row) < COARSE * grain[row])
            .count();
    return 2 * coarse > Arrays.stream(grain).filter(range -> range > 0).count();
  }

  boolean hasOwnRows() {
    return Arrays.stream(ownRows).anyMatch(own -> own.length > 0);
  }

  /** A row whose limits exclude every load that the subsystems can make, or -1. */
  int hopelessRow(Limits limits) {
    for (int row = 0; row < limits.size(); row++) {
      double nearest =
          Math.max(Math.min(limits.max()[row], footprint.most()[row]), footprint.least()[row]);
      if (limits.excess(row, nearest) > 0) {
        return row;
      }
    }
    return -1;
  }

  void refuseHopelessRow(Problem problem) {
    Limits limits = problem.limits();
    int row = hopelessRow(limits);
    if (row >= 0) {
      boolean tooLow = footprint.most()[row] < limits.min()[row];
      throw new NoSolutionException(
          true,
          tooLow
              ? "%s needs a load of at least %s, and at most %s is possible there; lower that limit"
                  .formatted(
                      problem.describe(row),
                      (float) limits.min()[row],
                      (float) footprint.most()[row])
              : "%s allows a load of at most %s, and at least %s is certain there; raise that limit"
                  .formatted(
                      problem.describe(row),
                      (float) limits.max()[row],
                      (float) footprint.least()[row]));
    }
  }
}
