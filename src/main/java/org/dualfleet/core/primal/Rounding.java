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
import org.dualfleet.core.round.Task;

/**
 * Gives valid plans to subsystems whose relaxed ones are not. They answer the augmented Lagrangian
 * for a few passes, so that what one rounds up or down the others make good.
 */
record Rounding(int passes) implements Task {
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
    Arrays.setAll(penalty, row -> statistics.penalty(row, price[row], Tuning.ROUNDING_STIFFNESS));
    RowCharges charges = new AugmentedLagrangian(context.load, costs, price, penalty);
    for (Component component : relaxed) {
      levels.settle(component.ownRows(), context.load, price, row -> penalty[row]);
      for (int pass = 0; pass < passes; pass++) {
        for (int i = component.first(); i < component.end() && !context.outOfTime(); i++) {
          if (context.planner.divisible(i)) {
            context.replan(i, charges);
          }
        }
        levels.settle(component.ownRows(), context.load, price, row -> penalty[row]);
        for (int row : component.ownRows()) {
          price[row] = costs.nextPrice(row, context.load[row], price[row], penalty[row]);
        }
      }
    }
  }
}
