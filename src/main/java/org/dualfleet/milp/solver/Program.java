package org.dualfleet.milp.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.model.Constraint;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.model.Variables;

/** A linear or mixed-integer program in one of OR-Tools' solvers, which lives outside the heap. */
public final class Program implements AutoCloseable {
  /**
   * Signals are the JVM's. SCIP's default tolerance is a share of a row's limit, which lets large
   * rows be passed visibly.
   */
  private static final String SCIP_SETTINGS =
      """
      misc/catchctrlc = FALSE
      numerics/feastol = 1e-9
      """;

  public final MPSolver solver;
  private String inForce = "";

  private Program(String backend) {
    try {
      Loader.loadNativeLibraries();
      solver = MPSolver.createSolver(backend);
    } catch (LinkageError | RuntimeException e) {
      throw new IllegalStateException(
          "OR-Tools does not load on %s %s; build the jar with this platform's Maven profile"
              .formatted(System.getProperty("os.name"), System.getProperty("os.arch")),
          e);
    }
  }

  /** In GLOP, whose duals are right; those that OR-Tools takes from HiGHS are not. */
  public static Program linear() {
    return new Program("GLOP");
  }

  public static Program mixedInteger() {
    return new Program("SCIP");
  }

  /** Adds a subsystem's variables, within these bounds, and its constraints. */
  public MPVariable[] add(Part part, double[] lower, double[] upper) {
    MPVariable[] variables = new MPVariable[part.size()];
    Arrays.setAll(
        variables, j -> solver.makeVar(lower[j], upper[j], part.variables().integer()[j], ""));
    for (Constraint constraint : part.constraints()) {
      MPConstraint row = solver.makeConstraint(constraint.min(), constraint.max());
      for (int k = 0; k < constraint.variables().length; k++) {
        row.setCoefficient(variables[constraint.variables()[k]], constraint.coefficients()[k]);
      }
    }
    return variables;
  }

  /** Gives a subsystem's variables their costs, and their entries in the coupling rows. */
  public void couple(Variables given, MPVariable[] variables, MPConstraint[] rows) {
    for (int j = 0; j < variables.length; j++) {
      solver.objective().setCoefficient(variables[j], given.cost()[j]);
      for (int entry = given.start()[j]; entry < given.start()[j + 1]; entry++) {
        rows[given.row()[entry]].setCoefficient(variables[j], given.amount()[entry]);
      }
    }
  }

  /** The duals of a linear program's coupling rows, as μ − λ. */
  public static double[] prices(MPConstraint[] rows, RowCosts limits) {
    return IntStream.range(0, rows.length)
        .mapToDouble(row -> limits.admissible(row, 0 - rows[row].dualValue()))
        .toArray();
  }

  /** Solves a mixed-integer program, to optimality unless the settings say otherwise. */
  public ResultStatus search(String settings) {
    // SCIP takes its time to parse them, and they stay in force.
    if (!settings.equals(inForce)
        && !solver.setSolverSpecificParametersAsString(SCIP_SETTINGS + settings)) {
      throw new IllegalStateException("SCIP refuses the settings " + settings);
    }
    inForce = settings;
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      return solver.solve(parameters);
    } finally {
      parameters.delete();
    }
  }

  /** For each later solve; infinite for none. */
  public void limitTime(double seconds) {
    if (Double.isFinite(seconds)) {
      solver.setTimeLimit(Math.max((long) (seconds * 1000), 1));
    }
  }

  public static boolean found(ResultStatus status) {
    return status == ResultStatus.OPTIMAL || status == ResultStatus.FEASIBLE;
  }

  /** The solution's values of a subsystem, without the solver's rounding errors. */
  public static double[] values(Part part, MPVariable[] variables) {
    Variables given = part.variables();
    double[] values = new double[variables.length];
    for (int j = 0; j < values.length; j++) {
      double value =
          Math.max(given.lower()[j], Math.min(variables[j].solutionValue(), given.upper()[j]));
      double whole = Math.rint(value) + 0.0;
      values[j] = given.integer()[j] || Math.abs(value - whole) < 1e-11 ? whole : value;
    }
    return values;
  }

  @Override
  public void close() {
    solver.delete();
  }
}
