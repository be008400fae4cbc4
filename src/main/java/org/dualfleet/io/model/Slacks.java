package org.dualfleet.io.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualfleet.milp.model.Bounds;
import org.dualfleet.milp.model.Constraint;

/**
 * Closes the open ends that variables leave to the coupling rows, as the method needs bounded
 * subsystems. Some optimal solution is always kept.
 */
final class Slacks {
  private final MpsModel model;
  private final List<MpsModel.Column> columns;
  private final Map<MpsModel.Row, Constraint> rows = new LinkedHashMap<>();

  private Slacks(MpsModel model) {
    this.model = model;
    columns = List.copyOf(model.columns.values());
    Map<MpsModel.Row, List<Integer>> members = new LinkedHashMap<>();
    for (int j = 0; j < columns.size(); j++) {
      for (MpsModel.Row row : columns.get(j).rows()) {
        members.computeIfAbsent(row, key -> new ArrayList<>()).add(j);
      }
    }
    members.forEach(
        (row, own) ->
            rows.put(
                row,
                new Constraint(
                    row.name,
                    own.stream().mapToInt(j -> j).toArray(),
                    own.stream().mapToDouble(j -> columns.get(j).coefficient(row)).toArray(),
                    row.min(),
                    row.max())));
  }

  /**
   * Returns the names of the variables that got a bound.
   *
   * @param ownRows the rows that do not couple
   */
  static List<String> close(MpsModel model, Set<MpsModel.Row> ownRows) {
    return model.columns.values().stream()
            .allMatch(column -> Double.isFinite(column.upper - column.lower))
        ? List.of()
        : new Slacks(model).close(ownRows);
  }

  private List<String> close(Set<MpsModel.Row> ownRows) {
    Bounds alone =
        new Bounds(
                columns.stream().mapToDouble(column -> column.lower).toArray(),
                columns.stream().mapToDouble(column -> column.upper).toArray())
            .closedBy(
                rows.keySet().stream().filter(ownRows::contains).map(this::constraint).toList());
    int[] open =
        IntStream.range(0, columns.size())
            .filter(j -> !alone.isClosed(j) && !ownRows.containsAll(columns.get(j).rows()))
            .toArray();
    if (open.length == 0) {
      return List.of();
    }
    Bounds useful = alone;
    // One variable's new bound may let the rows close another.
    long left = Long.MAX_VALUE;
    while (stillOpen(open, useful) > 0 && stillOpen(open, useful) < left) {
      left = stillOpen(open, useful);
      useful = narrowed(open, useful.closedBy(List.copyOf(rows.values())));
    }
    List<String> closed = new ArrayList<>();
    for (int j : open) {
      if (useful.isClosed(j)) {
        columns.get(j).lower = useful.lower()[j];
        columns.get(j).upper = useful.upper()[j];
        closed.add(columns.get(j).name);
      }
    }
    return closed;
  }

  private static long stillOpen(int[] variables, Bounds bounds) {
    return Arrays.stream(variables).filter(j -> !bounds.isClosed(j)).count();
  }

  private Bounds narrowed(int[] open, Bounds implied) {
    Bounds useful = implied.closedBy(List.of());
    for (int j : open) {
      int way = openWay(j, implied);
      if (way != 0 && way * cost(j) >= 0) {
        (way > 0 ? useful.upper() : useful.lower())[j] = way * furthestUseful(j, way, implied);
      }
    }
    return useful;
  }

  private Constraint constraint(MpsModel.Row row) {
    return Objects.requireNonNull(rows.get(row));
  }

  /** 1 or -1 if that is a variable's one open end; else 0. */
  private static int openWay(int j, Bounds bounds) {
    return (Double.isFinite(bounds.lower()[j]) ? 1 : 0)
        - (Double.isFinite(bounds.upper()[j]) ? 1 : 0);
  }

  private double cost(int j) {
    return (model.maximize ? -1 : 1) * columns.get(j).coefficient(model.objective);
  }

  /** Times {@code way}, the value beyond which it helps no row to hold, whatever the others are. */
  private double furthestUseful(int j, int way, Bounds bounds) {
    MpsModel.Column column = columns.get(j);
    double furthest = bounds.least(j, way);
    double margin = 0;
    for (MpsModel.Row row : column.rows()) {
      int sign = (int) Math.signum(way * column.coefficient(row));
      double lacking = sign > 0 ? row.min() : -row.max();
      Constraint all = constraint(row);
      for (int k = 0; k < all.variables().length && lacking > Double.NEGATIVE_INFINITY; k++) {
        int other = all.variables()[k];
        double coefficient = sign * all.coefficients()[k];
        double least = bounds.least(other, coefficient);
        if (other != j && Double.isInfinite(least)) {
          double step = stepBack(j, other, row, bounds);
          least = Double.isFinite(step) ? -bounds.least(other, -coefficient) : least;
          margin += step;
        }
        lacking -= other == j ? 0 : least;
      }
      furthest = Math.max(furthest, lacking / Math.abs(column.coefficient(row)));
    }
    return column.integer ? Math.ceil(furthest + margin) : furthest + margin;
  }

  /**
   * Where the other variable undoes what this one does to a row, as over does for under, both can
   * be taken back together at no loss. Returns the least step of this one that keeps the other
   * whole: 0 if any will do, and infinite if they cannot be taken back.
   */
  private double stepBack(int j, int k, MpsModel.Row row, Bounds bounds) {
    MpsModel.Column column = columns.get(j);
    MpsModel.Column other = columns.get(k);
    double ratio = -column.coefficient(row) / other.coefficient(row);
    boolean anyStep = !other.integer || (column.integer && Math.abs(ratio) == 1);
    boolean parallel =
        Set.copyOf(column.rows()).equals(Set.copyOf(other.rows()))
            && column.rows().stream()
                .allMatch(each -> column.coefficient(each) + ratio * other.coefficient(each) == 0);
    boolean free =
        parallel
            ? openWay(j, bounds) * (cost(j) + ratio * cost(k)) >= 0
            : anyStep && other.rows().size() == 1 && openWay(k, bounds) * cost(k) >= 0;
    if (openWay(k, bounds) == 0 || !free) {
      return Double.POSITIVE_INFINITY;
    }
    // With whole coefficients, each goes back by the other's.
    boolean whole = column.coefficient(row) % 1 == 0 && other.coefficient(row) % 1 == 0;
    return anyStep
        ? 0
        : !column.integer
            ? 1 / Math.abs(ratio)
            : whole ? Math.abs(other.coefficient(row)) : Double.POSITIVE_INFINITY;
  }
}
