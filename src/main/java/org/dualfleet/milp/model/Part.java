package org.dualfleet.milp.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * One subsystem as it was given: the paper's cᵢ, Hᵢ and Xᵢ.
 *
 * @param variables sorted by name
 * @param custom if present, it alone knows Xᵢ
 */
public record Part(Variables variables, List<Constraint> constraints, @Nullable CustomSolver custom)
    implements Serializable {
  /** By how much values may pass one of the subsystem's own limits, as a share of it above 1. */
  private static final double SLACK = 1e-6;

  public static InvalidInputException invalid(String id, String problem) {
    return new InvalidInputException("subsystem '%s' %s".formatted(id, problem));
  }

  public static InvalidInputException empty(String id) {
    return invalid(id, "is empty: no values keep its own bounds and constraints; relax them");
  }

  public static InvalidInputException unbounded(String id, String what) {
    return invalid(
        id,
        "is unbounded: nothing in it limits %s; give its variables finite bounds, even if the coupling rows bound the whole model"
            .formatted(what));
  }

  public String id() {
    return variables.subsystem()[0];
  }

  public int size() {
    return variables.size();
  }

  /** Those of its variables, closed where its own constraints imply it. */
  public Bounds bounds() {
    return new Bounds(variables.lower(), variables.upper()).closedBy(constraints);
  }

  /** The coupling rows that it touches, ascending. */
  public int[] rows() {
    return Arrays.stream(variables.row()).distinct().sorted().toArray();
  }

  /** The objective of the inner problem at these prices. */
  public double[] weights(double[] prices) {
    return IntStream.range(0, size()).mapToDouble(j -> variables.weight(j, prices)).toArray();
  }

  /** What some values break, if they are not in Xᵢ. */
  public Optional<String> fault(double[] values) {
    if (custom != null) {
      return custom.allows(values) ? Optional.empty() : Optional.of("what it allows");
    }
    return IntStream.range(0, size())
        .filter(j -> !admits(variables, j, values[j]))
        .mapToObj(j -> variables.name()[j])
        .findFirst()
        .or(
            () ->
                constraints.stream()
                    .filter(row -> !between(row.min(), row.activity(values), row.max()))
                    .map(Constraint::name)
                    .findFirst());
  }

  public static boolean admits(Variables variables, int j, double value) {
    return between(variables.lower()[j], value, variables.upper()[j])
        && (!variables.integer()[j] || value == Math.rint(value));
  }

  private static boolean between(double min, double value, double max) {
    double slack = SLACK * Math.max(1, Math.abs(value));
    return Double.isFinite(value) && min - slack <= value && value <= max + slack;
  }

  public static double dot(double[] weights, double[] values) {
    double sum = 0;
    for (int j = 0; j < values.length; j++) {
      sum += weights[j] * values[j];
    }
    return sum;
  }
}
