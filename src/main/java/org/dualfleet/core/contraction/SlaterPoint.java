package org.dualfleet.core.contraction;

import java.util.Arrays;
import java.util.List;
import org.dualfleet.core.dual.AugmentedLagrangian;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Budget;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.RoundResult;
import org.dualfleet.core.round.SharedRows.Split;
import org.dualfleet.core.round.Task;

/** Looks for plans that keep well inside the limits, by pulling each load away from them. */
final class SlaterPoint {
  private SlaterPoint() {}

  /**
   * The paper's ζ: the least room that the plans leave in any row, for each subsystem. It is not
   * above 0 if no Slater point was found within the budget.
   */
  static double slack(Coordinator coordinator, RowCosts limits, Budget budget) {
    if (!budget.allowsRound()) {
      return 0;
    }
    RowStatistics statistics = coordinator.structure.statistics;
    RowCosts inmost =
        limits.shifted(
            (row, limit, side) -> {
              double middle = (limits.min()[row] + limits.max()[row]) / 2;
              return Double.isFinite(middle)
                  ? middle
                  : side > 0 ? statistics.least()[row] : statistics.most()[row];
            });
    coordinator.aimAt(inmost, new double[limits.size()], Tuning.MOST_PENALTY);
    RoundResult result = coordinator.round("slater", Split.LIMIT_BY_SHARE, budget, new Level());
    if (result.penalty() > 0 || budget.secondsLeft() <= 0) {
      return 0;
    }
    double[] load = new double[limits.size()];
    List<double[]> ofBlocks = coordinator.ask(context -> context.load);
    for (int block = 0; block < ofBlocks.size(); block++) {
      for (int k = 0; k < ofBlocks.get(block).length; k++) {
        load[coordinator.structure.rows[block][k]] += ofBlocks.get(block)[k];
      }
    }
    double room = Double.POSITIVE_INFINITY;
    for (int row = 0; row < load.length; row++) {
      room = Math.min(room, Math.min(limits.max()[row] - load[row], load[row] - limits.min()[row]));
    }
    return room / coordinator.structure.subsystems;
  }

  /** Two passes under a penalty far above the differences between prices. */
  private record Level() implements Task {
    @Override
    public void perform(BlockContext<?> context) {
      context.recount();
      double[] none = new double[context.load.length];
      double[] penalty = new double[none.length];
      Arrays.setAll(
          penalty, row -> context.rows().statistics().penalty(row, 0, Tuning.MOST_PENALTY));
      RowCharges charges =
          new AugmentedLagrangian(context.load, context.allotment(), none, penalty);
      for (int k = 0; k < 2 * context.block.size() && !context.outOfTime(); k++) {
        context.replan(k % context.block.size(), charges);
      }
    }
  }
}
