package org.dualfleet.milp.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dualfleet.api.InvalidInputException;

/**
 * A row of a subsystem's own polyhedron, {@code min ≤ Σ coefficient · variable ≤ max}.
 *
 * @param variables by their place in the subsystem, ascending
 */
public record Constraint(
    String name, int[] variables, double[] coefficients, double min, double max)
    implements Serializable {

  /**
   * Joins the terms of one subsystem.
   *
   * @param names of its variables, sorted
   */
  public static List<Constraint> of(List<Piece.Term> terms, String[] names) {
    return terms.stream()
        .collect(Collectors.groupingBy(Piece.Term::constraint, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(ofOne -> join(ofOne, names))
        .toList();
  }

  private static Constraint join(List<Piece.Term> terms, String[] names) {
    List<Piece.Term> limited = terms.stream().filter(term -> !Double.isNaN(term.min())).toList();
    if (limited.isEmpty()) {
      throw invalid(terms.get(0), "has neither min nor max; give one");
    }
    Piece.Term head = limited.get(0);
    if (limited.stream().anyMatch(term -> term.min() != head.min() || term.max() != head.max())) {
      throw invalid(head, "has terms with different limits; give them once, or the same each time");
    }
    TreeMap<Integer, Double> row = new TreeMap<>();
    for (Piece.Term term : terms) {
      boolean all = term.variable().isEmpty();
      int first = all ? 0 : Arrays.binarySearch(names, term.variable());
      if (first < 0) {
        throw invalid(
            term,
            "names the unknown variable '%s'; add it to the subsystem".formatted(term.variable()));
      }
      for (int j = first; j < (all ? names.length : first + 1); j++) {
        if (row.put(j, term.coefficient()) != null) {
          throw invalid(term, "has two terms for '%s'; keep one".formatted(names[j]));
        }
      }
    }
    return new Constraint(
        head.constraint(),
        row.keySet().stream().mapToInt(j -> j).toArray(),
        row.values().stream().mapToDouble(value -> value).toArray(),
        head.min(),
        head.max());
  }

  private static InvalidInputException invalid(Piece.Term term, String problem) {
    return Part.invalid(
        term.subsystem(), "has a constraint '%s' that %s".formatted(term.constraint(), problem));
  }

  /** Of a variable; 0 if it has none. */
  public double coefficient(int variable) {
    int k = Arrays.binarySearch(variables, variable);
    return k < 0 ? 0 : coefficients[k];
  }

  public double activity(double[] values) {
    double sum = 0;
    for (int k = 0; k < variables.length; k++) {
      sum += coefficients[k] * values[variables[k]];
    }
    return sum;
  }

  /** Whether it says that exactly one, or at most one, of so many binary variables is 1. */
  public boolean picksOneOf(int count) {
    return variables.length == count
        && max == 1
        && (min == 1 || min <= 0)
        && Arrays.stream(coefficients).allMatch(coefficient -> coefficient == 1);
  }
}
