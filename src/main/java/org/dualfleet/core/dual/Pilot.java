package org.dualfleet.core.dual;

import java.util.Arrays;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockRows;
import org.dualfleet.core.round.Deadline;
import org.dualfleet.core.round.Multipliers;
import org.dualfleet.core.round.SharedRows;
import org.dualfleet.core.round.Step;

/**
 * Solves a sample of the first block in place of the whole problem, and reports its prices for the
 * block's shared rows. They save a large problem most of its passes.
 *
 * <p>The sample keeps its load, and gets its share of the room that all blocks have left. Once they
 * have plans, it thus finds only how the prices must change, and it no longer matters by how much
 * the sample happens to differ from the rest.
 */
record Pilot(SharedRows shared, boolean placed, Deadline deadline) implements Step<double[]> {
  @Override
  public double[] apply(BlockContext<?> context) {
    if (context.index != 0) {
      return new double[0];
    }
    BlockRows rows = context.rows();
    int[] place = rows.place();
    int stride = context.block.size() / Tuning.PILOT_SAMPLE + 1;
    RowStatistics sample = new RowStatistics(rows.statistics().scale());
    Use least = new Use();
    Use most = new Use();
    Arrays.fill(context.load, 0);
    for (int i = 0; i < context.block.size(); i += stride) {
      context.planner.reach(i, least, most);
      sample.add(least, most, context.planner.divisible(i));
      context.book(i, 1, most);
    }
    RowCosts costs =
        rows.aimAtLevels(shared)
            .shifted(
                (row, limit, side) ->
                    place[row] < 0
                        ? limit
                        : (placed ? context.load[row] : 0)
                            + sample.totalRange(row)
                                / rows.whole().totalRange(place[row])
                                * (limit - shared.load()[place[row]]));
    // The sample may also lower a peak, by its share of the level.
    double share =
        Arrays.stream(rows.shared()).mapToDouble(sample::totalRange).sum()
            / Arrays.stream(rows.shared())
                .mapToDouble(row -> rows.whole().totalRange(place[row]))
                .sum();
    PeakLevels levels =
        new PeakLevels(
            costs.withPeaksRaised(row -> place[row] < 0 ? 0 : -share * shared.level()[place[row]]));
    double[] start = new double[place.length];
    Arrays.stream(rows.shared()).forEach(row -> start[row] = shared.price()[place[row]]);
    PenaltyRule rule =
        new PenaltyRule(
            Multipliers.from(start, placed ? Tuning.CORRECTING_PENALTY : Tuning.PILOT_PENALTY),
            sample);
    double[] penalty = new double[place.length];
    RowCharges charges =
        new AugmentedLagrangian(context.load, levels.limits(), rule.multipliers().price(), penalty);
    rule.settle(rows.shared(), context.load, levels);

    for (int pass = 0; pass < Tuning.PILOT_PASSES; pass++) {
      Arrays.setAll(penalty, rule::penalty);
      for (int i = 0; i < context.block.size(); i += stride) {
        if (context.outOfTime()) {
          return RowCosts.pick(rule.multipliers().price(), rows.shared());
        }
        context.replanRelaxed(i, charges);
      }
      rule.update(
          rows.shared(),
          context.load,
          levels,
          pass % Tuning.PILOT_MEAN,
          Tuning.PENALTY_DECAY,
          Tuning.PENALTY_GROWTH);
    }
    return RowCosts.pick(rule.multipliers().mean(), rows.shared());
  }
}
