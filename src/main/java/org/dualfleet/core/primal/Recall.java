package org.dualfleet.core.primal;

import java.util.stream.IntStream;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockRows;
import org.dualfleet.core.round.Task;

/**
 * Takes subsystems back to their plans from an earlier run, where those lose little at the prices.
 * A {@link LocalSearch} follows, so none stays that wastes money.
 */
public record Recall() implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    RowCharges atPrices = RowCharges.linear(context.multipliers().mean());
    double mostRegret = mostRegret(context.rows());
    BlockContext<?>.Savepoint before = context.savepoint();
    for (int i = 0; i < context.block.size() && !context.outOfTime(); i++) {
      if (!context.planner.recall(i, atPrices, mostRegret)) {
        before.restore(i);
      }
    }
    context.recount();
  }

  /**
   * A multiple of what it costs each subsystem that rows cannot be filled exactly: the worth of one
   * subsystem's use of the median row, spread over all that use it.
   */
  static double mostRegret(BlockRows rows) {
    RowStatistics of = rows.statistics();
    double[] loss =
        IntStream.range(0, of.largestRange().length)
            .filter(row -> !rows.dropped().get(row))
            .mapToDouble(
                row ->
                    of.scale()[row]
                        * of.largestRange()[row]
                        * of.largestRange()[row]
                        / of.totalRange(row)
                        * rows.share(row))
            .sorted()
            .toArray();
    return loss.length == 0 ? 0 : Tuning.RECALL_REGRET * loss[loss.length / 2];
  }
}
