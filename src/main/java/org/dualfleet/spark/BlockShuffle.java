package org.dualfleet.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.broadcast.Broadcast;
import org.dualfleet.core.problem.Packing;
import scala.Tuple2;

/** Brings subsystems into their blocks, one in each partition. */
public final class BlockShuffle<S, C extends Serializable, B> {
  /** The most subsystems that a task holds at a time. */
  private static final int BATCH = 65_536;

  /** The packing knows the whole grid, and would else travel with every task of every round. */
  private final Broadcast<Box<Packing<S, C, B>>> packing;

  private JavaPairRDD<Integer, Box<C>> batches;

  public BlockShuffle(JavaRDD<S> subsystems, Packing<S, C, B> given) {
    Broadcast<Box<Packing<S, C, B>>> sent =
        JavaSparkContext.fromSparkContext(subsystems.context()).broadcast(new Box<>(given));
    packing = sent;
    batches =
        subsystems.mapPartitionsToPair(source -> new Sorter<>(sent.value().content(), source));
  }

  /** Adds the batches that the packing makes of other values, by block. */
  public <T extends Serializable> BlockShuffle<S, C, B> with(
      Shards<T> values, Function2<Packing<S, C, B>, T, Map<Integer, C>> batchesOf) {
    Broadcast<Box<Packing<S, C, B>>> sent = packing;
    batches = batches.union(values.scatter(value -> batchesOf.call(sent.value().content(), value)));
    return this;
  }

  JavaRDD<Box<B>> blocks() {
    Broadcast<Box<Packing<S, C, B>>> sent = packing;
    return Shards.gather(
        batches, sent.value().content().blocks(), arrived -> sent.value().content().block(arrived));
  }

  /** Sorts a stream of subsystems into batches by block. */
  private static final class Sorter<S, C extends Serializable>
      implements Iterator<Tuple2<Integer, Box<C>>> {
    private final Packing<S, C, ?> packing;
    private final Iterator<S> source;
    private Iterator<Map.Entry<Integer, List<S>>> sorted = Collections.emptyIterator();

    Sorter(Packing<S, C, ?> packing, Iterator<S> source) {
      this.packing = packing;
      this.source = source;
    }

    @Override
    public boolean hasNext() {
      return sorted.hasNext() || source.hasNext();
    }

    @Override
    public Tuple2<Integer, Box<C>> next() {
      if (!sorted.hasNext()) {
        Map<Integer, List<S>> byBlock = new HashMap<>();
        for (int taken = 0; taken < BATCH && source.hasNext(); taken++) {
          S subsystem = source.next();
          byBlock
              .computeIfAbsent(packing.blockOf(subsystem), block -> new ArrayList<>())
              .add(subsystem);
        }
        sorted = byBlock.entrySet().iterator();
      }
      Map.Entry<Integer, List<S>> group = sorted.next();
      return new Tuple2<>(group.getKey(), new Box<>(packing.batch(group.getValue())));
    }
  }
}
