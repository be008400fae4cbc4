package org.dualfleet.core.dual;

import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Task;

/** Evaluates the dual function at the mean prices, unless time runs out. It changes no plan. */
public record Certify() implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    double[] prices = context.multipliers().mean();
    double inner = 0;
    for (int i = 0; i < context.block.size(); i++) {
      if (context.outOfTime()) {
        return;
      }
      inner += context.planner.bound(i, prices);
    }
    context.evaluated(prices, inner);
  }
}
