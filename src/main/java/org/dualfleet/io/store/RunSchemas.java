package org.dualfleet.io.store;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.ev.plan.RunRows.SiteRow;

/** The names and columns of what a run stores. */
public final class RunSchemas {
  public static final String SCHEDULE_TABLE = "schedule";
  public static final String VEHICLES_TABLE = "vehicles";
  public static final String LOAD_TABLE = "load";
  public static final String SITES_TABLE = "sites";
  public static final String PEAKS_TABLE = "peaks";
  public static final String HANDOVER_TABLE = "handover";
  public static final String LAST_TRIPS_TABLE = "last_trips";
  public static final String ROUNDS_TABLE = "rounds";
  public static final String REJECTED_TABLE = "rejected";
  public static final String SUMMARY_FILE = "summary.json";
  public static final String REPORT_FILE = "report.html";

  /** The tables that later commands read. */
  static final List<String> READ_TABLES =
      List.of(
          SCHEDULE_TABLE,
          VEHICLES_TABLE,
          LOAD_TABLE,
          SITES_TABLE,
          PEAKS_TABLE,
          HANDOVER_TABLE,
          LAST_TRIPS_TABLE);

  public static final StructType SCHEDULE =
      new StructType()
          .add("vehicle_id", StringType)
          .add("start", TimestampType)
          .add("end", TimestampType)
          .add("power_kw", DoubleType)
          .add("energy_kwh", DoubleType);

  /** The earlier plans' rows of the hour before a re-plan, each with its outlet. */
  public static final StructType HANDOVER =
      SCHEDULE
          .add("charge_point_id", StringType)
          .add("evse_id", IntegerType)
          .add("connector_id", IntegerType)
          .add("phases", IntegerType);

  static final StructType LAST_TRIPS =
      new StructType()
          .add("vehicle_id", StringType)
          .add("level_kwh", DoubleType)
          .add("trip_kwh", DoubleType);

  /** The columns after {@code shortfall_reason} serve a later re-plan and the OCPP export. */
  public static final StructType VEHICLES =
      new StructType()
          .add("vehicle_id", StringType)
          .add("node", StringType)
          .add("cost", DoubleType)
          .add("initial_kwh", DoubleType)
          .add("final_kwh", DoubleType)
          .add("shortfall_kwh", DoubleType)
          .add("shortfall_reason", StringType)
          .add("connector_id", IntegerType)
          .add("earlier_starts", IntegerType)
          .add("earlier_run_minutes", IntegerType)
          .add("arrival", TimestampType)
          .add("departure", TimestampType)
          .add("trip_kwh", DoubleType)
          .add("earlier_trip_kwh", DoubleType)
          .add("charge_point_id", StringType)
          .add("evse_id", IntegerType)
          .add("phases", IntegerType)
          .add("stated_initial_kwh", DoubleType)
          .add("charger_kw", DoubleType);

  /** An absent limit is null, and so are the meter's columns at a node that is no site. */
  public static final StructType LOAD =
      new StructType()
          .add("node", StringType)
          .add("start", TimestampType)
          .add("end", TimestampType)
          .add("price", DoubleType)
          .add("fleet_kw", DoubleType)
          .add("base_kw", DoubleType)
          .add("max_kw", DoubleType)
          .add("min_kw", DoubleType)
          .add("shadow_price_max", DoubleType)
          .add("shadow_price_min", DoubleType)
          .add("uncontrolled_kw", DoubleType)
          .add("scarcity", DoubleType)
          .add("curtail_kw", DoubleType)
          .add("meter_kw", DoubleType)
          .add("meter_price", DoubleType)
          .add("peak_price", DoubleType)
          .add("stated_peak_kw", DoubleType);

  public static final StructType PEAKS =
      new StructType()
          .add("node", StringType)
          .add("period_start", TimestampType)
          .add("peak_price", DoubleType)
          .add("stated_peak_kw", DoubleType)
          .add("earlier_peak_kw", DoubleType)
          .add("peak_kw", DoubleType)
          .add("peak_cost", DoubleType);

  public static final StructType SITES =
      SiteRow.COLUMNS.stream()
          .reduce(
              new StructType().add("node", StringType),
              (schema, name) -> schema.add(name, DoubleType),
              (first, second) -> second);

  public static final StructType ROUNDS =
      new StructType()
          .add("round", IntegerType)
          .add("phase", StringType)
          .add("dual_value", DoubleType)
          .add("lower_bound", DoubleType)
          .add("best_cost", DoubleType)
          .add("violation_kw", DoubleType)
          .add("seconds", DoubleType);

  private RunSchemas() {}
}
