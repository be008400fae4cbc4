package org.dualfleet.io.generate;

import java.io.Serializable;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

/**
 * A table whose every row is a function of its number.
 *
 * @param schema in DDL; a BIGINT column holds epoch seconds and becomes a timestamp, which keeps
 *     the rows free of the session's choice of Java type for times
 */
public record Table(String schema, long rows, RowAt rowAt) {
  private static final long ROWS_PER_PARTITION = 250_000;
  private static final long START = Instant.parse("2025-01-14T16:00:00Z").getEpochSecond();

  /** Runs on the executors. */
  @FunctionalInterface
  public interface RowAt extends Serializable {
    Row row(long index);
  }

  /** When a slot begins, in epoch seconds. */
  static long startOf(int slot, int slotMinutes) {
    return START + 60L * slot * slotMinutes;
  }

  /** To six decimals, so that CSV stays short. */
  static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6;
  }

  /** Partitioned by the number of rows alone, so that the files are the same on any cluster. */
  public Dataset<Row> toDataset(SparkSession spark) {
    long total = rows;
    RowAt function = rowAt;
    int count = Math.toIntExact((total - 1) / ROWS_PER_PARTITION + 1);
    List<Integer> partitions = IntStream.range(0, count).boxed().toList();
    JavaRDD<Row> made =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(partitions, count)
            .flatMap(
                partition ->
                    LongStream.range(total * partition / count, total * (partition + 1) / count)
                        .mapToObj(function::row)
                        .iterator());
    StructType type = StructType.fromDDL(schema);
    return spark
        .createDataFrame(made, type)
        .select(Arrays.stream(type.fields()).map(Table::column).toArray(Column[]::new));
  }

  private static Column column(StructField field) {
    Column column = functions.col(field.name());
    return field.dataType().equals(DataTypes.LongType)
        ? functions.timestamp_seconds(column).as(field.name())
        : column;
  }
}
