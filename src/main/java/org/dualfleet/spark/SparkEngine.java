package org.dualfleet.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.dualfleet.core.Block;
import org.dualfleet.core.Engine;
import org.dualfleet.core.Packing;
import org.dualfleet.core.State;
import org.dualfleet.core.State.Next;
import org.dualfleet.core.Step;
import org.jspecify.annotations.Nullable;

/**
 * Runs a round on Spark: broadcast the step, map it over the cached blocks, collect the reports.
 *
 * <p>Blocks keep their lineage, and Spark rebuilds those it loses. Their states do not, since it
 * would grow with every round. The driver keeps a journal of the steps instead, and a block that
 * has lost its state goes through them again, to the same state bit for bit. That needs no
 * checkpoint folder, and costs nothing until an executor is lost.
 */
public final class SparkEngine<P extends Serializable, B extends Block<P>>
    implements Engine, AutoCloseable {
  private final JavaSparkContext spark;
  private final JavaRDD<Box<B>> blocks;
  private final List<Step<?>> journal = new ArrayList<>();
  private final List<Broadcast<?>> retained = new ArrayList<>();
  private @Nullable Snapshot<? extends Next<P, ?>> states;

  /** The subsystems are packed and cached by {@link #load}, or else by the first step. */
  public <S> SparkEngine(JavaRDD<S> subsystems, Packing<S, ?, B> packing) {
    this.spark = JavaSparkContext.fromSparkContext(subsystems.context());
    this.blocks = BlockShuffle.deliver(subsystems, packing).persist(StorageLevel.MEMORY_AND_DISK());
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

  /** Where a task finds a block's state: in the snapshot, or else by replaying the journal. */
  private record Past<P extends Serializable>(
      @Nullable Snapshot<? extends Next<P, ?>> snapshot,
      @Nullable Broadcast<Box<List<Step<?>>>> journal)
      implements Serializable {
    Optional<State<P>> of(int index, Block<P> block) {
      if (snapshot == null) {
        return Optional.of(State.blank(block));
      }
      Optional<State<P>> kept = snapshot.read(index).map(Next::state);
      if (kept.isPresent() || journal == null) {
        return kept;
      }
      State<P> state = State.blank(block);
      for (Step<?> step : journal.value().content()) {
        state = state.advance(index, block, step).state();
      }
      return Optional.of(state);
    }
  }

  @Override
  public <R> List<R> run(Step<R> step) {
    Optional<List<R>> reports = attempt(step, null);
    if (reports.isEmpty()) {
      Broadcast<Box<List<Step<?>>>> history = broadcastJournal();
      try {
        reports = attempt(step, history);
      } finally {
        history.destroy();
      }
    }
    journal.add(step);
    return reports.orElseThrow();
  }

  /** Runs a step; empty, and with nothing changed, if a state is lost and there is no journal. */
  private <R> Optional<List<R>> attempt(
      Step<R> step, @Nullable Broadcast<Box<List<Step<?>>>> history) {
    Broadcast<Box<Step<R>>> sent = spark.broadcast(new Box<>(step));
    Past<P> past = new Past<>(states, history);
    Snapshot<Next<P, R>> next =
        new Snapshot<>(
            Partitions.map(
                blocks,
                (index, block) ->
                    past.of(index, block)
                        .map(state -> state.advance(index, block, sent.value().content()))));
    Snapshot<?> obsolete = next;
    try {
      List<R> reports = Partitions.collect(next.rdd(), after -> after.content().report());
      if (reports.size() < blocks.getNumPartitions()) {
        return Optional.empty();
      }
      obsolete = states;
      states = next;
      return Optional.of(reports);
    } finally {
      sent.destroy();
      if (obsolete != null) {
        obsolete.release();
      }
    }
  }

  /**
   * A value from each block and its current plans. It has a full lineage, so it survives any loss,
   * for as long as this engine is open.
   */
  public <T> JavaRDD<T> results(Function2<B, P, T> function) {
    Broadcast<Box<List<Step<?>>>> history = broadcastJournal();
    retained.add(history);
    Past<P> past = new Past<>(states, history);
    return Partitions.map(
            blocks,
            (index, block) ->
                Optional.of(function.call(block, past.of(index, block).orElseThrow().plans())))
        .map(Box::content);
  }

  private Broadcast<Box<List<Step<?>>>> broadcastJournal() {
    return spark.broadcast(new Box<>(List.copyOf(journal)));
  }

  @Override
  public void close() {
    if (spark.sc().isStopped()) {
      return;
    }
    retained.forEach(Broadcast::destroy);
    retained.clear();
    if (states != null) {
      states.release();
    }
    blocks.unpersist(false);
  }
}
