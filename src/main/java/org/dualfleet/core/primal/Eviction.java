package org.dualfleet.core.primal;

import java.util.SplittableRandom;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Task;

/**
 * Ends a {@link Repair} that has run out of time: one pass in which each subsystem on a broken row
 * takes its best plan that fits. A component that is still broken goes back to the incumbent. Those
 * who then pay a penalty get first choice in a few exchanges with their rivals.
 */
record Eviction() implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    Trial trial = new Trial(context);
    RowCharges walls = trial.withPeaks(context.trueCosts());
    SplittableRandom random = new SplittableRandom(context.index);
    Use use = new Use();
    for (Component component : context.rows().components()) {
      for (int i = component.first(); i < component.end() && !context.outOfTime(); i++) {
        context.planner.use(i, use);
        if (use.breaks(context.allotment(), context.load) || !context.planner.valid(i)) {
          context.replan(i, walls);
        }
      }
      if (!context.isFeasible(component)) {
        context.returnToIncumbent(component);
      }
    }
    int left = context.block.size() + Tuning.RESCUE_TRIALS;
    for (int i = 0; i < context.block.size(); i++) {
      for (int k = 0;
          k < Tuning.RESCUE_TRIALS
              && context.planner.penalty(i) > 0
              && left-- > 0
              && !context.outOfTime();
          k++) {
        trial.takeOut(i);
        trial.takeOut(context.planner.rival(i, random));
        trial.takeOut(context.planner.rival(i, random));
        trial.putAllBack(walls);
        trial.conclude();
      }
    }
  }
}
