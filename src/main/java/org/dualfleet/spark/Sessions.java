package org.dualfleet.spark;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/** What dualfleet takes from the user's session, which it never changes. */
public final class Sessions {
  private static final Map<String, String> FOR_FILES =
      Map.of(
          "spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS",
          "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED",
          "spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED",
          // A stay that is passed over would draw power that nobody has planned.
          "spark.sql.files.ignoreCorruptFiles", "false",
          "spark.sql.files.ignoreMissingFiles", "false",
          // The files have been listed already, and a job would take a task for each.
          "spark.sql.sources.parallelPartitionDiscovery.threshold", "1000000");

  private Sessions() {}

  /** The cluster's Hadoop settings, with the session's on top. */
  public static Configuration hadoop(SparkSession spark) {
    Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
    settings(spark).forEach(hadoop::set);
    return hadoop;
  }

  /** A session with the same settings, but for those that reading and writing files depend on. */
  public static SparkSession forFiles(SparkSession spark) {
    SparkSession own = spark.newSession();
    Map<String, String> inherited = settings(own);
    settings(spark)
        .forEach(
            (key, value) -> {
              if (!value.equals(inherited.get(key))) {
                offer(own, key, value);
              }
            });
    FOR_FILES.forEach(own.conf()::set);
    return own;
  }

  /**
   * Spark refuses the settings that only a new context can take. A session holds such a one, to no
   * effect, when it was given to a builder that found the session running.
   */
  private static void offer(SparkSession spark, String key, String value) {
    try {
      spark.conf().set(key, value);
    } catch (Exception e) {
      if (!(e instanceof AnalysisException)) {
        throw e;
      }
    }
  }

  /**
   * A reader that takes paths as they are. Escaping their brackets and stars would not do: Hadoop
   * cannot match a pattern to a name with a colon.
   */
  public static DataFrameReader literalReader(SparkSession spark) {
    return spark.read().option("__globPaths__", false);
  }

  private static Map<String, String> settings(SparkSession spark) {
    Map<String, String> settings = new HashMap<>();
    for (scala.collection.Iterator<Tuple2<String, String>> all = spark.conf().getAll().iterator();
        all.hasNext(); ) {
      Tuple2<String, String> setting = all.next();
      if (setting._2() != null) {
        settings.put(setting._1(), setting._2());
      }
    }
    return settings;
  }
}
