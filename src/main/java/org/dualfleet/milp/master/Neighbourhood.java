package org.dualfleet.milp.master;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.model.Variables;
import org.dualfleet.milp.solver.Program;

/**
 * A small MILP over the pool, with the rest at its current plans. Each member brings some plans.
 * Its integer variables may lie anywhere between theirs, and its continuous ones are free; a
 * subsystem of the user's own picks one of them.
 */
final class Neighbourhood implements AutoCloseable {
  /** In a pool of more variables than this, a member with one plan keeps it whole. */
  private static final int MOST_FREE = 20_000;

  /** The last search for a first solution gets so many times the nodes. */
  private static final int DESPAIR = 20;

  private final Program program = Program.mixedInteger();
  private final MPSolver solver = program.solver;
  private final MPConstraint[] rows;

  /** The load of all that is fixed. */
  private final double[] load;

  private final List<Supplier<double[]>> readers = new ArrayList<>();
  private final Map<MPVariable, Double> start = new LinkedHashMap<>();
  private double fixedCost;
  private int integers;
  private boolean infeasible;

  /**
   * @param plans for each member; none opens its whole set
   */
  Neighbourhood(Pool pool, RowCosts limits, List<List<double[]>> plans) {
    rows =
        Stream.generate(solver::makeConstraint).limit(limits.size()).toArray(MPConstraint[]::new);
    load = new double[rows.length];
    fixedCost = pool.bookRest(load);
    boolean roomy = pool.members.stream().mapToInt(member -> member.part.size()).sum() <= MOST_FREE;
    for (int k = 0; k < plans.size(); k++) {
      Pool.Member member = pool.members.get(k);
      List<double[]> own = plans.get(k);
      boolean custom = member.part.custom() != null;
      if (own.size() == 1
          && (custom || (!roomy && member.part.size() > 1) || isPureInteger(member.part))) {
        fixedCost += member.part.variables().book(0, own.get(0), load);
        readers.add(() -> own.get(0));
      } else if (custom) {
        addChoice(
            member.part, own.isEmpty() ? List.copyOf(member.candidates) : own, member.current);
      } else {
        addModel(member.part, own, member.current);
      }
    }
    for (int row = 0; row < rows.length; row++) {
      rows[row].setBounds(limits.min()[row] - load[row], limits.max()[row] - load[row]);
    }
  }

  private static boolean isPureInteger(Part part) {
    return IntStream.range(0, part.size()).allMatch(j -> part.variables().integer()[j]);
  }

  private void addModel(Part part, List<double[]> plans, double[] current) {
    Variables given = part.variables();
    double[] lower = given.lower().clone();
    double[] upper = given.upper().clone();
    for (int j = 0; j < lower.length; j++) {
      int variable = j;
      if (given.integer()[j] && !plans.isEmpty()) {
        lower[j] = plans.stream().mapToDouble(plan -> plan[variable]).min().orElseThrow();
        upper[j] = plans.stream().mapToDouble(plan -> plan[variable]).max().orElseThrow();
      }
      integers += given.integer()[j] && lower[j] < upper[j] ? 1 : 0;
    }
    MPVariable[] variables = program.add(part, lower, upper);
    program.couple(given, variables, rows);
    IntStream.range(0, variables.length).forEach(j -> start.put(variables[j], current[j]));
    readers.add(() -> Program.values(part, variables));
  }

  private void addChoice(Part part, List<double[]> plans, double[] current) {
    MPVariable[] picked = solver.makeBoolVarArray(plans.size());
    MPConstraint one = solver.makeConstraint(1, 1);
    for (int k = 0; k < picked.length; k++) {
      double[] use = new double[rows.length];
      one.setCoefficient(picked[k], 1);
      start.put(picked[k], Arrays.equals(plans.get(k), current) ? 1.0 : 0.0);
      solver.objective().setCoefficient(picked[k], part.variables().book(0, plans.get(k), use));
      for (int row : part.rows()) {
        rows[row].setCoefficient(picked[k], use[row]);
      }
    }
    integers += picked.length;
    readers.add(
        () ->
            plans.get(
                IntStream.range(0, picked.length)
                    .filter(k -> picked[k].solutionValue() > 0.5)
                    .findFirst()
                    .orElseThrow()));
  }

  /** Has the search begin from the current plans, which must be a solution in the neighbourhood. */
  void startFromCurrent() {
    solver.setHint(
        start.keySet().toArray(MPVariable[]::new),
        start.values().stream().mapToDouble(value -> value).toArray());
  }

  /** The integer variables that are left to decide. */
  int integers() {
    return integers;
  }

  /**
   * A plan for each member, if a solution is found.
   *
   * @param lastHope whether to go on beyond the nodes for a first solution
   * @param enough a total cost at which the search may stop
   * @param gap the money by which the result may miss the neighbourhood's optimum
   */
  Optional<List<double[]>> search(
      long nodes, boolean lastHope, double seconds, double enough, double gap) {
    program.limitTime(seconds);
    String settings =
        """
        presolving/maxrestarts = 0
        separating/maxrounds = 0
        separating/maxroundsroot = 5
        branching/relpscost/maxreliable = 1
        limits/totalnodes = %s
        limits/absgap = %s
        limits/primal = %s
        limits/solutions = %s
        """;
    double target = Math.max(enough - fixedCost, -1e19);
    ResultStatus status = program.search(settings.formatted(nodes, gap, target, -1));

    if (lastHope && status == ResultStatus.NOT_SOLVED && solver.nodes() >= nodes) {
      status = program.search(settings.formatted(DESPAIR * nodes, gap, target, 1));
    }
    infeasible = status == ResultStatus.INFEASIBLE;
    return Program.found(status)
        ? Optional.of(readers.stream().map(Supplier::get).toList())
        : Optional.empty();
  }

  /** Whether the last search proved that the neighbourhood holds no solution. */
  boolean infeasible() {
    return infeasible;
  }

  @Override
  public void close() {
    program.close();
  }
}
