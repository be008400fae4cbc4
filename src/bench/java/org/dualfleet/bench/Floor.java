package org.dualfleet.bench;

import java.util.Iterator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;

/**
 * A bare Spark job that reads tables and writes others, with no shuffle and no cache: what any
 * solver on Spark must at least spend. It starts through the same launcher as dualfleet.
 */
public final class Floor {
  private Floor() {}

  /**
   * Arguments: the inputs, a name and a query for each table, then {@code --out DIR}. An input is
   * {@code --view PARQUET}, which the queries read as {@code input}; or {@code --scan PARQUET} or
   * {@code --scan-csv CSV SCHEMA}, which is read once with all its columns.
   */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
            .getOrCreate();
    Iterator<String> words = List.of(args).subList(0, args.length - 2).iterator();
    while (words.hasNext()) {
      String word = words.next();
      String value = words.next();
      switch (word) {
        case "--view" -> spark.read().parquet(value).createOrReplaceTempView("input");
        case "--scan" -> scan(spark.read().parquet(value));
        case "--scan-csv" ->
            scan(spark.read().option("header", true).schema(words.next()).csv(value));
        default -> spark.sql(value).write().parquet(args[args.length - 1] + "/" + word);
      }
    }
    spark.stop();
  }

  private static void scan(Dataset<Row> table) {
    table.write().format("noop").mode(SaveMode.Append).save();
  }

  /** The query for {@code rows/}, which the results of {@code solve} have. */
  static String rows(ToLongFunction<String> rowsOf) {
    return """
    SELECT concat('w', id) AS `row`, sqrt(id) AS activity, double(NULL) AS min, sqrt(id) AS max,
      sqrt(id) AS shadow_price_max, 0D AS shadow_price_min FROM range(0, %d, 1, 1)
    """
        .formatted(rowsOf.applyAsLong("rows"));
  }

  /** The query for {@code rounds/}, which every result has. */
  static String rounds(ToLongFunction<String> rowsOf) {
    return """
        SELECT int(id) AS round, 'dual' AS phase, sqrt(id) AS dual_value, sqrt(id) AS lower_bound,
          sqrt(id) AS best_cost, sqrt(id) AS violation_kw, sqrt(id) AS seconds
        FROM range(0, %s, 1, 1)
        """
        .formatted(rowsOf.applyAsLong("rounds"));
  }
}
