package org.dualfleet.core;

import java.io.Serializable;
import java.util.Arrays;

/** What a block carries from one round to the next. Immutable, so that it can be cached. */
public final class State<P extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  private final P plans;
  private final P kept;
  private final Ledger ledger;

  private State(P plans, P kept, Ledger ledger) {
    this.plans = plans;
    this.kept = kept;
    this.ledger = ledger;
  }

  /** The state before the first step. */
  public static <P extends Serializable> State<P> blank(Block<P> block) {
    P plans = block.blankPlans();
    Footprint footprint = Footprint.of(block, block.planner(plans), 1);
    int rows = footprint.scale().length;
    int[] unshared = new int[rows];
    Arrays.fill(unshared, -1);
    Limits zeros = new Limits(new double[rows], new double[rows], 0);
    return new State<>(
        plans, plans, new Ledger(footprint, zeros, new double[rows], unshared, new double[0]));
  }

  /** The state after a step, and the block's report. */
  public record Next<P extends Serializable, R>(State<P> state, R report) implements Serializable {}

  public <R> Next<P, R> advance(int index, Block<P> block, Step<R> step) {
    P changed = block.copy(step.memory() == Step.Memory.RESTORE ? kept : plans);
    Site site = new Site(index, block, block.planner(changed), new Ledger(ledger));
    R report = step.apply(site);
    return new Next<>(
        new State<>(changed, step.memory() == Step.Memory.KEEP ? plans : kept, site.ledger),
        report);
  }

  /** Not to be changed. */
  public P plans() {
    return plans;
  }
}
