package org.dualfleet.io.store;

import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.plan.RunRows.HandoverRow;
import org.dualfleet.ev.plan.RunRows.Plan;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;
import org.dualfleet.spark.Frame;

/**
 * What the earlier plans do in the hour before a re-plan. A charger drops its profile as soon as
 * the next arrives, so the next must begin with these rows.
 */
final class Handover {
  private static final long SECONDS = 3600;

  private Handover() {}

  static Frame of(SparkSession spark, StoredRun earlier, long start) {
    JavaRDD<HandoverRow> own =
        earlier
            .plans()
            .values()
            .flatMap(plan -> plan.byStay().stream().flatMap(stay -> rows(stay, start)).iterator());
    JavaRDD<Row> rows =
        earlier
            .handover()
            .map(own::union)
            .orElse(own)
            .filter(
                row ->
                    row.run().end() > (double) (start - SECONDS)
                        && row.run().start() <= (double) start)
            .coalesce(own.getNumPartitions())
            .map(row -> until(row, start));
    return new Frame(spark, rows, RunSchemas.HANDOVER);
  }

  /** A stay that goes on at a known station gets an empty row, so that its profile can be ended. */
  private static Stream<HandoverRow> rows(Plan stay, long start) {
    VehicleRow vehicle = stay.vehicle();
    boolean goesOn = vehicle.departure() > (double) start && !vehicle.outlet().station().isEmpty();
    Stream<ScheduleRow> mark =
        goesOn
            ? Stream.of(new ScheduleRow(vehicle.id(), (double) start, (double) start, 0, 0))
            : Stream.empty();
    return Stream.concat(stay.runs().stream().filter(run -> run.start() < (double) start), mark)
        .map(run -> new HandoverRow(run, vehicle.outlet()));
  }

  private static Row until(HandoverRow row, long start) {
    ScheduleRow run = row.run();
    long end = Math.min((long) run.end(), start);
    Outlet outlet = row.outlet();
    double kwh =
        end == (long) run.end()
            ? run.energyKwh()
            : run.powerKw() * ((double) end - run.start()) / 3600;
    return RowFactory.create(
        run.id(),
        (long) run.start(),
        end,
        run.powerKw(),
        kwh,
        RunTables.given(outlet.station()),
        RunTables.given(outlet.evse()),
        RunTables.given(outlet.connector()),
        RunTables.given(outlet.phases()));
  }
}
