package org.dualfleet.milp.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.model.Bounds;
import org.dualfleet.milp.model.Constraint;
import org.dualfleet.milp.model.InnerSolver;
import org.dualfleet.milp.model.Part;

/**
 * The exact inner solver for a tiny subsystem: a list of the vertices of its set. With the integer
 * variables fixed, the continuous ones fall into groups that no constraint joins, and each group
 * picks its best vertex by itself.
 */
final class VertexSolver implements InnerSolver {
  private static final long serialVersionUID = 1;

  /** Listing gives up after so many steps, each an assignment or a system of equations. */
  private static final int MOST_STEPS = 4096;

  /** An answer then takes a few microseconds. */
  private static final int MOST_NUMBERS = 4096;

  /** The variables of each group. The first are the integers, with one vertex. */
  private final int[][] groups;

  /**
   * For each assignment of the integers and each group: the number of vertices, and then their
   * values.
   */
  private final double[] vertices;

  private VertexSolver(int[][] groups, double[] vertices) {
    this.groups = groups;
    this.vertices = vertices;
  }

  /** Empty unless the subsystem is bounded, tiny and has a solution. */
  static Optional<InnerSolver> of(Part part, Bounds bounds) {
    int[][] groups = groups(part);
    double assignments = 1;
    for (int j : groups[0]) {
      assignments *= Math.max(Math.floor(bounds.upper()[j]) - Math.ceil(bounds.lower()[j]) + 1, 0);
    }
    if (!(assignments <= MOST_STEPS)
        || !IntStream.range(0, part.size()).allMatch(bounds::isClosed)) {
      return Optional.empty();
    }
    List<Polytope> polytopes =
        Arrays.stream(groups).skip(1).map(group -> new Polytope(part, group)).toList();
    if (assignments * (1 + polytopes.stream().mapToDouble(Polytope::bases).sum()) > MOST_STEPS) {
      return Optional.empty();
    }
    List<Constraint> ofIntegers =
        part.constraints().stream()
            .filter(row -> Polytope.continuous(part, row).findAny().isEmpty())
            .toList();
    DoubleStream.Builder listed = DoubleStream.builder();
    double[] values = new double[part.size()];
    for (int assignment = 0; assignment < assignments; assignment++) {
      int rest = assignment;
      for (int j : groups[0]) {
        int range = (int) (Math.floor(bounds.upper()[j]) - Math.ceil(bounds.lower()[j])) + 1;
        values[j] = Math.ceil(bounds.lower()[j]) + rest % range;
        rest /= range;
      }
      if (ofIntegers.stream()
          .allMatch(row -> Polytope.keeps(row.min(), row.activity(values), row.max()))) {
        list(groups[0], values, polytopes, listed);
      }
    }
    double[] vertices = listed.build().toArray();
    return vertices.length == 0 || vertices.length > MOST_NUMBERS
        ? Optional.empty()
        : Optional.of(new VertexSolver(groups, vertices));
  }

  private static void list(
      int[] integers, double[] values, List<Polytope> polytopes, DoubleStream.Builder into) {
    List<List<double[]>> corners =
        new ArrayList<>(List.of(List.of(RowCosts.pick(values, integers))));
    polytopes.forEach(polytope -> corners.add(polytope.vertices(values)));
    if (corners.stream().noneMatch(List::isEmpty)) {
      for (List<double[]> ofGroup : corners) {
        into.add(ofGroup.size());
        ofGroup.forEach(vertex -> Arrays.stream(vertex).forEach(into));
      }
    }
  }

  private static int[][] groups(Part part) {
    int[] label = new int[part.size()];
    Arrays.setAll(label, j -> part.variables().integer()[j] ? -1 : j);
    for (Constraint row : part.constraints()) {
      int[] joined = Polytope.continuous(part, row).map(j -> label[j]).sorted().toArray();
      for (int j = 0; joined.length > 1 && j < label.length; j++) {
        label[j] = Arrays.binarySearch(joined, label[j]) >= 0 ? joined[0] : label[j];
      }
    }
    return IntStream.concat(
            IntStream.of(-1), IntStream.range(0, label.length).filter(j -> label[j] == j))
        .mapToObj(
            group -> IntStream.range(0, label.length).filter(j -> label[j] == group).toArray())
        .toArray(int[][]::new);
  }

  @Override
  public Optional<Subsystem.Answer> minimize(double[] weights) {
    double[] best = new double[weights.length];
    double least = Double.POSITIVE_INFINITY;
    int[] picked = new int[groups.length];
    for (int at = 0; at < vertices.length; ) {
      double sum = 0;
      for (int g = 0; g < groups.length; g++) {
        double ofGroup = Double.POSITIVE_INFINITY;
        for (int left = (int) vertices[at++]; left > 0; left--, at += groups[g].length) {
          double value = 0;
          for (int k = 0; k < groups[g].length; k++) {
            value += weights[groups[g][k]] * vertices[at + k];
          }
          picked[g] = value < ofGroup ? at : picked[g];
          ofGroup = Math.min(ofGroup, value);
        }
        sum += ofGroup;
      }
      for (int g = 0; sum < least && g < groups.length; g++) {
        for (int k = 0; k < groups[g].length; k++) {
          best[groups[g][k]] = vertices[picked[g] + k];
        }
      }
      least = Math.min(least, sum);
    }
    return Optional.of(new Subsystem.Answer(best, least));
  }

  @Override
  public double microseconds() {
    return 1 + vertices.length / 500.0;
  }
}
