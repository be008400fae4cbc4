package org.dualfleet.spark;

import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.Partition;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * One value for each partition, kept on the executors with no lineage behind it. Tasks of other
 * RDDs read it by partition, and learn if a value went down with its executor.
 */
final class Snapshot<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final JavaRDD<Box<T>> values;
  private final Partition[] partitions;

  /** The values are computed, and the lineage is cut, by the first job on {@link #rdd}. */
  Snapshot(JavaRDD<Box<T>> source) {
    // A checkpoint drops an RDD's parents but not its own function. This one refers to nothing.
    values =
        Partitions.map(source, (index, value) -> value).persist(StorageLevel.MEMORY_AND_DISK());
    values.rdd().localCheckpoint();
    partitions = values.rdd().partitions();
  }

  JavaRDD<Box<T>> rdd() {
    return values;
  }

  /** From within a task: the partition's value, unless it is lost. */
  Optional<T> read(int partition) {
    try {
      return fetch(partition);
    } catch (SparkException lost) {
      return Optional.empty();
    }
  }

  private Optional<T> fetch(int partition) throws SparkException {
    return Partitions.each(
            values.rdd().iterator(partitions[partition], TaskContext.get()), Box::content)
        .stream()
        .findFirst();
  }

  void release() {
    values.unpersist(false);
  }
}
