package org.dualfleet.io.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Output.Format;
import org.dualfleet.spark.Frame;
import org.dualfleet.spark.Sessions;

/** A result's tables as Parquet or CSV files, both ways. */
final class TableFiles {
  /** RFC 4180, with text exactly as it is and times in UTC. */
  private static final Map<String, String> CSV =
      Map.of(
          "header", "true",
          "escape", "\"",
          "ignoreLeadingWhiteSpace", "false",
          "ignoreTrailingWhiteSpace", "false",
          "timeZone", "UTC");

  /** A column with more distinct values than fit here soon stops building its dictionary. */
  private static final int DICTIONARY_BYTES = 32 << 10;

  private TableFiles() {}

  static void write(SparkSession spark, Map<String, Frame> tables, Folder folder, Format format)
      throws IOException {
    SparkSession own = Sessions.forFiles(spark);
    // A file for each core: one for each block would be small, and cost more to open than to fill.
    int files = spark.sparkContext().defaultParallelism();
    List<Callable<Object>> writes = new ArrayList<>();
    tables.forEach(
        (name, table) ->
            writes.add(
                Executors.callable(
                    () -> write(table.in(own).coalesce(files), folder.child(name), format))));
    runTogether(writes);
  }

  private static void write(Dataset<Row> table, Folder folder, Format format) {
    switch (format) {
      case PARQUET ->
          table
              .write()
              .option(ParquetOutputFormat.DICTIONARY_PAGE_SIZE, DICTIONARY_BYTES)
              .parquet(folder.path().toString());
      case CSV ->
          FormulaGuard.guard(table)
              .write()
              .options(CSV)
              .option("lineSep", "\n")
              .option("timestampFormat", "yyyy-MM-dd'T'HH:mm:ssXXX")
              .csv(folder.path().toString());
    }
  }

  /**
   * In a small run, preparing a write takes longer than doing it, and is done on one thread. All
   * have ended when this returns or throws, so none writes into a folder that is being removed.
   */
  private static void runTogether(List<Callable<Object>> writes) throws IOException {
    // New threads inherit the caller's job group and scheduler pool.
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Object> write : threads.invokeAll(writes)) {
        write.get();
      }
    } catch (ExecutionException e) {
      ExceptionUtils.<RuntimeException>rethrow(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      threads.shutdownNow();
    }
  }

  /** Reads a table in whichever format its files have. */
  static Dataset<Row> read(SparkSession spark, Folder folder, StructType schema)
      throws IOException {
    String path = folder.path().toString();
    DataFrameReader reader = Sessions.literalReader(spark).schema(schema);
    if (folder.files().keySet().stream().noneMatch(file -> file.matches(".*\\.csv(\\.\\w+)?"))) {
      return reader.parquet(path);
    }
    return FormulaGuard.unguard(
        reader.options(CSV).option("multiLine", true).option("enforceSchema", false).csv(path));
  }
}
