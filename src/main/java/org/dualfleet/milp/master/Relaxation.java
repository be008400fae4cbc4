package org.dualfleet.milp.master;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import java.util.Arrays;
import java.util.Optional;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.model.Variables;
import org.dualfleet.milp.solver.Program;

/**
 * The ordinary linear relaxation of a whole model. Its duals are good first prices: the dual
 * function there is at least the relaxation's optimum, however early the inner searches stop.
 */
final class Relaxation {
  private Relaxation() {}

  /** Empty unless the pool holds the whole model, and its relaxation is solved in time. */
  static Optional<double[]> prices(Pool pool, RowCosts limits, double seconds) {
    if (!pool.holdsWholeModel()) {
      return Optional.empty();
    }
    try (Program program = Program.linear()) {
      MPConstraint[] rows = new MPConstraint[limits.size()];
      Arrays.setAll(
          rows, row -> program.solver.makeConstraint(limits.min()[row], limits.max()[row]));
      for (Pool.Member member : pool.members) {
        Variables given = member.part.variables();
        program.couple(given, program.add(member.part, given.lower(), given.upper()), rows);
      }
      program.limitTime(seconds);
      return program.solver.solve() == MPSolver.ResultStatus.OPTIMAL
          ? Optional.of(Program.prices(rows, limits))
          : Optional.empty();
    }
  }
}
