package org.dualfleet.core.primal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.dual.AugmentedLagrangian;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Criteria;
import org.dualfleet.core.round.Task;

/**
 * Gives valid plans to subsystems whose relaxed ones are not. They answer the augmented Lagrangian
 * under a rising penalty, so that what one rounds up or down the others make good. A component goes
 * on for as long as a repair would lose more than it may.
 *
 * @param gap the share of its cost that a component may lose
 */
record Rounding(double gap) implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    List<Component> relaxed =
        context.rows().components().stream()
            .filter(
                each -> !IntStream.range(each.first(), each.end()).allMatch(context.planner::valid))
            .toList();
    if (relaxed.isEmpty()) {
      return;
    }
    RowStatistics statistics = context.rows().statistics();
    PeakLevels levels = new PeakLevels(context.allotment());
    RowCosts costs = levels.limits();
    double[] price = context.multipliers().mean().clone();
    double[] penalty = new double[price.length];
    Arrays.setAll(penalty, row -> statistics.penalty(row, price[row], Tuning.ROUNDING_PENALTY));
    RowCharges charges = new AugmentedLagrangian(context.load, costs, price, penalty);
    double passes =
        Math.min(Tuning.MOST_ROUNDING_PASSES, 2 + Tuning.MOST_EFFORT / context.block.effort());
    for (Component component : relaxed) {
      int[] rows = component.ownRows().length > 0 ? component.ownRows() : context.rows().shared();
      double allowance = gap * Math.abs(context.billOf(component));
      levels.settle(component.ownRows(), context.load, price, row -> penalty[row]);
      for (int pass = 0; pass < passes && !context.outOfTime(); pass++) {
        for (int i = component.first(); i < component.end() && !context.outOfTime(); i++) {
          if (context.planner.divisible(i)) {
            context.replan(i, charges);
          }
        }
        levels.settle(component.ownRows(), context.load, price, row -> penalty[row]);
        double residual = 0;
        for (int row : rows) {
          residual += Math.abs(costs.slackness(row, context.load[row], price[row]));
        }
        if (Criteria.repairAffordable(residual, allowance)) {
          break;
        }
        for (int row : component.ownRows()) {
          price[row] = costs.nextPrice(row, context.load[row], price[row], penalty[row]);
          penalty[row] *= Tuning.ROUNDING_GROWTH;
        }
      }
    }
  }
}
