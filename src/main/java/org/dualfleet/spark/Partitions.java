package org.dualfleet.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import scala.Option;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * Map and collect, at little cost for each job.
 *
 * <p>For each lambda that it is given, even by its own Java API, Spark parses a class file to see
 * what the lambda captures. That would be most of a round's fixed cost, so it gets named classes.
 */
public final class Partitions {
  private Partitions() {}

  /** A result for each value, in the order of the partitions. */
  public static <A, T> List<T> collect(JavaRDD<A> source, Function<A, T> function) {
    ClassTag<Box<List<T>>> tag = ClassTag$.MODULE$.apply(Box.class);
    @SuppressWarnings("unchecked")
    Box<List<T>>[] results =
        (Box<List<T>>[]) source.context().runJob(source.rdd(), new Collector<>(function), tag);
    return Arrays.stream(results).flatMap(result -> result.content().stream()).toList();
  }

  /** From the number and the one value of each partition, a new value. */
  static <A, T> JavaRDD<Box<T>> map(JavaRDD<Box<A>> source, Function2<Integer, A, T> function) {
    ClassTag<Box<T>> tag = ClassTag$.MODULE$.apply(Box.class);
    return JavaRDD.fromRDD(
        source.rdd().mapPartitionsWithIndex(new Mapper<>(function), true, tag), tag);
  }

  /** Reads to the end, as Spark holds a lock on a cached value until then. */
  static <A, T> List<T> each(Iterator<A> values, Function<A, T> function) {
    List<T> results = new ArrayList<>();
    try {
      while (values.hasNext()) {
        results.add(function.call(values.next()));
      }
    } catch (Exception e) {
      return ExceptionUtils.rethrow(e);
    }
    return results;
  }

  private static final class Collector<A, T>
      extends AbstractFunction2<TaskContext, Iterator<A>, Box<List<T>>> implements Serializable {
    private static final long serialVersionUID = 1;
    private final Function<A, T> function;

    Collector(Function<A, T> function) {
      this.function = function;
    }

    @Override
    public Box<List<T>> apply(TaskContext task, Iterator<A> values) {
      return new Box<>(each(values, function));
    }
  }

  private static final class Mapper<A, T>
      extends AbstractFunction2<Object, Iterator<Box<A>>, Iterator<Box<T>>>
      implements Serializable {
    private static final long serialVersionUID = 1;
    private final Function2<Integer, A, T> function;

    Mapper(Function2<Integer, A, T> function) {
      this.function = function;
    }

    @Override
    public Iterator<Box<T>> apply(Object index, Iterator<Box<A>> values) {
      T result = each(values, value -> function.call((Integer) index, value.content())).get(0);
      return Option.apply(new Box<>(result)).iterator();
    }
  }
}
