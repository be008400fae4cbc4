package org.dualfleet;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.Output;
import org.dualfleet.api.SolveSummary;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.SummaryJson;
import org.dualfleet.spark.Frame;

/**
 * A solution that keeps every row and bound of its model. It is computed from what the executors
 * hold, so use or {@link #write} it before closing this.
 */
public final class SolveResult implements AutoCloseable {
  record Tables(Frame solution, Frame rows, Frame rounds) {}

  private final SparkSession spark;
  private final Tables tables;
  private final SolveSummary summary;
  private final List<String> inputs;
  private final Runnable release;

  SolveResult(
      SparkSession spark,
      Tables tables,
      SolveSummary summary,
      List<String> inputs,
      Runnable release) {
    this.spark = spark;
    this.tables = tables;
    this.summary = summary;
    this.inputs = inputs;
    this.release = release;
  }

  /** A row for each variable that is not 0. */
  public Dataset<Row> solution() {
    return tables.solution().dataset();
  }

  /** A row for each coupling row: activity, limits and shadow prices. */
  public Dataset<Row> rows() {
    return tables.rows().dataset();
  }

  /** A row for each round of the solve. */
  public Dataset<Row> rounds() {
    return tables.rounds().dataset();
  }

  public SolveSummary summary() {
    return summary;
  }

  /** Stores the tables and the summary. The folder appears whole or not at all. */
  public void write(Output output) {
    ResultFolder.write(
        spark,
        output,
        inputs,
        Map.of(
            "solution",
            tables.solution(),
            "rows",
            tables.rows(),
            RunSchemas.ROUNDS_TABLE,
            tables.rounds()),
        Map.of(RunSchemas.SUMMARY_FILE, SummaryJson.write(summary)));
  }

  /** Frees the executors' memory. */
  @Override
  public void close() {
    release.run();
  }
}
