package org.dualfleet.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dualfleet.core.problem.Packing;
import scala.Tuple2;

/** Sorts a stream of subsystems into batches by block, holding only a bounded batch at a time. */
final class BlockShuffle<S, C extends Serializable> implements Iterator<Tuple2<Integer, Box<C>>> {
  private static final int BATCH = 65_536;

  private final Packing<S, C, ?> packing;
  private final Iterator<S> source;
  private Iterator<Map.Entry<Integer, List<S>>> sorted = Collections.emptyIterator();

  private BlockShuffle(Packing<S, C, ?> packing, Iterator<S> source) {
    this.packing = packing;
    this.source = source;
  }

  /** Shuffles subsystems into their blocks, one in each partition. */
  static <S, C extends Serializable, B> JavaRDD<Box<B>> deliver(
      JavaRDD<S> subsystems, Packing<S, C, B> packing) {
    // The packing knows the whole grid, and would else travel with every task of every round.
    Broadcast<Box<Packing<S, C, B>>> sent =
        JavaSparkContext.fromSparkContext(subsystems.context()).broadcast(new Box<>(packing));
    return subsystems
        .mapPartitionsToPair(source -> new BlockShuffle<>(sent.value().content(), source))
        .partitionBy(new HashPartitioner(packing.blocks()))
        .mapPartitions(
            arrived -> {
              List<C> batches = new ArrayList<>();
              arrived.forEachRemaining(batch -> batches.add(batch._2().content()));
              return List.of(new Box<>(sent.value().content().block(batches))).iterator();
            });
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
