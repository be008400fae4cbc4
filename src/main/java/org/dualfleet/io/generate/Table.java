package org.dualfleet.io.generate;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.spark.Frame;

/**
 * A table whose every row is a function of its number.
 *
 * @param schema in DDL; the rows hold each timestamp as epoch seconds, see {@link Frame}
 */
public record Table(String schema, long rows, RowAt rowAt) {
  /** The columns of a fleet that comes and goes. */
  static final String STAYS =
      "vehicle_id STRING, node STRING, arrival TIMESTAMP, departure TIMESTAMP, power_kw DOUBLE, discharge_kw DOUBLE, capacity_kwh DOUBLE, min_kwh DOUBLE, initial_kwh DOUBLE, target_kwh DOUBLE, charge_efficiency DOUBLE, discharge_efficiency DOUBLE";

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
  public Frame toFrame(SparkSession spark) {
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
    return new Frame(spark, made, StructType.fromDDL(schema));
  }
}
