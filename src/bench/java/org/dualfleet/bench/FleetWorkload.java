package org.dualfleet.bench;

import com.google.ortools.modelbuilder.ModelBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.Generator;
import org.dualfleet.api.Output;

/** The fleets of {@code generate}: the paper's, or with 50 vehicles to a feeder. */
record FleetWorkload(double v2gShare, boolean onFeeders) implements Workload {
  private static final int VEHICLES_PER_FEEDER = 50;

  @Override
  public void generate(SparkSession spark, long size, Path instance) {
    Generator generator = Generator.of(size).withV2gShare(v2gShare);
    if (onFeeders) {
      generator = generator.withFeeders((int) Math.max(1, size / VEHICLES_PER_FEEDER));
    }
    generator.write(spark, Output.to(instance.toString()));
  }

  @Override
  public List<String> command(Path instance) {
    return List.of(
        "schedule",
        "--fleet=" + input(instance),
        "--prices=" + instance.resolve("prices"),
        "--grid=" + instance.resolve("grid"));
  }

  @Override
  public Path input(Path instance) {
    return instance.resolve("fleet");
  }

  @Override
  public Map<String, String> floorQueries(long size, ToLongFunction<String> rowsOf) {
    // Between them, the first two read every column of the fleet.
    String schedule =
        """
        SELECT vehicle_id, timestamp_seconds(slot * 900) AS start,
          timestamp_seconds((slot + length) * 900) AS end, power_kw,
          power_kw * length / 3 AS energy_kwh
        FROM (SELECT *, pmod(hash(vehicle_id, run), 24) AS slot,
                1 + pmod(hash(run, vehicle_id), 3) AS length
              FROM input LATERAL VIEW posexplode(
                array_repeat(0, int(%s + pmod(hash(vehicle_id), 1000) / 1000D))) AS run, unused)
        """
            .formatted((double) rowsOf.applyAsLong("schedule") / size + "D");
    String stay =
        onFeeders
            ? "node, arrival, departure"
            : "'grid' AS node, timestamp_seconds(0) AS arrival, timestamp_seconds(1) AS departure";
    String vehicles =
        """
        SELECT vehicle_id, %s, (capacity_kwh - min_kwh + discharge_kw) / discharge_efficiency AS cost,
          initial_kwh, target_kwh / charge_efficiency AS final_kwh, 0D AS shortfall_kwh,
          string(NULL) AS shortfall_reason, int(NULL) AS connector_id, 0 AS earlier_starts,
          0 AS earlier_run_minutes
        FROM input
        """
            .formatted(stay);
    String load =
        """
        SELECT concat('node-', id div 64) AS node, timestamp_seconds(id %% 64 * 900) AS start,
          timestamp_seconds(id %% 64 * 900 + 900) AS end, sqrt(id %% 64) AS price,
          sqrt(id %% 999) AS fleet_kw, sqrt(id %% 64) AS base_kw, sqrt(id div 64) AS max_kw,
          0D AS min_kw, sqrt(id) AS shadow_price_max, 0D AS shadow_price_min,
          sqrt(id %% 999) AS uncontrolled_kw
        FROM range(0, %s, 1, 1)
        """
            .formatted(rowsOf.applyAsLong("load"));
    return Map.of(
        "schedule", schedule, "vehicles", vehicles, "load", load, "rounds", Floor.rounds(rowsOf));
  }

  @Override
  public ModelBuilder wholeModel(SparkSession spark, Path instance) {
    if (onFeeders) {
      throw new UnsupportedOperationException("The peers' model has one limit and no arrivals");
    }
    return FleetMilp.of(spark, instance);
  }
}
