package org.dualfleet.core.primal;

import java.util.List;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Task;

/**
 * Brings a block within its allotment. Subsystems answer their true costs plus {@link
 * ViolationPenalties}. A violation weight starts just above the row's price, so those who lose
 * least give way first, and grows for as long as the row stays broken; an excess thus wanders to
 * where there is room.
 *
 * <p>For a while violation weights are capped, and fade where a row is whole, so that the excess
 * keeps moving and nobody pays a penalty. Only then do they grow without end. A component that is
 * still broken then goes back to the incumbent. Where answers take so long that all those passes
 * would be too many, it ends early in an {@link Eviction}.
 *
 * @param answers for about how many cheap ones that while goes on, beyond a few passes
 */
public record Repair(double answers) implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    ViolationPenalties penalties = new ViolationPenalties(context);
    List<Component> components = context.rows().components();
    int[] next = new int[components.size()];
    Use least = new Use();
    Use most = new Use();
    double left = answers / context.block.effort();
    double lowest =
        context.hasIncumbent()
            ? -Tuning.MOST_EFFORT * context.block.size() / context.block.effort()
            : Double.NEGATIVE_INFINITY;
    boolean broken = true;
    for (int pass = 0, uncapped = 0;
        broken && uncapped < Tuning.REPAIR_PASSES && !context.outOfTime();
        pass++) {
      if (left < lowest) {
        new Eviction().perform(context);
        return;
      }
      boolean capped = pass < Tuning.REPAIR_PASSES || left > 0;
      double cap = capped ? Tuning.MOST_WEIGHT : Double.POSITIVE_INFINITY;
      uncapped += capped ? 0 : 1;
      long shared = penalties.revise(context.rows().shared(), pass, cap);
      broken = false;
      for (Component component : components) {
        long rows = shared + penalties.revise(component.ownRows(), pass, cap);
        broken |= rows > 0;
        // Early passes over a large component stop early; the next goes on there.
        long visits =
            Math.min((rows * Tuning.REPAIR_VISITS) << Math.min(pass / 4, 20), component.size());
        // Looking at a subsystem costs a fraction of an answer.
        left -= rows == 0 ? 0 : 1 + visits / 50.0;
        for (; visits > 0 && !context.outOfTime(); visits--) {
          int i = component.first() + next[component.index()]++ % component.size();
          if (pass % Tuning.WIDE_PASS == 0) {
            context.planner.reach(i, least, most);
          } else {
            context.planner.use(i, most);
          }
          if (most.breaks(penalties.limits(), context.load)) {
            context.replan(i, penalties);
            left--;
          }
        }
      }
    }
    giveUpBroken(context);
  }

  private static void giveUpBroken(BlockContext<?> context) {
    for (Component component : context.rows().components()) {
      if (!context.outOfTime() && !context.isFeasible(component)) {
        context.returnToIncumbent(component);
      }
    }
  }
}
