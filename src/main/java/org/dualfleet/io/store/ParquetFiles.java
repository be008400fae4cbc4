package org.dualfleet.io.store;

import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.spark.Frame;
import scala.Tuple2;

/**
 * Writes a table as Parquet, a file for each partition, through Hadoop's commit protocol. Spark SQL
 * would plan a query first, and then convert each row twice.
 */
public final class ParquetFiles extends ParquetOutputFormat<Row> {
  /** A column with more distinct values than fit here soon stops building its dictionary. */
  private static final int DICTIONARY_BYTES = 32 << 10;

  /** Spark calls this on the executors. */
  public ParquetFiles() {
    super(new ParquetRows());
  }

  static void write(SparkSession spark, Frame table, Path folder) {
    Configuration job = spark.sessionState().newHadoopConf();
    ParquetRows.configure(job, table.schema(), spark.version());
    job.set(COMPRESSION, codec(spark.conf().get("spark.sql.parquet.compression.codec")));
    job.setIfUnset(DICTIONARY_PAGE_SIZE, Integer.toString(DICTIONARY_BYTES));
    job.set(JOB_SUMMARY_LEVEL, JobSummaryLevel.NONE.name());
    // As with Spark's own files, those of two runs can be copied into one folder.
    job.set(BASE_OUTPUT_NAME, "part-" + UUID.randomUUID());
    table
        .rows()
        .mapToPair(row -> new Tuple2<Void, Row>(null, row))
        .saveAsNewAPIHadoopFile(folder.toString(), Void.class, Row.class, ParquetFiles.class, job);
  }

  /** Parquet's name for one of Spark's. */
  private static String codec(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "none" -> "uncompressed";
      case "lz4raw" -> "lz4_raw";
      default -> name;
    };
  }
}
