package org.dualfleet.core.dual;

import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Deadline;
import org.dualfleet.core.round.Step;

/**
 * Estimates how much of a gap is the bound's. A {@link Planner#divisible} subsystem's term of the
 * bound is that of its convex relaxation. This measures by how much its best valid answer to the
 * same prices costs more. Those answers are not proved to be the best, so it is no bound.
 */
public record RelaxationGap(Deadline deadline) implements Step<Double> {
  /** In money, at the prices that prove the bound; NaN if the time runs out. It changes no plan. */
  public static double estimate(Coordinator coordinator) {
    Deadline deadline = coordinator.progress.budget().deadline();
    return coordinator.ask(new RelaxationGap(deadline)).stream().reduce(0.0, Double::sum);
  }

  @Override
  public Double apply(BlockContext<?> context) {
    Planner planner = context.planner;
    double[] prices = context.certified();
    RowCharges charges = RowCharges.linear(prices);
    int size = context.block.size();
    int sample = Math.min(size, Tuning.REGRET_SAMPLE);
    Use use = new Use();
    double gap = 0;
    for (int k = 0; k < sample; k++) {
      int i = (int) ((long) k * size / sample);
      if (planner.divisible(i)) {
        if (deadline.secondsLeft() <= 0) {
          return Double.NaN;
        }
        planner.respond(i, charges);
        planner.use(i, use);
        gap += Math.max(planner.cost(i) + use.dot(prices) - planner.bound(i, prices), 0);
      }
    }
    return gap * size / Math.max(sample, 1);
  }
}
