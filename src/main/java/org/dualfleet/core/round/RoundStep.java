package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.List;
import org.dualfleet.core.problem.RowCosts;

/** An ordinary round: a block takes its allotment, performs tasks within it, and reports. */
record RoundStep(SharedRows shared, List<Task> tasks, Deadline deadline)
    implements Step<RoundStep.Report> {

  /** It does not grow with the block's own rows. */
  record Report(RoundResult result, double[] sharedLoad) implements Serializable {}

  @Override
  public Report apply(BlockContext<?> context) {
    context.obey(shared);
    tasks.forEach(task -> task.perform(context));
    RoundResult result = context.result();
    return new Report(result, RowCosts.pick(context.load, context.rows().shared()));
  }
}
