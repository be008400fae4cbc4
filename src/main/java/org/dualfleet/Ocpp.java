package org.dualfleet;

import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.report.OcppExport;

/** Turns a stored run into requests for chargers. */
public final class Ocpp {
  /** The most periods that OCPP 2.0.1 and 2.1 allow a schedule. Many chargers take fewer. */
  public static final int MAX_PERIODS = OcppExport.MAX_PERIODS;

  private Ocpp() {}

  /**
   * Writes JSON Lines with a SetChargingProfile request for each vehicle.
   *
   * @param version {@code 1.6}, {@code 2.0.1} or {@code 2.1}
   * @param maxPeriods the most periods that the chargers take
   * @param output its format plays no part
   * @return how many requests were written
   * @throws InvalidInputException if a schedule has too many periods, or discharges and the version
   *     cannot say so; nothing is written then
   */
  public static long export(
      SparkSession spark, String run, String version, int maxPeriods, Output output) {
    return OcppExport.write(spark, run, version, maxPeriods, output);
  }
}
