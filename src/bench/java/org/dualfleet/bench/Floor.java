package org.dualfleet.bench;

import java.util.function.ToLongFunction;
import org.apache.spark.sql.SparkSession;

/**
 * A bare Spark job that reads a Parquet table and writes others, with no shuffle and no cache: what
 * any solver on Spark must at least spend. It starts through the same launcher as dualfleet.
 */
public final class Floor {
  private Floor() {}

  /** Arguments: the input, a name and a query for each table, then {@code --out DIR}. */
  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
            .getOrCreate();
    spark.read().parquet(args[0]).createOrReplaceTempView("input");
    for (int i = 1; !args[i].equals("--out"); i += 2) {
      spark.sql(args[i + 1]).write().parquet(args[args.length - 1] + "/" + args[i]);
    }
    spark.stop();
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
