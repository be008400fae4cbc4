package org.dualfleet.ocpp;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.jspecify.annotations.Nullable;

/**
 * One request's schedule. It has no gaps and lasts at least to the end of the horizon, so that a
 * vehicle which comes early or leaves late draws nothing that the grid has not been asked for.
 *
 * @param end in epoch seconds
 * @param sendBy for a later part of a split schedule, when the part before it ends; else null
 */
record ChargingProfile(List<Period> periods, long end, @Nullable Instant sendBy) {

  /**
   * Lasts until the next one starts.
   *
   * @param limit negative to discharge
   * @param phases 0 if not known, or idle
   */
  record Period(long start, double limit, int phases) {}

  /** A DC charger is told no phases: from OCPP 2.0.1 on it would reject the profile. */
  static ChargingProfile of(Connector connector, long start, long end) {
    boolean dc = connector.isDc();
    NavigableMap<Long, Period> changes = new TreeMap<>(Map.of(start, new Period(start, 0, 0)));
    for (Session session : connector.sessions()) {
      for (ScheduleRow run : session.runs()) {
        long from = Math.max((long) run.start(), start);
        long until = (long) run.end();
        if (from < until) {
          double limit = connector.dialect().limit(run.powerKw(), session.outlet().phases());
          changes.put(
              from, new Period(from, limit, limit == 0 || dc ? 0 : session.outlet().phases()));
          changes.putIfAbsent(until, new Period(until, 0, 0));
        }
      }
    }
    List<Period> periods = new ArrayList<>();
    for (Period period : changes.headMap(end).values()) {
      Period last = periods.isEmpty() ? null : periods.get(periods.size() - 1);
      if (last == null || last.limit != period.limit || last.phases != period.phases) {
        periods.add(period);
      }
    }
    return new ChargingProfile(periods, end, null);
  }

  /**
   * Parts of at most so many periods, at least 3. Each ends in a limit of 0, in case the next is
   * lost, and the next begins up to {@code leadSeconds} before that.
   */
  List<ChargingProfile> split(int most, long leadSeconds) {
    List<ChargingProfile> parts = new ArrayList<>();
    Instant due = null;
    int from = 0;
    while (periods.size() - from > most) {
      int cut = from + most - 1;
      List<Period> part = new ArrayList<>(periods.subList(from, cut));
      part.add(new Period(periods.get(cut).start, 0, 0));
      parts.add(new ChargingProfile(part, end, due));
      due = Instant.ofEpochSecond(periods.get(cut).start);
      do {
        from++;
      } while (from + 1 < cut && periods.get(from + 1).start <= due.getEpochSecond() - leadSeconds);
    }
    parts.add(new ChargingProfile(periods.subList(from, periods.size()), end, due));
    return parts;
  }

  boolean discharges() {
    return periods.stream().anyMatch(period -> period.limit < 0);
  }

  Instant start() {
    return Instant.ofEpochSecond(periods.get(0).start);
  }

  /** A profile replaces the one with its id, so each connector has its own, in every re-plan. */
  void fill(ObjectNode request, int target, Dialect dialect) {
    int id = dialect.profileId() + target - 1;
    if (dialect.isFirstVersion()) {
      ObjectNode profile = request.put("connectorId", target).putObject("csChargingProfiles");
      describe(profile.put("chargingProfileId", id), dialect);
      fill(profile.putObject("chargingSchedule"), dialect);
    } else {
      ObjectNode profile = request.put("evseId", target).putObject("chargingProfile");
      describe(profile.put("id", id), dialect);
      fill(profile.putArray("chargingSchedule").addObject().put("id", id), dialect);
    }
  }

  /** A TxProfile would need the transaction's id, which does not exist before the plug is in. */
  private void describe(ObjectNode profile, Dialect dialect) {
    profile
        .put("stackLevel", dialect.stackLevel())
        .put("chargingProfilePurpose", "TxDefaultProfile")
        .put("chargingProfileKind", "Absolute")
        .put("validFrom", start().toString())
        .put("validTo", Instant.ofEpochSecond(end).toString());
  }

  private void fill(ObjectNode schedule, Dialect dialect) {
    long origin = periods.get(0).start;
    ArrayNode list =
        schedule
            .put("startSchedule", start().toString())
            .put("duration", end - origin)
            .put("chargingRateUnit", dialect.amperes() ? "A" : "W")
            .putArray("chargingSchedulePeriod");
    for (Period period : periods) {
      ObjectNode entry = list.addObject().put("startPeriod", period.start - origin);
      if (period.limit >= 0) {
        entry.put("limit", period.limit);
      } else {
        // A limit only permits; the set-point is what makes the vehicle discharge.
        entry
            .put("operationMode", "CentralSetpoint")
            .put("setpoint", period.limit)
            .put("dischargeLimit", period.limit);
      }
      if (period.phases > 0) {
        entry.put("numberPhases", period.phases);
      }
    }
  }
}
