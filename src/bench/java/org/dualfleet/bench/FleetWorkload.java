package org.dualfleet.bench;

import com.google.ortools.modelbuilder.ModelBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.Generator;
import org.dualfleet.api.Output;
import org.dualfleet.io.generate.DepotScenario;
import org.dualfleet.io.generate.ModulatedScenario;
import org.dualfleet.io.generate.Scenario;
import org.dualfleet.io.generate.WorkplaceScenario;

/** The fleets of {@code generate}. */
record FleetWorkload(Kind kind, double v2gShare, List<String> options) implements Workload {
  /**
   * The paper's fleet; 50 vehicles to a feeder; 70 modulated chargers to a site; 60 buses to a
   * depot; or a home for each car.
   */
  enum Kind {
    PAPER,
    FEEDERS,
    WORKPLACES,
    DEPOTS,
    HOMES
  }

  FleetWorkload(Kind kind, double v2gShare, String... options) {
    this(kind, v2gShare, List.of(options));
  }

  private Generator generator(long size) {
    Generator paper = Generator.of(size).withV2gShare(v2gShare);
    return switch (kind) {
      case PAPER -> paper;
      case FEEDERS -> paper.withFeeders((int) Math.max(1, size / 50));
      case WORKPLACES -> paper.withSites((int) Math.max(1, size / 70)).withMinPowerKw(1.4);
      case DEPOTS -> paper.withDepots((int) Math.max(1, size / 60));
      case HOMES -> paper.withHomes();
    };
  }

  @Override
  public void generate(SparkSession spark, long size, Path instance) {
    generator(size).write(spark, Output.to(instance.toString()));
  }

  @Override
  public List<String> command(Path instance) {
    return Stream.concat(
            Stream.of(
                "schedule",
                "--fleet=" + input(instance),
                "--prices=" + instance.resolve("prices"),
                "--grid=" + instance.resolve("grid")),
            options.stream())
        .toList();
  }

  @Override
  public Path input(Path instance) {
    return instance.resolve("fleet");
  }

  @Override
  public List<String> floorInputs(Path instance) {
    return kind == Kind.HOMES
        ? FleetFloor.inputs(input(instance), instance.resolve("grid"))
        : Workload.super.floorInputs(instance);
  }

  @Override
  public Map<String, String> floorQueries(long size, ToLongFunction<String> rowsOf) {
    if (kind == Kind.HOMES) {
      return FleetFloor.queries();
    }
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
            .formatted(
                (double) rowsOf.applyAsLong("schedule") / rowsOf.applyAsLong("vehicles") + "D");
    String stay =
        kind != Kind.PAPER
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
          sqrt(id %% 999) AS uncontrolled_kw, 0D AS scarcity
        FROM range(0, %s, 1, 1)
        """
            .formatted(rowsOf.applyAsLong("load"));
    return Map.of(
        "schedule", schedule, "vehicles", vehicles, "load", load, "rounds", Floor.rounds(rowsOf));
  }

  @Override
  public ModelBuilder wholeModel(SparkSession spark, Path instance) {
    long size =
        spark.read().parquet(input(instance).toString()).select("vehicle_id").distinct().count();
    return switch (kind) {
      case PAPER -> FleetMilp.of(spark, instance);
      case WORKPLACES ->
          modulated(new WorkplaceScenario(size, (int) Math.max(1, size / 70), v2gShare, 1));
      case DEPOTS -> modulated(new DepotScenario(size, (int) Math.max(1, size / 60), v2gShare, 1));
      case HOMES -> throw new UnsupportedOperationException("The peers have no model of homes");
      case FEEDERS ->
          throw new UnsupportedOperationException(
              "The peers have no model of on/off chargers on feeders");
    };
  }

  private static ModelBuilder modulated(Scenario scenario) {
    return FleetLp.of(LocalInstance.of(new ModulatedScenario(scenario, 0)));
  }

  @Override
  public List<Peer> peers() {
    return kind == Kind.PAPER ? List.of(Peer.values()) : List.of(Peer.HIGHS);
  }
}
