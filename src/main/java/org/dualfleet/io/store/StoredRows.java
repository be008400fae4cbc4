package org.dualfleet.io.store;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.ev.model.Outlet;

/**
 * The rows of a stored run, in the columns of {@link RunSchemas}. They are not validated, so that
 * {@code verify} can name what is wrong with them: an empty cell is NaN, "" or, for a count, 0.
 * Times are epoch seconds.
 */
public final class StoredRows {
  private StoredRows() {}

  /** A run at one power. */
  @DefaultSerializer(JavaSerializer.class)
  public record ScheduleRow(String id, double start, double end, double powerKw, double energyKwh)
      implements Serializable {
    static ScheduleRow of(Row row) {
      return new ScheduleRow(
          text(row, 0), time(row, 1), time(row, 2), number(row, 3), number(row, 4));
    }
  }

  /** A vehicle's outcome, and where it stood when the run began. */
  @DefaultSerializer(JavaSerializer.class)
  public record VehicleRow(
      String id,
      String node,
      double cost,
      double initialKwh,
      double finalKwh,
      double shortfallKwh,
      String shortfallReason,
      Outlet outlet,
      int earlierStarts,
      int earlierRunMinutes,
      double arrival,
      double departure,
      double tripKwh,
      double earlierTripKwh)
      implements Serializable {
    static VehicleRow of(Row row) {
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
          number(row, 13));
    }
  }

  /** A run that an earlier plan has before this one starts. */
  @DefaultSerializer(JavaSerializer.class)
  public record HandoverRow(ScheduleRow run, Outlet outlet) implements Serializable {
    static HandoverRow of(Row row) {
      return new HandoverRow(
          ScheduleRow.of(row),
          Outlet.of(text(row, 5), count(row, 6), count(row, 7), count(row, 8)));
    }
  }

  /** A node in a slot. */
  @DefaultSerializer(JavaSerializer.class)
  public record LoadRow(
      String node,
      double start,
      double end,
      double price,
      double fleetKw,
      double baseKw,
      double maxKw,
      double minKw,
      double shadowPriceMax,
      double shadowPriceMin,
      double uncontrolledKw,
      double scarcity,
      double curtailKw,
      double meterKw,
      double meterPrice)
      implements Serializable {
    static LoadRow of(Row row) {
      return new LoadRow(
          text(row, 0),
          time(row, 1),
          time(row, 2),
          number(row, 3),
          number(row, 4),
          number(row, 5),
          number(row, 6),
          number(row, 7),
          number(row, 8),
          number(row, 9),
          number(row, 10),
          row.size() > 11 ? number(row, 11) : 0,
          row.size() > 12 ? number(row, 12) : 0,
          number(row, 13),
          number(row, 14));
    }
  }

  /** A site, with its figures in the order of {@link RunSchemas#SITES}. */
  @DefaultSerializer(JavaSerializer.class)
  public record SiteRow(String node, double[] figures) implements Serializable {
    static SiteRow of(Row row) {
      return new SiteRow(
          text(row, 0), IntStream.range(1, row.size()).mapToDouble(k -> number(row, k)).toArray());
    }

    public double get(String column) {
      return figures[RunSchemas.SITES.fieldIndex(column) - 1];
    }
  }

  /**
   * All the rows with one id.
   *
   * @param listed its rows in {@code vehicles}, by arrival
   * @param runs its rows in {@code schedule}, by start
   */
  @DefaultSerializer(JavaSerializer.class)
  public record Plan(List<VehicleRow> listed, List<ScheduleRow> runs) implements Serializable {

    /** The rows of each of some stays, given by their arrivals in order. No row is left out. */
    public List<Plan> byStay(double[] arrivals) {
      if (arrivals.length == 1) {
        return List.of(this);
      }
      List<Plan> stays =
          Arrays.stream(arrivals)
              .mapToObj(arrival -> new Plan(new ArrayList<>(), new ArrayList<>()))
              .toList();
      listed.forEach(row -> stays.get(stayAt(arrivals, row.arrival())).listed.add(row));
      runs.forEach(row -> stays.get(stayAt(arrivals, row.start())).runs.add(row));
      return stays;
    }

    private static int stayAt(double[] arrivals, double time) {
      int found = Arrays.binarySearch(arrivals, time);
      return found >= 0 ? found : Math.max(-found - 2, 0);
    }

    /** Those of each stay that is listed. */
    public List<Plan> byStay() {
      return listed.size() <= 1
          ? List.of(this)
          : byStay(listed.stream().mapToDouble(VehicleRow::arrival).toArray());
    }

    /**
     * The one stay of these rows, for those who act on a plan rather than judge it.
     *
     * @throws InvalidInputException if the rows cannot be those that were written
     */
    public VehicleRow vehicle() {
      boolean sound = listed.size() == 1;
      if (sound) {
        VehicleRow vehicle = listed.get(0);
        double free = vehicle.arrival();
        for (ScheduleRow run : runs) {
          sound &= free <= run.start() && run.start() < run.end();
          sound &= Double.isFinite(run.powerKw() + run.energyKwh());
          free = run.end();
        }
        if (sound && free <= vehicle.departure() && Double.isFinite(vehicle.initialKwh())) {
          return vehicle;
        }
      }
      throw new InvalidInputException(
          "The stored run is damaged at vehicle '%s'. Run verify on it to see how."
              .formatted(listed.isEmpty() ? runs.get(0).id() : listed.get(0).id()));
    }
  }

  static String text(Row row, int column) {
    return isEmpty(row, column) ? "" : row.getString(column);
  }

  static double number(Row row, int column) {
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
