package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** A table's rows, packed and cached on the executors until this is closed. */
public final class Scan<T extends Serializable> implements AutoCloseable {
  private final JavaRDD<Batch<T>> batches;
  private final List<String> warnings;

  private final long passedOver;

  Scan(JavaRDD<Batch<T>> batches, List<String> warnings, long passedOver) {
    this.passedOver = passedOver;
    this.batches = batches;
    this.warnings = warnings;
  }

  public JavaRDD<T> packed() {
    return batches.map(
        batch -> {
          // A lost batch is read again, and its file may have gone or changed since.
          batch.findings().throwFailure();
          return batch.packed();
        });
  }

  /** The rows that the source has left out, as outside the {@link Overlap}. */
  public long passedOver() {
    return passedOver;
  }

  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    batches.unpersist(false);
  }
}
