package org.dualfleet.core.primal;

import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Task;

/**
 * Gives a component its plans of the incumbent, if they are cheaper than its new ones and fit. A
 * round is accepted as a whole, so one unlucky repair would otherwise undo the gains of all others.
 */
record Crossover() implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    if (!context.hasIncumbent() || !context.keeps(context.rows().shared())) {
      return;
    }
    BlockContext<?>.Savepoint savepoint = context.savepoint();
    Use use = new Use();
    for (Component component : context.rows().components()) {
      if (component.ownRows().length == 0 || context.outOfTime()) {
        continue;
      }
      double cost = cost(context, component);
      context.returnToIncumbent(component);
      if (cost(context, component) >= cost || !context.keeps(context.rows().shared())) {
        for (int i = component.first(); i < component.end(); i++) {
          context.book(i, -1, use);
          savepoint.restore(i);
          context.book(i, 1, use);
        }
      }
    }
  }

  private static double cost(BlockContext<?> context, Component component) {
    RowCosts rows = context.allotment();
    double cost =
        rows.cost(component.ownRows(), context.load)
            + rows.cost(context.rows().shared(), context.load);
    for (int i = component.first(); i < component.end(); i++) {
      cost += context.planner.cost(i);
    }
    return cost;
  }
}
