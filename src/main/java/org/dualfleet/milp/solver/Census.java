package org.dualfleet.milp.solver;

import java.io.Serializable;
import org.dualfleet.core.problem.Use;
import org.dualfleet.milp.model.Variables;
import org.jspecify.annotations.Nullable;

/**
 * What the driver needs to know of some subsystems before it starts.
 *
 * @param solved how many subsystems have an {@link Oracle}
 * @param microseconds about how long all those take to answer once
 * @param costStep a whole number of which every cost is a multiple, but for the constant; else NaN
 * @param constant of the objective
 * @param largestCostRange the paper's max γᵢ
 * @param zeroable whether each subsystem may do nothing, and none can use less than nothing
 * @param ranks present if they were asked for
 */
public record Census(
    long subsystems,
    long variables,
    long solved,
    double microseconds,
    double costStep,
    double constant,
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
    double microseconds = 0;
    double costStep = 0;
    double constant = 0;
    double costRange = 0;
    boolean zeroable = true;
    for (int i = 0; i < block.size(); i++) {
      if (block.id(i).equals(Variables.CONSTANT)) {
        constants++;
        constant = planner.cost(i);
        continue;
      }
      if (block.kinds[i] == ModelBlock.Kind.ORACLE) {
        solved++;
        microseconds += block.oracle(i).microseconds();
      }
      for (int j = block.first[i]; j < block.first[i + 1]; j++) {
        double cost = Math.abs(block.variables.cost()[j]);
        costStep =
            commonStep(
                costStep,
                cost == 0 || (block.variables.integer()[j] && cost == Math.rint(cost))
                    ? cost
                    : Double.NaN);
      }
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
        microseconds,
        costStep,
        constant,
        costRange,
        zeroable,
        withRanks ? Ranks.of(block) : null);
  }

  /** Euclid's algorithm, through which NaN passes. */
  private static double commonStep(double one, double other) {
    return other == 0
        ? one
        : Double.isNaN(one + other) ? Double.NaN : commonStep(other, one % other);
  }

  /** Of both together. It uses this one's ranks up. */
  public Census plus(Census other) {
    return new Census(
        subsystems + other.subsystems,
        variables + other.variables,
        solved + other.solved,
        microseconds + other.microseconds,
        commonStep(costStep, other.costStep),
        constant + other.constant,
        Math.max(largestCostRange, other.largestCostRange),
        zeroable && other.zeroable,
        ranks == null || other.ranks == null ? null : ranks.add(other.ranks));
  }
}
