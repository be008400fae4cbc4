package org.dualfleet.milp.solver;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Use;
import org.dualfleet.milp.model.Constraint;
import org.dualfleet.milp.model.CustomSolver;
import org.dualfleet.milp.model.InnerSolver;
import org.dualfleet.milp.model.ModelBatch;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.model.Piece;
import org.dualfleet.milp.model.Variables;
import org.jspecify.annotations.Nullable;

/**
 * Subsystems of a general model, packed. Each block lists all coupling rows, so a row's local
 * number is its number in the problem.
 */
public final class ModelBlock implements Block<ModelPlans> {
  private static final long serialVersionUID = 1;

  /** How a subsystem is solved: by {@link Singles}, {@link Choices} or {@link ColumnCache}. */
  enum Kind {
    SINGLE,
    CHOICE,
    ORACLE
  }

  public final int rowCount;

  /** Those of subsystem {@code i} lie from {@code first[i]} to before {@code first[i + 1]}. */
  public final Variables variables;

  public final int[] first;
  final Kind[] kinds;

  /** The range of a plan that is one number. */
  final double[] lowest;

  final double[] highest;

  private final Map<Integer, List<Constraint>> constraints = new HashMap<>();
  private final Map<Integer, Oracle> oracles = new HashMap<>();
  private final double[] priceScales;

  /**
   * @param batch with the variables of each subsystem together, and sorted by name
   */
  ModelBlock(ModelBatch batch, List<String> rowNames, boolean exactRanges) {
    rowCount = rowNames.size();
    variables = batch.variables();
    String[] ids = variables.subsystem();
    first =
        IntStream.rangeClosed(0, ids.length)
            .filter(j -> j == 0 || j == ids.length || !ids[j].equals(ids[j - 1]))
            .toArray();
    kinds = new Kind[first.length - 1];
    lowest = new double[size()];
    highest = new double[size()];
    Map<String, List<Piece.Term>> terms =
        batch.terms().stream()
            .collect(Collectors.groupingBy(Piece::subsystem, HashMap::new, Collectors.toList()));
    Map<String, Subsystem> customs = new HashMap<>();
    for (Piece.Custom custom : batch.customs()) {
      if (customs.put(custom.subsystem(), custom.solver()) != null) {
        throw Part.invalid(custom.subsystem(), "is there twice; give each its own id");
      }
    }
    for (int i = 0; i < size(); i++) {
      List<Piece.Term> own = terms.remove(id(i));
      if (own != null) {
        constraints.put(i, Constraint.of(own, names(i)));
      }
      kinds[i] = classify(i, customs.get(id(i)), rowNames, exactRanges);
    }
    if (!terms.isEmpty()) {
      throw Part.invalid(
          Collections.min(terms.keySet()),
          "has constraints but no variables; add them, or check its name");
    }
    priceScales = measureScales();
  }

  private Kind classify(
      int i, @Nullable Subsystem custom, List<String> rowNames, boolean exactRanges) {
    int count = first[i + 1] - first[i];
    if (custom != null) {
      CustomSolver solver = new CustomSolver(custom, names(i));
      Part part = new Part(variables.slice(first[i], first[i + 1]), List.of(), solver);
      oracles.put(i, new Oracle(part, solver, rowNames, exactRanges));
      return Kind.ORACLE;
    }
    if (count == 1) {
      boundSingle(i);
      return Kind.SINGLE;
    }
    if (isChoice(i)) {
      lowest[i] = constraints(i).get(0).min() == 1 ? 0 : Choices.NONE;
      highest[i] = count - 1;
      return Kind.CHOICE;
    }
    Part part = part(i);
    InnerSolver solver = VertexSolver.of(part, part.bounds()).orElseGet(() -> ScipSolver.of(part));
    oracles.put(
        i, new Oracle(part, solver, rowNames, exactRanges || solver instanceof VertexSolver));
    return Kind.ORACLE;
  }

  /** The constraints of one variable are bounds on it. */
  private void boundSingle(int i) {
    double lower = variables.lower()[first[i]];
    double upper = variables.upper()[first[i]];
    for (Constraint row : constraints(i)) {
      double coefficient = row.coefficients()[0];
      if (coefficient != 0) {
        lower = Math.max(lower, (coefficient > 0 ? row.min() : row.max()) / coefficient);
        upper = Math.min(upper, (coefficient > 0 ? row.max() : row.min()) / coefficient);
      } else if (row.min() > 0 || row.max() < 0) {
        throw Part.empty(id(i));
      }
    }
    boolean integer = variables.integer()[first[i]];
    lowest[i] = integer ? Math.ceil(lower - 1e-9) + 0.0 : lower;
    highest[i] = integer ? Math.floor(upper + 1e-9) : upper;
    if (lowest[i] > highest[i] + 1e-12 * Math.abs(highest[i])
        || lower == Double.POSITIVE_INFINITY
        || upper == Double.NEGATIVE_INFINITY) {
      throw Part.empty(id(i));
    }
    highest[i] = Math.max(lowest[i], highest[i]);
    if (!Double.isFinite(highest[i] - lowest[i])) {
      throw Part.unbounded(id(i), "variable '" + variables.name()[first[i]] + "'");
    }
  }

  private boolean isChoice(int i) {
    return constraints(i).size() == 1
        && constraints(i).get(0).picksOneOf(first[i + 1] - first[i])
        && IntStream.range(first[i], first[i + 1])
            .allMatch(
                j ->
                    variables.integer()[j]
                        && variables.lower()[j] == 0
                        && variables.upper()[j] >= 1);
  }

  /** What the subsystems on a row can gain, for each unit by which they can change its load. */
  private double[] measureScales() {
    ModelPlanner planner = new ModelPlanner(this, blankPlans());
    double[] gains = new double[rowCount];
    double[] spans = new double[rowCount];
    Use least = new Use();
    Use most = new Use();
    for (int i = 0; i < size(); i++) {
      double gain = planner.costRange(i);
      if (!Double.isFinite(gain)) {
        gain =
            oracle(i).seeds.stream().mapToDouble(Oracle.Column::cost).max().orElseThrow()
                - planner.cost(i);
      }
      planner.reach(i, least, most);
      for (int entry = 0; entry < least.size(); entry++) {
        gains[least.row(entry)] += gain;
        spans[least.row(entry)] += most.amount(entry) - least.amount(entry);
      }
    }
    // A row whose users have no costs takes the mean gain. One that nobody can move needs no price.
    double usual = Arrays.stream(gains).filter(gain -> gain > 0).average().orElse(1);
    return IntStream.range(0, rowCount)
        .mapToDouble(
            row -> spans[row] > 0 ? (gains[row] > 0 ? gains[row] : usual) / spans[row] : 1e-9)
        .toArray();
  }

  String id(int i) {
    return variables.subsystem()[first[i]];
  }

  private String[] names(int i) {
    return Arrays.copyOfRange(variables.name(), first[i], first[i + 1]);
  }

  private List<Constraint> constraints(int i) {
    return constraints.isEmpty() ? List.of() : constraints.getOrDefault(i, List.of());
  }

  Oracle oracle(int i) {
    return requireNonNull(oracles.get(i));
  }

  public Part part(int i) {
    return kinds[i] == Kind.ORACLE
        ? oracle(i).part
        : new Part(variables.slice(first[i], first[i + 1]), constraints(i), null);
  }

  /** Whether some values lie in the subsystem's set, as it was given. */
  boolean admits(int i, double[] values) {
    return (kinds[i] == Kind.SINGLE && constraints(i).isEmpty())
        ? Part.admits(variables, first[i], values[0])
        : part(i).fault(values).isEmpty();
  }

  /** Frees the native models. They are built again if they are needed. */
  public void release() {
    oracles.values().forEach(Oracle::release);
  }

  @Override
  public int size() {
    return kinds.length;
  }

  @Override
  public int[] rows() {
    return IntStream.range(0, rowCount).toArray();
  }

  @Override
  public double[] priceScales() {
    return priceScales;
  }

  /** Each lies in its subsystem's set, so no subsystem is ever without a plan. */
  @Override
  public ModelPlans blankPlans() {
    ColumnCache.Menu[] menus = new ColumnCache.Menu[oracles.isEmpty() ? 0 : size()];
    oracles.forEach((i, oracle) -> menus[i] = new ColumnCache.Menu(oracle.seeds));
    return new ModelPlans(lowest.clone(), menus);
  }

  @Override
  public Planner planner(ModelPlans plans, BitSet dropped) {
    return new ModelPlanner(this, plans);
  }
}
