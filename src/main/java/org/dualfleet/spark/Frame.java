package org.dualfleet.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A table that dualfleet has made. It becomes a Dataset only when one is asked for. */
public final class Frame {
  private final SparkSession spark;
  private final JavaRDD<InternalRow> rows;
  private final StructType schema;
  private @Nullable Dataset<Row> dataset;

  /** Lists the rows of one value. */
  public interface Writer<T> extends Serializable {
    /** Each row that it gives may be the one before, filled anew. */
    Iterator<InternalRow> rows(T value, RowBuffer buffer);
  }

  private Frame(SparkSession spark, StructType schema, JavaRDD<InternalRow> rows) {
    this.spark = spark;
    this.rows = rows;
    this.schema = schema;
  }

  /**
   * Of rows that give each timestamp as a {@code long} of epoch seconds. Which class Spark would
   * take for a time depends on its version and on the session's settings.
   */
  public Frame(SparkSession spark, JavaRDD<Row> rows, StructType schema) {
    this(spark, schema, rows.mapPartitions(part -> Iterators.map(part, new RowBuffer(schema)::of)));
  }

  /** Rows of the driver, in one partition. */
  public Frame(SparkSession spark, List<Row> rows, StructType schema) {
    this(
        spark,
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 1),
        schema);
  }

  /** Of the rows of some values, with no object for each row or cell. */
  public static <T> Frame of(
      SparkSession spark, JavaRDD<T> values, StructType schema, Writer<T> writer) {
    return new Frame(
        spark, schema, values.flatMap(value -> writer.rows(value, new RowBuffer(schema))));
  }

  /** Always the same one, so that a caller can cache it. */
  public synchronized Dataset<Row> dataset() {
    if (dataset == null) {
      dataset = in(spark);
    }
    return dataset;
  }

  /**
   * A new one, in another session of the same context. Spark's public way would convert each row
   * twice. The one that libraries use is in another class from Spark 4 on, so it is looked up.
   */
  @SuppressWarnings("unchecked")
  public Dataset<Row> in(SparkSession session) {
    try {
      return (Dataset<Row>)
          MethodUtils.invokeMethod(session, "internalCreateDataFrame", rows.rdd(), schema, false);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Spark " + session.version() + " is not supported", e);
    }
  }
}
