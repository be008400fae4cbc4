package org.dualfleet.milp.solver;

import java.io.Serializable;
import org.dualfleet.core.problem.Use;
import org.dualfleet.milp.model.Variables;
import org.jspecify.annotations.Nullable;

/**
 * What the driver needs to know of some subsystems before it starts.
 *
 * @param solved how many subsystems have an {@link Oracle}
 * @param largestCostRange the paper's max γᵢ
 * @param zeroable whether each subsystem may do nothing, and none can use less than nothing
 * @param ranks present if they were asked for
 */
public record Census(
    long subsystems,
    long variables,
    long solved,
    double largestCostRange,
    boolean zeroable,
    @Nullable Ranks ranks)
    implements Serializable {

  public static Census of(ModelBlock block, boolean withRanks) {
    ModelPlanner planner = new ModelPlanner(block, block.blankPlans());
    Use least = new Use();
    Use most = new Use();
    int constants = 0;
    int solved = 0;
    double costRange = 0;
    boolean zeroable = true;
    for (int i = 0; i < block.size(); i++) {
      if (block.id(i).equals(Variables.CONSTANT)) {
        constants++;
        continue;
      }
      solved += block.kinds[i] == ModelBlock.Kind.ORACLE ? 1 : 0;
      costRange = Math.max(costRange, planner.costRange(i));
      planner.reach(i, least, most);
      for (int entry = 0; entry < least.size(); entry++) {
        zeroable &= least.amount(entry) >= 0;
      }
      zeroable = zeroable && block.admits(i, new double[block.first[i + 1] - block.first[i]]);
    }
    return new Census(
        (long) block.size() - constants,
        (long) block.variables.size() - constants,
        solved,
        costRange,
        zeroable,
        withRanks ? Ranks.of(block) : null);
  }

  /** Of both together. It uses this one's ranks up. */
  public Census plus(Census other) {
    return new Census(
        subsystems + other.subsystems,
        variables + other.variables,
        solved + other.solved,
        Math.max(largestCostRange, other.largestCostRange),
        zeroable && other.zeroable,
        ranks == null || other.ranks == null ? null : ranks.add(other.ranks));
  }
}
