package org.dualfleet.io.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Closes the open ends of slack variables: those that are a subsystem by themselves and gain
 * nothing by growing. Models often leave them to the coupling rows, and the method needs bounded
 * subsystems. The bounds follow from the rows, so no solution is lost.
 */
final class Slacks {
  /** Bounds spread one row further with each pass. */
  private static final int PASSES = 10;

  /** A derived bound is widened by this share, which is far above its rounding. */
  private static final double MARGIN = 1e-9;

  private final List<MpsModel.Column> columns;
  private final double[] lower;
  private final double[] upper;
  private final Map<MpsModel.Row, List<Integer>> members = new LinkedHashMap<>();

  private Slacks(MpsModel model) {
    columns = List.copyOf(model.columns.values());
    lower = columns.stream().mapToDouble(column -> column.lower).toArray();
    upper = columns.stream().mapToDouble(column -> column.upper).toArray();
    for (int j = 0; j < columns.size(); j++) {
      for (MpsModel.Row row : columns.get(j).rows()) {
        members.computeIfAbsent(row, key -> new ArrayList<>()).add(j);
      }
    }
  }

  /**
   * Returns the names of the variables that got a bound.
   *
   * @param ownRows the rows that do not couple
   */
  static List<String> close(MpsModel model, Set<MpsModel.Row> ownRows) {
    Predicate<MpsModel.Column> isOpenSlack =
        column -> {
          double cost = (model.maximize ? -1 : 1) * column.coefficient(model.objective);
          return Double.isInfinite(column.upper - column.lower)
              && (cost == 0 || Double.isFinite(cost > 0 ? column.lower : column.upper))
              && column.rows().stream().noneMatch(ownRows::contains);
        };
    if (model.columns.values().stream().noneMatch(isOpenSlack)) {
      return List.of();
    }
    Slacks slacks = new Slacks(model);
    for (int pass = 0; pass < PASSES; pass++) {
      slacks.members.forEach(
          (row, members) -> {
            slacks.spread(row, members, 1, row.max());
            slacks.spread(row, members, -1, -row.min());
          });
    }
    List<String> closed = new ArrayList<>();
    for (int j = 0; j < slacks.columns.size(); j++) {
      MpsModel.Column column = slacks.columns.get(j);
      if (isOpenSlack.test(column) && Double.isFinite(slacks.upper[j] - slacks.lower[j])) {
        column.lower = slacks.lower[j];
        column.upper = slacks.upper[j];
        closed.add(column.name);
      }
    }
    return closed;
  }

  /** Replaces infinite bounds by what {@code sign · row ≤ limit} implies. */
  private void spread(MpsModel.Row row, List<Integer> members, int sign, double limit) {
    double room = limit;
    double size = Math.abs(limit);
    int open = 0;
    for (int j : members) {
      double least = least(j, sign * columns.get(j).coefficient(row));
      if (Double.isFinite(least)) {
        room -= least;
        size += Math.abs(least);
      } else {
        open++;
      }
    }
    for (int j : members) {
      double coefficient = sign * columns.get(j).coefficient(row);
      double least = least(j, coefficient);
      if (open == (Double.isFinite(least) ? 0 : 1)) {
        double bound = (room + MARGIN * size + (open == 0 ? least : 0)) / coefficient;
        if (coefficient > 0 && Double.isInfinite(upper[j])) {
          upper[j] = Math.max(bound, lower[j]);
        } else if (coefficient < 0 && Double.isInfinite(lower[j])) {
          lower[j] = Math.min(bound, upper[j]);
        }
      }
    }
  }

  private double least(int j, double coefficient) {
    return coefficient * (coefficient > 0 ? lower[j] : upper[j]);
  }
}
