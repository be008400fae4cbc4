package org.dualfleet.io.store;

import org.apache.spark.sql.Row;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.plan.LastTrip;
import org.dualfleet.ev.plan.RunRows.HandoverRow;
import org.dualfleet.ev.plan.RunRows.ScheduleRow;
import org.dualfleet.ev.plan.RunRows.VehicleRow;

/** Reads {@link RunRows} from the columns of {@link RunSchemas}. */
final class StoredRows {
  private StoredRows() {}

  static ScheduleRow schedule(Row row) {
    return new ScheduleRow(
        text(row, 0), time(row, 1), time(row, 2), number(row, 3), number(row, 4));
  }

  static VehicleRow vehicle(Row row, boolean beganAsStated) {
    return new VehicleRow(
        text(row, 0),
        text(row, 1),
        number(row, 2),
        number(row, 3),
        number(row, 4),
        number(row, 5),
        text(row, 6),
        Outlet.of(text(row, 14), count(row, 15), count(row, 7), count(row, 16)),
        count(row, 8),
        count(row, 9),
        time(row, 10),
        time(row, 11),
        number(row, 12),
        number(row, 13),
        number(row, beganAsStated ? 3 : 17),
        number(row, 18));
  }

  static HandoverRow handover(Row row) {
    return new HandoverRow(
        schedule(row), Outlet.of(text(row, 5), count(row, 6), count(row, 7), count(row, 8)));
  }

  static LastTrip lastTrip(Row row) {
    return new LastTrip(text(row, 0), number(row, 1), number(row, 2));
  }

  private static String text(Row row, int column) {
    return isEmpty(row, column) ? "" : row.getString(column);
  }

  private static double number(Row row, int column) {
    return isEmpty(row, column) ? Double.NaN : row.getDouble(column);
  }

  private static int count(Row row, int column) {
    return isEmpty(row, column) ? 0 : row.getInt(column);
  }

  private static double time(Row row, int column) {
    return isEmpty(row, column) ? Double.NaN : row.getLong(column) / 1e6;
  }

  /** An earlier run lacks the last columns. */
  private static boolean isEmpty(Row row, int column) {
    return column >= row.size() || row.isNullAt(column);
  }
}
