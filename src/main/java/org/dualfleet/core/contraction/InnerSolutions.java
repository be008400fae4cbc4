package org.dualfleet.core.contraction;

import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockRows;
import org.dualfleet.core.round.Multipliers;
import org.dualfleet.core.round.Task;

/**
 * A round of the paper's method: every subsystem answers the same plain prices, at perturbed costs.
 * Before that, the prices of the components' own rows take the step that the last round asks for.
 *
 * @param relativePenalty the length of that step; 0 in the first round
 */
record InnerSolutions(long seed, double relativePenalty) implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    BlockRows rows = context.rows();
    Multipliers multipliers = context.multipliers();
    step(rows.own(), multipliers, context.load, rows.aim(), rows.statistics(), relativePenalty);
    RowCharges charges = RowCharges.linear(multipliers.price());
    ExactPlanner planner = (ExactPlanner) context.planner;
    planner.perturb(seed);
    double inner = 0;
    int answered = 0;
    while (answered < context.block.size() && !context.outOfTime()) {
      inner += planner.minimise(answered++, charges);
    }
    context.recount();
    if (answered == context.block.size()) {
      context.evaluated(multipliers.price(), inner);
    }
  }

  /** The projected subgradient step on some rows. */
  static void step(
      int[] rows,
      Multipliers multipliers,
      double[] load,
      RowCosts costs,
      RowStatistics statistics,
      double relativePenalty) {
    for (int k = 0; relativePenalty > 0 && k < rows.length; k++) {
      int row = rows[k];
      double length = statistics.penalty(row, 0, relativePenalty);
      multipliers.price()[row] = costs.nextPrice(row, load[row], multipliers.price()[row], length);
      multipliers.mean()[row] = multipliers.price()[row];
    }
  }
}
