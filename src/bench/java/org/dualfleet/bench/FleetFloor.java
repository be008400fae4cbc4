package org.dualfleet.bench;

import static org.apache.spark.sql.functions.col;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;

/**
 * What the {@link Floor} does beside a run of {@code schedule} on any input. It reads the input
 * once, and writes tables with the rows and columns of the run in {@link Launcher#RUN}. Their
 * values repeat about as often as real ones, since Parquet writes repeats faster.
 */
final class FleetFloor {
  /** A smaller table is written sooner as one file than as one for each core. */
  private static final long LARGE_ROWS = 100_000;

  private FleetFloor() {}

  /** The types of a CSV file's columns are found here, which spares the floor a second pass. */
  static List<String> inputs(Path... tables) {
    List<String> arguments = new ArrayList<>();
    for (Path table : tables) {
      String path = table.toString();
      if (path.endsWith(".csv")) {
        StructType schema =
            Benchmark.spark()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv(path)
                .schema();
        arguments.addAll(List.of("--scan-csv", path, schema.toDDL()));
      } else {
        arguments.addAll(List.of("--scan", path));
      }
    }
    return arguments;
  }

  /** By table. Each selects the run's columns by name, so one that it lacks is an error. */
  static Map<String, String> queries() {
    boolean hasSites = Files.exists(Launcher.RUN.resolve("sites"));
    Map<String, String> queries = new LinkedHashMap<>();
    queries.put("schedule", schedule(rows("schedule"), rows("vehicles")));
    queries.put("vehicles", vehicles(rows("vehicles")));
    queries.put("load", load(rows("load"), hasSites));
    if (hasSites) {
      queries.put("sites", sites(rows("sites")));
    }
    queries.put("rounds", Floor.rounds(FleetFloor::rows));
    queries.replaceAll(
        (table, query) ->
            "SELECT `%s` FROM (%s)"
                .formatted(String.join("`, `", Launcher.table(table).columns()), query));
    return queries;
  }

  private static String schedule(long rows, long stays) {
    return """
        SELECT concat('ev-', id * %d div %d) AS vehicle_id, timestamp_seconds(slot * 900) AS start,
          timestamp_seconds(slot * 900 + 900) AS end, power_kw, power_kw / 4 AS energy_kwh
        FROM (SELECT id, pmod(hash(id), 96) AS slot, if(id %% 4 = 0, 7.4D, sqrt(id)) AS power_kw FROM %s)
        """
        .formatted(stays, Math.max(rows, 1), range(rows, rows));
  }

  private static String vehicles(long rows) {
    return """
        SELECT concat('ev-', id) AS vehicle_id, concat('node-', id) AS node, sqrt(id) AS cost,
          0D AS initial_kwh, sqrt(pmod(hash(id), 9999)) AS final_kwh, 0D AS shortfall_kwh,
          string(NULL) AS shortfall_reason, int(NULL) AS connector_id, 0 AS earlier_starts,
          0 AS earlier_run_minutes, timestamp_seconds(pmod(hash(id, 1), 1440) * 60) AS arrival,
          timestamp_seconds(pmod(hash(id, 2), 1440) * 60) AS departure, double(NULL) AS trip_kwh,
          double(NULL) AS earlier_trip_kwh, string(NULL) AS charge_point_id, int(NULL) AS evse_id,
          int(NULL) AS phases, 0D AS stated_initial_kwh, if(id %% 3 = 0, 11D, 7.4D) AS charger_kw
        FROM %s
        """
        .formatted(range(rows, rows));
  }

  /** As at a home: a car charges in a few slots, base load is hourly, and limits seldom bind. */
  private static String load(long rows, boolean hasSites) {
    String firstNode = Launcher.table("load").select("node").first().getString(0);
    long slots = Launcher.table("load").where(col("node").equalTo(firstNode)).count();
    return """
        SELECT node, timestamp_seconds(slot * 900) AS start, timestamp_seconds(slot * 900 + 900) AS end,
          price, fleet_kw, base_kw, double(8 + id %% 2 * 9) AS max_kw, double(NULL) AS min_kw,
          0D AS shadow_price_max, 0D AS shadow_price_min,
          if((id + slot) %% 96 < 8, 7.4D, 0D) AS uncontrolled_kw, 0D AS scarcity, 0D AS curtail_kw,
          %s AS meter_kw, %s AS meter_price, double(NULL) AS peak_price,
          double(NULL) AS stated_peak_kw
        FROM (SELECT *, sqrt(slot div 4) AS price, sqrt(id %% 50 * 24 + slot div 4) AS base_kw,
                if((id + slot) %% 96 < 10, sqrt(id * 96 + slot), 0D) AS fleet_kw
              FROM (SELECT id, concat('node-', id) AS node FROM %s)
              LATERAL VIEW explode(sequence(0, %d)) AS slot)
        """
        .formatted(
            hasSites ? "base_kw + fleet_kw" : "double(NULL)",
            hasSites ? "price + 80" : "double(NULL)",
            range(rows / slots, rows),
            slots - 1);
  }

  /** Exports, demand charges and what is carried over are mostly zero. */
  private static String sites(long rows) {
    String figures =
        Stream.of("import_kwh", "energy_cost", "fee_cost", "peak_kw")
            .map("sqrt(id) AS %1$s, sqrt(id + 1) AS uncontrolled_%1$s"::formatted)
            .collect(Collectors.joining(", "));
    return """
        SELECT concat('node-', id) AS node, %s, sqrt(id %% 50) AS export_kwh,
          sqrt(id %% 50) AS uncontrolled_export_kwh, 0D AS peak_cost, 0D AS uncontrolled_peak_cost,
          sqrt(id %% 50) AS base_cost, 0D AS earlier_peak_kw, 0D AS earlier_slot_kwh
        FROM %s
        """
        .formatted(figures, range(rows, rows));
  }

  private static String range(long ids, long rowsWritten) {
    return "range(0, %d, 1, %d)".formatted(ids, rowsWritten < LARGE_ROWS ? 1 : 2);
  }

  private static long rows(String table) {
    return Launcher.table(table).count();
  }
}
