package org.dualfleet.api;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Where an input table comes from. */
public sealed interface Source {
  /** A file or folder on any Hadoop file system, or {@code table:NAME} in the Spark catalog. */
  static Source at(String location) {
    return new Stored(location);
  }

  /** A Dataset with the table's columns. */
  static Source of(Dataset<?> dataset) {
    return new Given(dataset.toDF());
  }

  /** See {@link #at}. */
  record Stored(String location) implements Source {}

  /** See {@link #of}. */
  record Given(Dataset<Row> rows) implements Source {}
}
