package org.dualfleet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The process's Spark session, started when it is first needed. */
final class Session implements AutoCloseable {
  private volatile @Nullable SparkSession spark;

  /** A session that was there before is someone else's to configure and to stop. */
  private boolean started;

  Session() {}

  Session(SparkSession spark) {
    this.spark = spark;
  }

  SparkSession spark() {
    if (spark == null) {
      started = SparkEnv.get() == null;
      spark =
          SparkSession.builder().config(started ? settings() : new SparkConf(false)).getOrCreate();
    }
    return spark;
  }

  /** Whether a path with no scheme is on the local disk. */
  boolean isLocalByDefault() {
    return spark()
        .conf()
        .get(
            "fs.defaultFS",
            spark().sparkContext().hadoopConfiguration().get("fs.defaultFS", "file:"))
        .startsWith("file:");
  }

  /** Ends Spark's log, and the stack traces that its threads print when a stop cuts them off. */
  void silence() {
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    if (spark != null && started) {
      spark.sparkContext().setLogLevel("OFF");
    }
  }

  /** Whatever spark-submit was told comes first. */
  private static SparkConf settings() {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.master", "local[*]")
            .setIfMissing("spark.app.name", "dualfleet");
    if (System.getProperty("log4j2.configurationFile") == null) {
      // Spark logs every round, even as a warning, which would bury the progress table.
      conf.setIfMissing("spark.log.level", "ERROR");
    }
    return conf;
  }

  @Override
  public void close() {
    if (spark != null && started) {
      PrintStream err = System.err;
      try {
        silence();
        spark.stop();
      } finally {
        System.setErr(err);
      }
    }
  }
}
