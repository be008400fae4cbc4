package org.dualfleet.milp.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.milp.model.Bounds;
import org.dualfleet.milp.model.InnerSolver;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.model.Variables;

/**
 * A subsystem that can only answer linear prices, and what was learnt of it when it was packed: its
 * range on each row and in cost, and some first plans.
 */
final class Oracle implements Serializable {
  private static final long serialVersionUID = 1;

  /** A plan with its cost, and its use of each of the subsystem's {@link #rows}. */
  record Column(double[] values, double cost, double[] use) implements Serializable {}

  /** An inner solution, and the proven bound on the inner problem. */
  record Reply(Column column, double bound) {}

  final Part part;
  final int[] rows;
  final double[] least;
  final double[] most;

  /** Bounds on the cost of any plan; the upper one may be infinite. */
  final double cheapest;

  final double dearest;

  /** The cheapest plan, and those that use least and most. */
  final List<Column> seeds;

  private final InnerSolver solver;

  /**
   * @param rowNames of all coupling rows
   * @param exactRanges whether to solve for ranges even where the variables' bounds limit them
   */
  Oracle(Part part, InnerSolver solver, List<String> rowNames, boolean exactRanges) {
    this.part = part;
    this.solver = solver;
    rows = part.rows();
    least = new double[rows.length];
    most = new double[rows.length];
    double[] costs = part.variables().cost();
    Bounds bounds = part.bounds();
    Reply alone = solve(costs).orElseThrow(() -> unbounded("its objective", costs));
    cheapest = alone.bound();
    dearest = -floor(negated(costs), bounds, true);
    double[] total = new double[part.size()];
    for (int k = 0; k < rows.length; k++) {
      double[] use = coefficients(rows[k]);
      least[k] = floor(use, bounds, exactRanges);
      most[k] = -floor(negated(use), bounds, exactRanges);
      if (!Double.isFinite(most[k] - least[k])) {
        throw unbounded(
            "its use of row '" + rowNames.get(rows[k]) + "'",
            Double.isFinite(least[k]) ? negated(use) : use);
      }
      Arrays.setAll(total, j -> total[j] + use[j]);
    }
    seeds =
        Stream.of(Optional.of(alone), solve(total), solve(negated(total)))
            .flatMap(Optional::stream)
            .map(Reply::column)
            .toList();
  }

  Reply answer(double[] prices) {
    double[] weights = part.weights(prices);
    return solve(weights).orElseThrow(() -> unbounded("its objective", weights));
  }

  /**
   * Names a variable that the function falls along, and that the subsystem does not limit that way.
   */
  private InvalidInputException unbounded(String what, double[] weights) {
    String name =
        IntStream.range(0, weights.length)
            .filter(
                j -> {
                  double[] alone = new double[weights.length];
                  alone[j] = weights[j];
                  return weights[j] != 0 && solve(alone).isEmpty();
                })
            .mapToObj(j -> ", as variable '" + part.variables().name()[j] + "' has no end")
            .findFirst()
            .orElse("");
    return Part.unbounded(part.id(), what + name);
  }

  double microseconds() {
    return solver.microseconds();
  }

  Column column(double[] values) {
    Variables variables = part.variables();
    double[] use = new double[rows.length];
    for (int j = 0; j < values.length; j++) {
      for (int entry = variables.start()[j]; entry < variables.start()[j + 1]; entry++) {
        use[Arrays.binarySearch(rows, variables.row()[entry])] +=
            variables.amount()[entry] * values[j];
      }
    }
    return new Column(values, Part.dot(variables.cost(), values), use);
  }

  void release() {
    solver.release();
  }

  private Optional<Reply> solve(double[] weights) {
    return solver
        .minimize(weights)
        .map(
            answer ->
                new Reply(
                    column(answer.values()),
                    Math.min(answer.bound(), Part.dot(weights, answer.values()))));
  }

  /** A lower bound on a linear function of the plan, which may be infinite. */
  private double floor(double[] weights, Bounds bounds, boolean exact) {
    double overBox = 0;
    for (int j = 0; j < weights.length; j++) {
      overBox += bounds.least(j, weights[j]);
    }
    return !exact && Double.isFinite(overBox)
        ? overBox
        : Math.max(overBox, solve(weights).map(Reply::bound).orElse(Double.NEGATIVE_INFINITY));
  }

  private double[] coefficients(int row) {
    Variables variables = part.variables();
    double[] coefficients = new double[part.size()];
    for (int j = 0; j < coefficients.length; j++) {
      for (int entry = variables.start()[j]; entry < variables.start()[j + 1]; entry++) {
        coefficients[j] += variables.row()[entry] == row ? variables.amount()[entry] : 0;
      }
    }
    return coefficients;
  }

  private static double[] negated(double[] weights) {
    return Arrays.stream(weights).map(weight -> -weight).toArray();
  }
}
