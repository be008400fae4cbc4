package org.dualfleet.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.Output;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.RunSchemas;
import org.dualfleet.io.store.SummaryJson;
import org.dualfleet.spark.Frame;

/** Writes a run row by row, for tests of what reads runs. Times are slots of {@link #HORIZON}. */
public final class StoredRuns {
  public static final Horizon HORIZON = new Horizon(Instant.parse("2025-01-14T18:00:00Z"), 30, 8);

  private record Summary(Instant start, Instant end, int slotMinutes, long vehicles, double gap) {}

  private final List<Row> schedule = new ArrayList<>();
  private final List<Row> vehicles = new ArrayList<>();
  private final List<Row> load = new ArrayList<>();

  /** A vehicle that stays for the whole horizon. */
  public StoredRuns vehicle(String id, double initialKwh, Integer connector) {
    vehicles.add(
        RowFactory.create(
            id,
            "grid",
            0.0,
            initialKwh,
            0.0,
            0.0,
            null,
            connector,
            0,
            0,
            at(0),
            at(8),
            null,
            null,
            null,
            null,
            null,
            initialKwh,
            11.0));
    return this;
  }

  public StoredRuns run(String id, int from, int to, double kw) {
    schedule.add(RowFactory.create(id, at(from), at(to), kw, kw * (to - from) / 2));
    return this;
  }

  public StoredRuns shadowPrices(String node, int slot, double max, double min) {
    load.add(
        RowFactory.create(
            node,
            at(slot),
            at(slot + 1),
            50.0,
            0.0,
            0.0,
            9.0,
            null,
            max,
            min,
            0.0,
            0.0,
            0.0,
            null,
            null,
            null,
            null));
    return this;
  }

  public String write(SparkSession spark, Path folder, Output.Format format) {
    Summary summary = new Summary(HORIZON.start(), HORIZON.end(), 30, vehicles.size(), 0.002);
    ResultFolder.write(
        spark,
        Output.to(folder.toString()).withFormat(format),
        List.of(),
        Map.of(
            RunSchemas.SCHEDULE_TABLE, new Frame(spark, schedule, RunSchemas.SCHEDULE),
            RunSchemas.VEHICLES_TABLE, new Frame(spark, vehicles, RunSchemas.VEHICLES),
            RunSchemas.LOAD_TABLE, new Frame(spark, load, RunSchemas.LOAD)),
        Map.of(RunSchemas.SUMMARY_FILE, SummaryJson.ofRun(summary)));
    return folder.toString();
  }

  /** Lets a run's files be edited: its manifest then records no sizes, as in early releases. */
  public static void dropSizes(Path run) throws IOException {
    Path manifest = run.resolve("_dualfleet");
    Files.writeString(manifest, Files.readString(manifest).replaceFirst("# Their sizes.*\n", ""));
  }

  private static long at(int slot) {
    return HORIZON.epochSecondOf(slot);
  }
}
