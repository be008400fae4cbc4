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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.api.Output.Format;

/** A result's tables as Parquet or CSV files, both ways. */
final class TableFiles {
  private static final String TIMESTAMP_TYPE = "spark.sql.parquet.outputTimestampType";

  /** RFC 4180, with text exactly as it is and times in UTC. */
  private static final Map<String, String> CSV =
      Map.of(
          "header", "true",
          "escape", "\"",
          "ignoreLeadingWhiteSpace", "false",
          "ignoreTrailingWhiteSpace", "false",
          "timeZone", "UTC");

  /** For these columns Parquet would build a dictionary of every value, only to discard it. */
  private static final Map<String, String> PARQUET =
      Stream.of("vehicle_id", "subsystem", "cost", "initial_kwh", "final_kwh")
          .collect(
              Collectors.toMap(column -> "parquet.enable.dictionary#" + column, column -> "false"));

  private TableFiles() {}

  static void write(
      SparkSession spark, Map<String, Dataset<Row>> tables, Folder folder, Format format)
      throws IOException {
    List<Callable<Object>> writes = new ArrayList<>();
    tables.forEach(
        (name, table) ->
            writes.add(Executors.callable(() -> write(table, folder.child(name), format))));
    // Spark takes the timestamp type from the session alone. The lock keeps a second result from
    // mistaking our setting for the caller's.
    RuntimeConfig conf = spark.conf();
    synchronized (conf) {
      String callers = conf.get(TIMESTAMP_TYPE, null);
      conf.set(TIMESTAMP_TYPE, "TIMESTAMP_MICROS");
      try {
        runTogether(writes);
      } finally {
        if (callers == null) {
          conf.unset(TIMESTAMP_TYPE);
        } else {
          conf.set(TIMESTAMP_TYPE, callers);
        }
      }
    }
  }

  private static void write(Dataset<Row> table, Folder folder, Format format) {
    Dataset<Row> rows = table.isLocal() ? table.coalesce(1) : table;
    String path = folder.path().toString();
    switch (format) {
      case PARQUET -> rows.write().options(PARQUET).parquet(path);
      case CSV ->
          FormulaGuard.guard(rows)
              .write()
              .options(CSV)
              .option("lineSep", "\n")
              .option("timestampFormat", "yyyy-MM-dd'T'HH:mm:ssXXX")
              .csv(path);
    }
  }

  /**
   * In a small run, planning a write takes longer than doing it, and is done on one thread. All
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
    // Spark would take brackets or a star in the folder's name for a pattern.
    DataFrameReader reader = spark.read().schema(schema).option("__globPaths__", false);
    if (folder.files().stream().noneMatch(file -> file.matches(".*\\.csv(\\.\\w+)?"))) {
      return reader.parquet(path);
    }
    return FormulaGuard.unguard(
        reader.options(CSV).option("multiLine", true).option("enforceSchema", false).csv(path));
  }
}
