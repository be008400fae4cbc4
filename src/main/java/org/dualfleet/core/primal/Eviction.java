package org.dualfleet.core.primal;

import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Task;

/**
 * A hasty {@link Repair}, for when time is short: one pass in which each subsystem on a broken row
 * takes its best plan that fits. A component that is still broken goes back to the incumbent.
 */
record Eviction() implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    RowCharges walls = new PeakWatch(context).addedTo(context.trueCosts());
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
  }
}
