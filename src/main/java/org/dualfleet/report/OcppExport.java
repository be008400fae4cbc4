package org.dualfleet.report;

import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Output;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.io.store.ResultFolder;
import org.dualfleet.io.store.StoredRun;

/** Makes a run's requests on the executors: all of them, or none. */
public final class OcppExport {
  public static final int MAX_PERIODS = 1024;

  /** Whether a profile can be sent. */
  private enum Verdict {
    FINE,
    DISCHARGES,
    TOO_LONG
  }

  private OcppExport() {}

  /** See {@link org.dualfleet.Ocpp#export}. */
  public static long write(
      SparkSession spark, String location, String versionNumber, int maxPeriods, Output output) {
    OcppVersion version = OcppVersion.of(versionNumber);
    if (maxPeriods < 1 || (maxPeriods > MAX_PERIODS && version != OcppVersion.V1_6)) {
      throw new InvalidInputException(
          "--max-periods is %s. Give at least 1 and, from OCPP 2.0.1 on, at most %s."
              .formatted(maxPeriods, MAX_PERIODS));
    }
    StoredRun run = StoredRun.open(spark, location);
    ResultFolder.check(spark, output, List.of(location));
    Horizon horizon = run.horizon();
    JavaRDD<ChargingProfile> profiles =
        run.plans().values().map(plan -> ChargingProfile.of(plan, horizon));
    long requests = run.reading(() -> countIfAllFine(profiles, version, maxPeriods));
    ResultFolder.writeJsonLines(
        spark, output, List.of(location), profiles.map(profile -> profile.jsonLine(version)));
    return requests;
  }

  private static long countIfAllFine(
      JavaRDD<ChargingProfile> profiles, OcppVersion version, int maxPeriods) {
    // By name: an enum's hash code differs from one executor to the next.
    Map<String, Long> counts =
        profiles.map(profile -> judge(profile, version, maxPeriods).name()).countByValue();
    if (counts.containsKey(Verdict.DISCHARGES.name())) {
      throw new InvalidInputException(
          ("OCPP %s cannot ask a vehicle to discharge, and the run does so for %s. Use --version"
                  + " 2.1, or schedule the fleet without discharge_kw.")
              .formatted(version, some(profiles.filter(ChargingProfile::discharges))));
    }
    if (counts.containsKey(Verdict.TOO_LONG.name())) {
      throw new InvalidInputException(
          ("--max-periods is %s, and the run needs up to %s periods for %s. Raise it if the"
                  + " chargers allow, or schedule on/off chargers with max_starts: n starts need at most 2n + 1.")
              .formatted(
                  maxPeriods,
                  profiles.map(profile -> profile.periods().size()).reduce(Math::max),
                  some(profiles.filter(profile -> profile.periods().size() > maxPeriods))));
    }
    return counts.getOrDefault(Verdict.FINE.name(), 0L);
  }

  private static Verdict judge(ChargingProfile profile, OcppVersion version, int maxPeriods) {
    if (version != OcppVersion.V2_1 && profile.discharges()) {
      return Verdict.DISCHARGES;
    }
    return profile.periods().size() > maxPeriods ? Verdict.TOO_LONG : Verdict.FINE;
  }

  private static String some(JavaRDD<ChargingProfile> profiles) {
    JavaRDD<String> ids = profiles.map(ChargingProfile::vehicleId);
    long count = ids.count();
    String first = "'" + String.join("', '", ids.takeOrdered(3)) + "'";
    return count == 1 ? "vehicle " + first : count + " vehicles, such as " + first;
  }
}
