package org.dualfleet.core;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** An engine on one thread: the plain twin of Spark's, for tests and benchmarks. */
public final class LocalEngine<P extends Serializable> implements Engine {
  private final List<? extends Block<P>> blocks;
  private final List<State<P>> states = new ArrayList<>();

  public LocalEngine(List<? extends Block<P>> blocks) {
    this.blocks = blocks;
    blocks.forEach(block -> states.add(State.blank(block)));
  }

  @Override
  public <R> List<R> run(Step<R> step) {
    List<R> reports = new ArrayList<>();
    for (int index = 0; index < blocks.size(); index++) {
      State.Next<P, R> next = states.get(index).advance(index, blocks.get(index), step);
      states.set(index, next.state());
      reports.add(next.report());
    }
    return reports;
  }

  public P plans(int block) {
    return states.get(block).plans();
  }
}
