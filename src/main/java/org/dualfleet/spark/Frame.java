package org.dualfleet.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table that dualfleet has made. It becomes a Dataset only when one is asked for.
 *
 * <p>The rows give each timestamp of the schema as a {@code long} of epoch seconds. Which class
 * Spark would take for a time depends on its version and on the session's settings.
 */
public final class Frame {
  private final SparkSession spark;
  private final JavaRDD<Row> rows;
  private final StructType schema;
  private @Nullable Dataset<Row> dataset;

  public Frame(SparkSession spark, JavaRDD<Row> rows, StructType schema) {
    this.spark = spark;
    this.rows = rows;
    this.schema = schema;
  }

  /** Rows of the driver, in one partition. */
  public Frame(SparkSession spark, List<Row> rows, StructType schema) {
    this(
        spark,
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 1),
        schema);
  }

  /** Always the same one, so that a caller can cache it. */
  public synchronized Dataset<Row> dataset() {
    if (dataset == null) {
      dataset = in(spark);
    }
    return dataset;
  }

  /** A new one, in another session of the same context. */
  public Dataset<Row> in(SparkSession session) {
    StructField[] plain =
        Arrays.stream(schema.fields()).map(Frame::plain).toArray(StructField[]::new);
    return session
        .createDataFrame(rows, new StructType(plain))
        .select(Arrays.stream(schema.fields()).map(Frame::column).toArray(Column[]::new));
  }

  private static StructField plain(StructField field) {
    return isTime(field)
        ? DataTypes.createStructField(field.name(), DataTypes.LongType, true)
        : field;
  }

  private static Column column(StructField field) {
    Column column = functions.col(field.name());
    return isTime(field) ? functions.timestamp_seconds(column).as(field.name()) : column;
  }

  private static boolean isTime(StructField field) {
    return field.dataType().equals(DataTypes.TimestampType);
  }
}
