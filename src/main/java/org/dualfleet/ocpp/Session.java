package org.dualfleet.ocpp;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.plan.RunRows.HandoverRow;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;

/**
 * What one connector is to do for one stay.
 *
 * @param chargerKw 0 where the run does not say
 */
@DefaultSerializer(JavaSerializer.class)
record Session(
    String vehicleId,
    String node,
    Outlet outlet,
    long arrival,
    long departure,
    List<ScheduleRow> runs,
    double chargerKw,
    Origin origin)
    implements Serializable {
  enum Origin {
    /** A stay of the run. */
    RUN,
    /** What an earlier run has it do until this one starts. */
    HANDOVER,
    /** No stay: it only says that the connector is in {@code --connectors}. */
    TABLE
  }

  static Session of(Plan stay) {
    VehicleRow row = stay.vehicle();
    return new Session(
        row.id(),
        row.node(),
        row.outlet(),
        (long) row.arrival(),
        (long) row.departure(),
        stay.runs(),
        Double.isNaN(row.powerKw()) ? 0 : row.powerKw(),
        Origin.RUN);
  }

  static Session of(HandoverRow row) {
    ScheduleRow run = row.run();
    return new Session(
        run.id(),
        "",
        row.outlet(),
        (long) run.start(),
        (long) run.end(),
        List.of(run),
        0,
        Origin.HANDOVER);
  }

  static Session of(Outlet listed) {
    return new Session("", "", listed, 0, 0, List.of(), 0, Origin.TABLE);
  }

  /** Equal for the sessions of one request. */
  String key(Dialect dialect) {
    return dialect.target(outlet)
        + (outlet.station().isEmpty() ? " for " + vehicleId : " at " + outlet.station());
  }

  /** Its charger's power, or its highest set-point in either direction if that is more. */
  double mostKw() {
    return runs.stream().mapToDouble(run -> Math.abs(run.powerKw())).reduce(chargerKw, Math::max);
  }

  /** Whether it is sent 0 in place of a set-point under 6 A. */
  boolean losesARun(Dialect dialect) {
    return runs.stream()
        .anyMatch(
            run ->
                run.powerKw() > 0
                    && outlet.phases() > 0
                    && dialect.limit(run.powerKw(), outlet.phases()) == 0);
  }

  /** What its limits, as sent, let through less than is planned. */
  double lostKwh(Dialect dialect) {
    double lost = 0;
    for (ScheduleRow run : runs) {
      double sentKw = dialect.limit(run.powerKw(), outlet.phases()) * dialect.kw(outlet.phases());
      // A last run ends on a whole second, which is no loss of the limit's.
      double plannedKwh =
          Math.min(run.energyKwh(), run.powerKw() * (run.end() - run.start()) / 3600);
      lost +=
          run.powerKw() > 0
              ? Math.max(plannedKwh - sentKw * (run.end() - run.start()) / 3600, 0)
              : 0;
    }
    return lost;
  }
}
