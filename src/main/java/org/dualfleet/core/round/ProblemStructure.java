package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;

/** Which block touches which row, and what the subsystems can do to each. Measured once. */
public final class ProblemStructure {
  /** In place of a shared row's place: one component alone touches the row. */
  static final int OWN = -1;

  /** In place of it, too: no load that the subsystems can make matters to the row. */
  static final int DROPPED = -2;

  /** In place of the one component that touches a row. */
  private static final long SEVERAL = -1;

  /**
   * A block's part.
   *
   * @param touches for each of the driver's rows, how many components touch it
   * @param toucher and the last of them
   * @param infeasibility of one of its own rows; empty if there is none
   */
  private record Report(
      int size,
      int components,
      int[] rows,
      int[] touches,
      int[] toucher,
      RowStatistics statistics,
      double floor,
      double ceiling,
      boolean hasOwnRows,
      String infeasibility)
      implements Serializable {}

  public final long subsystems;
  public final long components;
  public final RowStatistics statistics;

  final FixedCosts fixed;

  /** The dual function at prices of 0 is at least this. */
  final double floor;

  /** No solution costs more; so a bound above it proves that there is none. */
  final double ceiling;

  /** The rows that more than one component touches, and that can bind. */
  public final int[] sharedRows;

  /** For each of them, how many components touch it. */
  public final int[] sharers;

  /** Whether some component has rows of its own. */
  public final boolean hasOwnRows;

  /** For each row its place in {@link #sharedRows}, or {@link #OWN} or {@link #DROPPED}. */
  final int[] place;

  /** For each block, its rows. */
  public final int[][] rows;

  /** For each block, the places of those that are shared. */
  final int[][] sharedPlaces;

  /** For each block, those of them on which it has about as wide a total range as any. */
  final int[][] majorPlaces;

  /**
   * Asks the blocks.
   *
   * @throws NoSolutionException if no load can keep some row's limits
   */
  ProblemStructure(Engine engine, Problem problem) {
    RowCosts original = problem.rowCosts();
    List<Report> reports = engine.run(ProblemStructure::report);
    subsystems = reports.stream().mapToLong(Report::size).sum();

    components = reports.stream().mapToLong(Report::components).sum();
    rows = reports.stream().map(Report::rows).toArray(int[][]::new);
    statistics = new RowStatistics(new double[original.size()]);
    int[] touches = new int[original.size()];
    long[] toucher = new long[original.size()];

    for (int block = 0; block < rows.length; block++) {
      Report report = reports.get(block);
      statistics.add(report.statistics(), report.rows());
      for (int k = 0; k < report.rows().length; k++) {
        int row = report.rows()[k];
        touches[row] += report.touches()[k];
        if (report.touches()[k] > 0) {
          toucher[row] =
              touches[row] > 1 ? SEVERAL : (long) block << Integer.SIZE | report.toucher()[k];
        }
      }
    }
    statistics
        .infeasibility(original, problem::describe)
        .or(() -> reports.stream().map(Report::infeasibility).filter(s -> !s.isEmpty()).findFirst())
        .ifPresent(
            reason -> {
              throw new NoSolutionException(true, reason);
            });
    fixed = new FixedCosts(original, statistics, 0);
    floor = reports.stream().mapToDouble(Report::floor).sum() + fixed.constant;
    ceiling = reports.stream().mapToDouble(Report::ceiling).sum() + fixed.ceiling;
    place = places(fixed.costs, statistics, toucher);
    sharedRows = IntStream.range(0, place.length).filter(row -> place[row] >= 0).toArray();
    sharers = Arrays.stream(sharedRows).map(row -> touches[row]).toArray();
    hasOwnRows =
        Arrays.stream(place).anyMatch(k -> k == OWN)
            || reports.stream().anyMatch(Report::hasOwnRows);
    sharedPlaces =
        Arrays.stream(rows)
            .map(of -> Arrays.stream(of).map(row -> place[row]).filter(k -> k >= 0).toArray())
            .toArray(int[][]::new);
    majorPlaces = majorPlaces(reports, place);
  }

  private static int[][] majorPlaces(List<Report> reports, int[] place) {
    double[] widest = new double[place.length];
    for (Report report : reports) {
      for (int k = 0; k < report.rows().length; k++) {
        widest[report.rows()[k]] =
            Math.max(widest[report.rows()[k]], report.statistics().totalRange(k));
      }
    }
    return reports.stream()
        .map(
            report ->
                IntStream.range(0, report.rows().length)
                    .filter(
                        k ->
                            place[report.rows()[k]] >= 0
                                && report.statistics().totalRange(k)
                                    >= Tuning.MAJOR_RANGE * widest[report.rows()[k]])
                    .map(k -> place[report.rows()[k]])
                    .toArray())
        .toArray(int[][]::new);
  }

  private static int[] places(RowCosts costs, RowStatistics statistics, long[] toucher) {
    int[] kept =
        IntStream.range(0, costs.size()).filter(row -> statistics.canBind(costs, row)).toArray();
    // The prices of a peak move together, so its rows are shared together.
    for (int[] peak : costs.peaks().among(kept)) {
      if (Arrays.stream(peak).anyMatch(row -> toucher[row] != toucher[peak[0]])) {
        Arrays.stream(peak).forEach(row -> toucher[row] = SEVERAL);
      }
    }
    int[] place = new int[costs.size()];
    Arrays.fill(place, DROPPED);
    int shared = 0;
    for (int row : kept) {
      place[row] = toucher[row] >= 0 ? OWN : shared++;
    }
    return place;
  }

  private static Report report(BlockContext<?> context) {
    int[] rows = context.block.rows();
    int[] touches = new int[rows.length];
    int[] toucher = new int[rows.length];
    for (Component component : context.rows().components()) {
      for (int row : component.ownRows()) {
        if (row < rows.length) {
          touches[row]++;
          toucher[row] = component.index();
        }
      }
    }
    FixedCosts fixed = context.rows().fixed();
    double floor = fixed.constant;
    double ceiling = fixed.ceiling;
    for (int i = 0; i < context.block.size(); i++) {
      floor += context.planner.floor(i);
      ceiling += context.planner.ceiling(i);
    }
    RowStatistics own = context.rows().statistics().from(rows.length);
    return new Report(
        context.block.size(),
        context.rows().components().size(),
        rows,
        touches,
        toucher,
        context.rows().statistics().select(IntStream.range(0, rows.length).toArray()),
        floor,
        ceiling,
        IntStream.range(0, fixed.costs.size()).anyMatch(row -> own.canBind(fixed.costs, row)),
        own.infeasibility(fixed.costs, row -> context.block.describe(rows.length + row))
            .orElse(""));
  }

  public int blocks() {
    return rows.length;
  }

  /**
   * Whether the first block can stand for all: it touches every row that can bind, and shares it.
   */
  public boolean firstBlockIsTypical() {
    return sharedRows.length > 0 && sharedPlaces[0].length == sharedRows.length && !hasOwnRows;
  }
}
