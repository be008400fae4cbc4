package org.dualfleet.core.round;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Plans;

/** An engine on one thread: the plain twin of Spark's, for tests and benchmarks. */
public final class LocalEngine<P extends Plans<P>> implements Engine {
  private final List<? extends Block<P>> blocks;
  private List<BlockState<P>> states;

  public LocalEngine(List<? extends Block<P>> blocks) {
    this.blocks = blocks;
    this.states = blocks.stream().map(BlockState::blank).toList();
  }

  @Override
  public <R> List<R> run(Step<R> step) {
    List<BlockState<P>> next = new ArrayList<>();
    List<R> reports = new ArrayList<>();
    for (int index = 0; index < blocks.size(); index++) {
      BlockContext<P> context =
          states.get(index).open(index, blocks.get(index), Cutoff.at(step.deadline()));
      reports.add(step.apply(context));
      next.add(context.state());
    }
    states = next;
    return reports;
  }

  @Override
  public <R> List<R> ask(Step<R> step) {
    List<BlockState<P>> before = states;
    List<R> reports = run(step);
    states = before;
    return reports;
  }

  public BlockState<P> state(int block) {
    return states.get(block);
  }
}
