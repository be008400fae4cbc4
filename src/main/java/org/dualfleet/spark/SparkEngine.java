package org.dualfleet.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function3;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.dualfleet.api.Listener;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Packing;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockState;
import org.dualfleet.core.round.Cutoff;
import org.dualfleet.core.round.Engine;
import org.dualfleet.core.round.Step;
import org.jspecify.annotations.Nullable;

/**
 * Runs a round on Spark: broadcast the step, map it over the cached blocks, collect the reports.
 *
 * <p>Blocks keep their lineage, and Spark rebuilds those it loses. Their states do not, since it
 * would grow with every round. A task that finds its state lost gets it back from the {@link
 * Journal}. That needs no checkpoint folder, and costs nothing until an executor is lost.
 */
public final class SparkEngine<P extends Plans<P>, B extends Block<P>>
    implements Engine, AutoCloseable {

  /** After every so many steps the states take the journal's place, if they are smaller. */
  static final int STEPS_A_CHECKPOINT = 64;

  private final JavaSparkContext spark;
  private final JavaRDD<Box<B>> blocks;
  private final Listener listener;
  private final List<Broadcast<?>> broadcasts = new ArrayList<>();

  private Past<P> past = new Past<P>(null, Journal.<P>blank());

  /**
   * The subsystems are packed and cached by {@link #load}, or else by the first step.
   *
   * @param listener hears of lost states
   */
  public <S> SparkEngine(JavaRDD<S> subsystems, Packing<S, ?, B> packing, Listener listener) {
    this(new BlockShuffle<>(subsystems, packing), listener);
  }

  /** Likewise, for blocks that get more than their subsystems. */
  public SparkEngine(BlockShuffle<?, ?, B> shuffle, Listener listener) {
    this.blocks = shuffle.blocks().persist(StorageLevel.MEMORY_AND_DISK());
    this.spark = JavaSparkContext.fromSparkContext(blocks.context());
    this.listener = listener;
  }

  /** Packs the blocks now, so that this counts as reading and not against a solve's time. */
  public void load() {
    forEachBlock(block -> {});
  }

  public void forEachBlock(VoidFunction<B> action) {
    fromBlocks(
        block -> {
          action.call(block);
          return true;
        });
  }

  /** A value from each block, in block order. */
  public <T> List<T> fromBlocks(Function<B, T> function) {
    return Partitions.collect(blocks, block -> function.call(block.content()));
  }

  /** What the driver learns of a block's step. */
  private record Receipt<R>(R report, long cutoff, long fingerprint, boolean replayed)
      implements Serializable {}

  private record Advanced<P extends Plans<P>, R>(BlockState<P> state, Receipt<R> receipt)
      implements Serializable {}

  /** Where a task finds a block's state. */
  private record Past<P extends Plans<P>>(
      @Nullable Snapshot<? extends Advanced<P, ?>> snapshot, Journal<P> journal)
      implements Serializable {

    /**
     * Spark may have run a task twice, and a deadline may have stopped the two at different places.
     * Only the state that the driver was told of counts.
     */
    Optional<BlockState<P>> cached(int index) {
      return Optional.ofNullable(snapshot)
          .flatMap(states -> states.read(index))
          .filter(found -> found.receipt().fingerprint() == journal.fingerprints()[index])
          .map(Advanced::state);
    }

    BlockState<P> state(int index, Block<P> block) {
      return cached(index).orElseGet(() -> journal.replay(index, block));
    }

    <R> Advanced<P, R> advance(int index, Block<P> block, Step<R> step) {
      Optional<BlockState<P>> cached = cached(index);
      Cutoff cutoff = Cutoff.at(step.deadline());
      BlockContext<P> context =
          cached.orElseGet(() -> journal.replay(index, block)).open(index, block, cutoff);
      R report = step.apply(context);
      BlockState<P> state = context.state();
      boolean replayed = snapshot != null && cached.isEmpty();
      return new Advanced<>(
          state, new Receipt<>(report, cutoff.count(), state.fingerprint(), replayed));
    }
  }

  @Override
  public <R> List<R> run(Step<R> step) {
    Broadcast<Box<Journal.Entry<P, R>>> sent = broadcast(step);
    broadcasts.add(sent);
    Snapshot<Advanced<P, R>> next = new Snapshot<>(advance(sent));
    Snapshot<?> obsolete = next;
    List<Receipt<R>> receipts;
    try {
      receipts = Partitions.collect(next.rdd(), after -> after.content().receipt());
      obsolete = past.snapshot();
    } finally {
      sent.unpersist(false);
      if (obsolete != null) {
        obsolete.release();
      }
    }
    past =
        new Past<>(
            next,
            new Journal<>(
                sent,
                null,
                receipts.stream().mapToLong(Receipt::cutoff).toArray(),
                receipts.stream().mapToLong(Receipt::fingerprint).toArray()));

    if (broadcasts.size() % STEPS_A_CHECKPOINT == 0) {
      checkpoint();
    }
    return reports(receipts);
  }

  @Override
  public <R> List<R> ask(Step<R> step) {
    Broadcast<Box<Journal.Entry<P, R>>> sent = broadcast(step);
    try {
      return reports(Partitions.collect(advance(sent), after -> after.content().receipt()));
    } finally {
      sent.destroy();
    }
  }

  private <R> Broadcast<Box<Journal.Entry<P, R>>> broadcast(Step<R> step) {
    return spark.broadcast(new Box<>(new Journal.Entry<>(step, past.journal())));
  }

  private <R> JavaRDD<Box<Advanced<P, R>>> advance(Broadcast<Box<Journal.Entry<P, R>>> sent) {
    Past<P> from = past;
    return Partitions.map(
        blocks, (index, block) -> from.advance(index, block, sent.value().content().step()));
  }

  private <R> List<R> reports(List<Receipt<R>> receipts) {
    long lost = receipts.stream().filter(Receipt::replayed).count();
    if (lost > 0) {
      listener.stage(
          "Lost the state of %d of %d blocks, and repeated their work"
              .formatted(lost, receipts.size()));
    }
    return receipts.stream().map(Receipt::report).toList();
  }

  /**
   * Starts the journal afresh from the states, if each is smaller than its share of it. So the
   * journal never stays larger than what it stands for, and a large fleet never reaches the driver.
   */
  private void checkpoint() {
    long journalBytes =
        broadcasts.stream()
            .map(Broadcast::value)
            .filter(value -> ((Box<?>) value).content() instanceof Journal.Entry)
            .mapToLong(value -> SerializationUtils.serialize((Box<?>) value).length)
            .sum();
    long mostBytes = journalBytes / blocks.getNumPartitions();
    Past<P> from = past;
    JavaRDD<Box<BlockState<P>>> states = Partitions.map(blocks, from::state);
    if (Partitions.collect(states, state -> SerializationUtils.serialize(state).length <= mostBytes)
        .contains(false)) {
      return;
    }
    Broadcast<Box<List<BlockState<P>>>> all =
        spark.broadcast(new Box<>(Partitions.collect(states, Box::content)));
    broadcasts.forEach(Broadcast::destroy);
    broadcasts.clear();
    broadcasts.add(all);

    past =
        new Past<>(
            past.snapshot(), new Journal<>(null, all, new long[0], past.journal().fingerprints()));
  }

  /**
   * A value from each block's number, the block and its current state. It has a full lineage, so it
   * survives any loss, until this engine runs another step or is closed.
   */
  public <T> JavaRDD<T> results(Function3<Integer, B, BlockState<P>, T> function) {
    Past<P> from = past;
    return Partitions.map(
            blocks, (index, block) -> function.call(index, block, from.state(index, block)))
        .map(Box::content);
  }

  @Override
  public void close() {
    if (spark.sc().isStopped()) {
      return;
    }
    broadcasts.forEach(Broadcast::destroy);
    broadcasts.clear();
    if (past.snapshot() != null) {
      past.snapshot().release();
    }
    blocks.unpersist(false);
  }
}
