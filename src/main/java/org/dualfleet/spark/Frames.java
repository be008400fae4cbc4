package org.dualfleet.spark;

import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Makes a Dataset of rows that hold their times as numbers. */
public final class Frames {
  private Frames() {}

  /**
   * The rows give each timestamp of the schema as a {@code long} of epoch seconds. Which class
   * Spark would take for a time depends on its version and on the session's settings.
   */
  public static Dataset<Row> of(SparkSession spark, JavaRDD<Row> rows, StructType schema) {
    StructType plain = new StructType();
    for (StructField field : schema.fields()) {
      plain = plain.add(field.name(), isTime(field) ? DataTypes.LongType : field.dataType());
    }
    return spark
        .createDataFrame(rows, plain)
        .select(Arrays.stream(schema.fields()).map(Frames::column).toArray(Column[]::new));
  }

  private static Column column(StructField field) {
    Column column = functions.col(field.name());
    return isTime(field) ? functions.timestamp_seconds(column).as(field.name()) : column;
  }

  private static boolean isTime(StructField field) {
    return field.dataType().equals(DataTypes.TimestampType);
  }
}
