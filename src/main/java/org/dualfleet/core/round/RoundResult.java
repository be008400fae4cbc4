package org.dualfleet.core.round;

import java.io.Serializable;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;

/**
 * Where a round has left the plans of a block, or of all blocks.
 *
 * @param cost of subsystems and rows
 * @param penalty the part of the cost that is {@link Planner#penalty} or {@link RowCosts#penalty}
 * @param violation of the problem's true limits
 * @param valid whether every plan is {@link Planner#valid}
 * @param dualValue NaN unless the round evaluated the dual function, and in time
 * @param residuals as the components last measured them
 * @param tidied how many plans were changed for one that is preferred at the same cost
 */
public record RoundResult(
    double cost,
    double penalty,
    Violation violation,
    boolean valid,
    double dualValue,
    Residuals residuals,
    int tidied)
    implements Serializable {

  public boolean feasible() {
    return valid && !violation.any();
  }

  RoundResult namedBy(Problem problem) {
    return new RoundResult(
        cost, penalty, violation.namedBy(problem), valid, dualValue, residuals, tidied);
  }

  RoundResult plus(RoundResult other) {
    return new RoundResult(
        cost + other.cost,
        penalty + other.penalty,
        violation.or(other.violation),
        valid && other.valid,
        dualValue + other.dualValue,
        residuals.plus(other.residuals),
        tidied + other.tidied);
  }
}
