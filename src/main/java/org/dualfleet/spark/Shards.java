package org.dualfleet.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * A value in parts: one in each partition of an RDD, or, where it is small, a single one on the
 * driver. There it is worked on at once, which spares a short run the cost of starting jobs.
 */
public sealed interface Shards<T extends Serializable> extends AutoCloseable {
  int count();

  /** On executors it is computed whenever it is needed, unless it is {@link #cached}. */
  <R extends Serializable> Shards<R> map(Function<T, R> function);

  /** A result for each part, in order. */
  <R> List<R> collect(Function<T, R> function);

  JavaRDD<Box<T>> rdd();

  /** Until it is closed. */
  default Shards<T> cached() {
    return this;
  }

  @Override
  default void close() {}

  /** Joins each part with that of the same number in others. */
  default <O extends Serializable, R extends Serializable> Shards<R> zip(
      Shards<O> others, Function2<T, O, R> function) {
    return new Spread<>(
        rdd()
            .zip(others.rdd())
            .map(two -> new Box<>(function.call(two._1().content(), two._2().content()))));
  }

  /** The pieces that a function makes of each part, keyed by where they go. */
  default <P> JavaPairRDD<Integer, Box<P>> scatter(Function<T, Map<Integer, P>> pieces) {
    return rdd().flatMapToPair(part -> keyed(pieces.call(part.content())));
  }

  static <P> Iterator<Tuple2<Integer, Box<P>>> keyed(Map<Integer, P> pieces) {
    return pieces.entrySet().stream()
        .map(piece -> new Tuple2<>(piece.getKey(), new Box<>(piece.getValue())))
        .iterator();
  }

  /** Shuffles pieces to the parts that their keys name, and makes one value of those in each. */
  static <P, T> JavaRDD<Box<T>> gather(
      JavaPairRDD<Integer, Box<P>> pieces, int parts, Function<List<P>, T> join) {
    return pieces
        .partitionBy(new HashPartitioner(parts))
        .mapPartitions(
            arrived -> {
              List<P> all = new ArrayList<>();
              arrived.forEachRemaining(piece -> all.add(piece._2().content()));
              return List.of(new Box<>(join.call(all))).iterator();
            });
  }

  /** On the driver. */
  record Local<T extends Serializable>(SparkSession spark, T value) implements Shards<T> {
    @Override
    public int count() {
      return 1;
    }

    @Override
    public <R extends Serializable> Shards<R> map(Function<T, R> function) {
      return new Local<>(spark, collect(function).get(0));
    }

    @Override
    public <R> List<R> collect(Function<T, R> function) {
      try {
        return List.of(function.call(value));
      } catch (Exception e) {
        return ExceptionUtils.rethrow(e);
      }
    }

    @Override
    public JavaRDD<Box<T>> rdd() {
      return JavaSparkContext.fromSparkContext(spark.sparkContext())
          .parallelize(List.of(new Box<>(value)), 1);
    }
  }

  /** On the executors. */
  record Spread<T extends Serializable>(JavaRDD<Box<T>> rdd) implements Shards<T> {
    @Override
    public int count() {
      return rdd.getNumPartitions();
    }

    @Override
    public <R extends Serializable> Shards<R> map(Function<T, R> function) {
      return new Spread<>(Partitions.map(rdd, (index, part) -> function.call(part)));
    }

    @Override
    public <R> List<R> collect(Function<T, R> function) {
      return Partitions.collect(rdd, part -> function.call(part.content()));
    }

    @Override
    public Shards<T> cached() {
      return new Spread<>(rdd.persist(StorageLevel.MEMORY_AND_DISK()));
    }

    @Override
    public void close() {
      if (!rdd.context().isStopped()) {
        rdd.unpersist(false);
      }
    }
  }
}
