package org.dualfleet.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.io.store.StoredRows.Plan;
import org.dualfleet.io.store.StoredRows.ScheduleRow;
import org.dualfleet.io.store.StoredRows.VehicleRow;

/**
 * A vehicle's schedule as OCPP sees it. It covers the whole horizon, so that a vehicle which comes
 * early or leaves late draws nothing that the grid has not been asked for.
 */
record ChargingProfile(String vehicleId, int connector, Horizon horizon, List<Period> periods) {

  /** Lasts until the next one starts. */
  record Period(long startSecond, double powerKw) {}

  static ChargingProfile of(Plan plan, Horizon horizon) {
    VehicleRow vehicle = plan.vehicle();
    long origin = horizon.start().getEpochSecond();
    List<Period> periods = new ArrayList<>();
    long covered = origin;
    for (ScheduleRow run : plan.runs()) {
      if (run.start() > covered) {
        periods.add(new Period(covered - origin, 0));
      }
      periods.add(new Period((long) run.start() - origin, run.powerKw()));
      covered = (long) run.end();
    }
    if (covered < horizon.end().getEpochSecond()) {
      periods.add(new Period(covered - origin, 0));
    }
    // Connector 0 would mean every connector of the station.
    return new ChargingProfile(vehicle.id(), Math.max(vehicle.outlet().connector(), 1), horizon, periods);
  }

  boolean discharges() {
    return periods.stream().anyMatch(period -> period.powerKw() < 0);
  }

  /** The vehicle's id and its request, on one line. */
  String jsonLine(OcppVersion version) {
    ObjectNode line = JsonNodeFactory.instance.objectNode().put("vehicle_id", vehicleId);
    ObjectNode request = line.putObject("request");
    // A profile replaces the one with its id. With the connector for an id, a re-plan or the next
    // vehicle's request takes this one's place.
    if (version == OcppVersion.V1_6) {
      ObjectNode profile = request.put("connectorId", connector).putObject("csChargingProfiles");
      describe(profile.put("chargingProfileId", connector));
      fill(profile.putObject("chargingSchedule"), version);
    } else {
      ObjectNode profile = request.put("evseId", connector).putObject("chargingProfile");
      describe(profile.put("id", connector));
      fill(profile.putArray("chargingSchedule").addObject().put("id", connector), version);
    }
    return line.toString();
  }

  /** A TxProfile would need the transaction's id, which does not exist before the plug is in. */
  private void describe(ObjectNode profile) {
    profile
        .put("stackLevel", 0)
        .put("chargingProfilePurpose", "TxDefaultProfile")
        .put("chargingProfileKind", "Absolute")
        .put("validFrom", horizon.start().toString())
        .put("validTo", horizon.end().toString());
  }

  private void fill(ObjectNode schedule, OcppVersion version) {
    ArrayNode list =
        schedule
            .put("startSchedule", horizon.start().toString())
            .put("duration", Duration.between(horizon.start(), horizon.end()).toSeconds())
            .put("chargingRateUnit", "W")
            .putArray("chargingSchedulePeriod");
    for (Period period : periods) {
      ObjectNode entry = list.addObject().put("startPeriod", period.startSecond());
      double watts = watts(period.powerKw(), version);
      if (period.powerKw() >= 0) {
        entry.put("limit", watts);
      } else {
        // A limit only permits; the set-point is what makes the vehicle discharge.
        entry
            .put("operationMode", "CentralSetpoint")
            .put("setpoint", watts)
            .put("dischargeLimit", watts);
      }
    }
  }

  /**
   * Rounded towards zero to a tenth of a watt. The schema of 1.6 demands a multiple of 0.1, which
   * common validators test by dividing doubles, so that 0.3 fails; there it is the nearest tenth
   * below that passes, as every half watt does.
   */
  static double watts(double kw, OcppVersion version) {
    long tenths =
        BigDecimal.valueOf(kw).movePointRight(4).setScale(0, RoundingMode.DOWN).longValue();
    while (version == OcppVersion.V1_6 && tenths / 10.0 / 0.1 != (double) tenths) {
      tenths -= Long.signum(tenths);
    }
    return tenths / 10.0;
  }
}
