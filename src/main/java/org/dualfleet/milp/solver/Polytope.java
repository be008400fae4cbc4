package org.dualfleet.milp.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.dualfleet.milp.model.Constraint;
import org.dualfleet.milp.model.Part;

/**
 * The bounded set of a few continuous variables of a subsystem, once its integer ones are fixed.
 */
final class Polytope {
  private static final double SLACK = 1e-9;

  private final Part part;
  private final int[] group;

  /** The constraints on just one of the variables, which are bounds, and those on several. */
  private final List<Constraint> singles = new ArrayList<>();

  private final List<Constraint> joint = new ArrayList<>();

  Polytope(Part part, int[] group) {
    this.part = part;
    this.group = group;
    for (Constraint row : part.constraints()) {
      long own = continuous(part, row).filter(j -> Arrays.binarySearch(group, j) >= 0).count();
      if (own > 0) {
        (own == 1 ? singles : joint).add(row);
      }
    }
  }

  /** The continuous variables that a constraint depends on. */
  static IntStream continuous(Part part, Constraint row) {
    return IntStream.range(0, row.variables().length)
        .filter(k -> row.coefficients()[k] != 0)
        .map(k -> row.variables()[k])
        .filter(j -> !part.variables().integer()[j]);
  }

  static boolean keeps(double min, double value, double max) {
    double slack = SLACK * Math.max(1, Math.abs(value));
    return min - slack <= value && value <= max + slack;
  }

  /** At most so many choices of faces can meet in a vertex. */
  double bases() {
    long faces =
        2L * group.length
            + joint.stream()
                .mapToLong(
                    row ->
                        DoubleStream.of(row.min(), row.max())
                            .distinct()
                            .filter(Double::isFinite)
                            .count())
                .sum();
    return CombinatoricsUtils.binomialCoefficientDouble((int) faces, group.length);
  }

  /** Of the set at these integers; the other values must be 0. */
  List<double[]> vertices(double[] values) {
    // Each variable's range is a slab like each joint constraint's: a normal, a least and a most.
    int size = group.length;
    double[][] normals = new double[size + joint.size()][size];
    double[][] ranges = new double[normals.length][];
    for (int k = 0; k < size; k++) {
      normals[k][k] = 1;
      ranges[k] = range(group[k], values);
    }
    for (int k = 0; k < joint.size(); k++) {
      Constraint row = joint.get(k);
      Arrays.setAll(normals[size + k], at -> row.coefficient(group[at]));
      ranges[size + k] =
          new double[] {row.min() - row.activity(values), row.max() - row.activity(values)};
    }
    List<double[]> found = new ArrayList<>();
    choose(normals, ranges, new int[size], new double[size], 0, found);
    return found;
  }

  private double[] range(int j, double[] values) {
    double[] range = {part.variables().lower()[j], part.variables().upper()[j]};
    for (Constraint row : singles) {
      double coefficient = row.coefficient(j);
      if (coefficient != 0) {
        range[0] =
            Math.max(
                range[0],
                ((coefficient > 0 ? row.min() : row.max()) - row.activity(values)) / coefficient);
        range[1] =
            Math.min(
                range[1],
                ((coefficient > 0 ? row.max() : row.min()) - row.activity(values)) / coefficient);
      }
    }
    return range;
  }

  /** Tries each way to lie on a face of as many slabs as there are variables. */
  private static void choose(
      double[][] normals,
      double[][] ranges,
      int[] slabs,
      double[] sides,
      int count,
      List<double[]> found) {
    if (count == slabs.length) {
      meet(normals, slabs, sides)
          .filter(
              point ->
                  IntStream.range(0, ranges.length)
                      .allMatch(
                          k -> keeps(ranges[k][0], Part.dot(normals[k], point), ranges[k][1])))
          .filter(point -> found.stream().noneMatch(other -> Arrays.equals(other, point)))
          .ifPresent(found::add);
      return;
    }
    for (int slab = count == 0 ? 0 : slabs[count - 1] + 1; slab < normals.length; slab++) {
      for (int side = 0; side < (ranges[slab][0] == ranges[slab][1] ? 1 : 2); side++) {
        if (Double.isFinite(ranges[slab][side])) {
          slabs[count] = slab;
          sides[count] = ranges[slab][side] + 0.0;
          choose(normals, ranges, slabs, sides, count + 1, found);
        }
      }
    }
  }

  private static Optional<double[]> meet(double[][] normals, int[] slabs, double[] sides) {
    if (slabs[slabs.length - 1] < slabs.length) {
      return Optional.of(sides.clone());
    }
    DecompositionSolver system =
        new LUDecomposition(
                new Array2DRowRealMatrix(
                    Arrays.stream(slabs).mapToObj(k -> normals[k]).toArray(double[][]::new)),
                Double.MIN_NORMAL)
            .getSolver();
    return system.isNonSingular()
        ? Optional.of(system.solve(new ArrayRealVector(sides)).toArray())
        : Optional.empty();
  }
}
