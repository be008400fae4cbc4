package org.dualfleet;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.Output;
import org.dualfleet.api.ScheduleSummary;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.SummaryJson;
import org.dualfleet.report.Report;
import org.dualfleet.report.ReportData;
import org.dualfleet.spark.Frame;

/**
 * A schedule that keeps every limit. Its Datasets are computed from what the executors hold, so use
 * or {@link #write} them before closing it.
 */
public final class ScheduleResult implements AutoCloseable {
  private final SparkSession spark;
  private final Map<String, Frame> tables;
  private final ReportData report;
  private final List<String> inputs;
  private final Runnable release;

  ScheduleResult(
      SparkSession spark,
      Map<String, Frame> tables,
      ReportData report,
      List<String> inputs,
      Runnable release) {
    this.spark = spark;
    this.tables = tables;
    this.report = report;
    this.inputs = inputs;
    this.release = release;
  }

  /** A row for each run of a vehicle at one power. */
  public Dataset<Row> schedule() {
    return table(RunSchemas.SCHEDULE_TABLE);
  }

  /** A row for each vehicle: cost, levels and shortfall. */
  public Dataset<Row> vehicles() {
    return table(RunSchemas.VEHICLES_TABLE);
  }

  /** A row for each node and slot: load, limits and shadow prices. */
  public Dataset<Row> load() {
    return table(RunSchemas.LOAD_TABLE);
  }

  /** A row for each site: its energy, peak and bill; empty if the grid has none. */
  public Optional<Dataset<Row>> sites() {
    return Optional.ofNullable(tables.get(RunSchemas.SITES_TABLE)).map(Frame::dataset);
  }

  /** A row for each round of the solve. */
  public Dataset<Row> rounds() {
    return table(RunSchemas.ROUNDS_TABLE);
  }

  /** The fleet's rows that were skipped, with the reason; empty if there are none. */
  public Optional<Dataset<Row>> rejected() {
    return Optional.ofNullable(tables.get(RunSchemas.REJECTED_TABLE)).map(Frame::dataset);
  }

  public ScheduleSummary summary() {
    return report.summary();
  }

  /** Stores the tables, the summary and the report. The folder appears whole or not at all. */
  public void write(Output output) {
    ResultFolder.write(
        spark,
        output,
        inputs,
        tables,
        Map.of(
            RunSchemas.SUMMARY_FILE,
            SummaryJson.ofRun(summary()),
            RunSchemas.REPORT_FILE,
            Report.html(report)));
  }

  /** Frees the executors' memory. */
  @Override
  public void close() {
    release.run();
  }

  private Dataset<Row> table(String name) {
    return requireNonNull(tables.get(name)).dataset();
  }
}
