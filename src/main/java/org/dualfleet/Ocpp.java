package org.dualfleet;

import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.OcppSummary;
import org.dualfleet.api.Output;
import org.dualfleet.ocpp.OcppExport;

/** Turns a stored run into requests for chargers. */
public final class Ocpp {
  /** The most periods that OCPP 2.0.1 and 2.1 allow a schedule. Many chargers take fewer. */
  public static final int MAX_PERIODS = 1024;

  private Ocpp() {}

  /**
   * Writes JSON Lines with a SetChargingProfile request for each connector, or for each vehicle
   * whose station is not known.
   *
   * @param output its format plays no part
   * @throws InvalidInputException if any schedule cannot be sent; nothing is written then
   */
  public static OcppSummary export(
      SparkSession spark, String run, OcppOptions options, Output output) {
    return OcppExport.write(spark, run, options, output);
  }

  /**
   * Likewise, with all other {@link OcppOptions} at their defaults. Returns the number of requests.
   */
  public static long export(
      SparkSession spark, String run, String version, int maxPeriods, Output output) {
    return export(spark, run, OcppOptions.of(version).withMaxPeriods(maxPeriods), output)
        .requests();
  }
}
