package org.dualfleet.ev.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;

/** For the plain twins that an LP solver answers. */
final class LinearPrograms {
  private LinearPrograms() {}

  static MPVariable variable(MPSolver lp, double most, double price) {
    MPVariable variable = lp.makeNumVar(0, most, "");
    lp.objective().setCoefficient(variable, price);
    return variable;
  }

  /** Solves the program, and frees it. */
  static double minimum(MPSolver lp) {
    assertThat(lp.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double least = lp.objective().value();
    lp.delete();
    return least;
  }
}
