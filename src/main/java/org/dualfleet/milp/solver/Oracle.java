package org.dualfleet.milp.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    Reply alone = solve(costs).orElseThrow(() -> Part.unbounded(part.id(), "its objective"));
    cheapest = alone.bound();
    dearest = -floor(negated(costs), true);
    double[] total = new double[part.size()];
    for (int k = 0; k < rows.length; k++) {
      double[] use = coefficients(rows[k]);
      least[k] = floor(use, exactRanges);
      most[k] = -floor(negated(use), exactRanges);
      if (!Double.isFinite(most[k] - least[k])) {
        throw Part.unbounded(part.id(), "its use of row '" + rowNames.get(rows[k]) + "'");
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
    return solve(part.weights(prices))
        .orElseThrow(() -> Part.unbounded(part.id(), "its objective"));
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
  private double floor(double[] weights, boolean exact) {
    double overBox = 0;
    for (int j = 0; j < weights.length; j++) {
      double[] side = weights[j] > 0 ? part.variables().lower() : part.variables().upper();
      overBox += weights[j] == 0 ? 0 : weights[j] * side[j];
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
