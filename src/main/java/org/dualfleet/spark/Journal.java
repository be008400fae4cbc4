package org.dualfleet.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockState;
import org.dualfleet.core.round.Cutoff;
import org.dualfleet.core.round.Step;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * How the blocks' states came about, and so how to get one back: the last step, with a link to the
 * journal before it.
 *
 * <p>A round's broadcast holds its step and the journal as it was. So each entry is sent once, and
 * a task has only a link to carry. After its round an entry stays with the driver alone, in Spark's
 * storage, which spills to disk; an executor fetches it again only to replay it.
 *
 * @param entry null at the journal's beginning
 * @param checkpoint at the beginning, the states to start from; null for blank ones
 * @param cutoffs for each block, how far the deadline let it get in the last step
 * @param fingerprints for each block, that of the state which the step led to
 */
record Journal<P extends Plans<P>>(
    @Nullable Broadcast<? extends Box<? extends Entry<P, ?>>> entry,
    @Nullable Broadcast<Box<List<BlockState<P>>>> checkpoint,
    long[] cutoffs,
    long[] fingerprints)
    implements Serializable {

  /** What a round broadcasts. */
  record Entry<P extends Plans<P>, R>(Step<R> step, Journal<P> before) implements Serializable {}

  static <P extends Plans<P>> Journal<P> blank() {
    return new Journal<>(null, null, new long[0], new long[0]);
  }

  /**
   * A block's state after all steps, bit for bit.
   *
   * @throws IllegalStateException if a step leads to another state than it did the first time
   */
  BlockState<P> replay(int index, Block<P> block) {
    Deque<Journal<P>> later = new ArrayDeque<>();
    Journal<P> first = this;
    while (first.entry != null) {
      later.push(first);
      first = first.entry.value().content().before();
    }
    if (!later.isEmpty()) {
      LoggerFactory.getLogger(Journal.class)
          .warn("The state of block {} is lost; repeating {} steps", index, later.size());
    }
    BlockState<P> state =
        first.checkpoint == null
            ? BlockState.blank(block)
            : first.checkpoint.value().content().get(index);
    for (Journal<P> next : later) {
      BlockContext<P> context = state.open(index, block, Cutoff.replaying(next.cutoffs[index]));
      requireNonNull(next.entry).value().content().step().apply(context);
      state = context.state();
      if (state.fingerprint() != next.fingerprints[index]) {
        throw new IllegalStateException(
            "block %d was lost with its executor, and repeating its work gave other plans; an inner solver must give equal answers to equal calls"
                .formatted(index));
      }
    }
    return state;
  }
}
