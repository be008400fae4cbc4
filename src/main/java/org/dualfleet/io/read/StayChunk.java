package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualfleet.ev.Stay;
import org.dualfleet.io.read.table.Fault;

/**
 * Some thousand rows of the fleet table in a few primitive arrays, as they are cached.
 *
 * @param ids the ids of the stays, end to end
 * @param columns the other fields; a column whose values are all the same holds one
 */
record StayChunk(
    String ids, int[] idEnds, double[][] columns, List<Reject> rejects, FleetTally tally)
    implements Serializable {

  /** A bad row that was set aside. */
  record Reject(String id, Fault fault) implements Serializable {}

  /** In the order in which {@link #stay} reads them. Doubles hold all of these exactly. */
  private static final List<ToDoubleFunction<Stay>> FIELDS =
      List.of(
          Stay::node,
          stay -> (double) stay.arrival(),
          stay -> (double) stay.departure(),
          Stay::powerKw,
          Stay::dischargeKw,
          Stay::capacityKwh,
          Stay::initialKwh,
          Stay::targetKwh,
          Stay::minKwh,
          Stay::chargeEfficiency,
          Stay::dischargeEfficiency,
          Stay::minRunMinutes,
          Stay::maxStarts,
          Stay::wearPerMwh,
          Stay::measuredKwh,
          Stay::connector);

  static StayChunk of(List<Stay> stays, List<Reject> rejects, FleetTally tally) {
    StringBuilder ids = new StringBuilder();
    int[] idEnds = new int[stays.size()];
    Arrays.setAll(idEnds, i -> ids.append(stays.get(i).id()).length());
    double[][] columns = new double[FIELDS.size()][];
    Arrays.setAll(columns, field -> column(stays, FIELDS.get(field)));
    return new StayChunk(ids.toString(), idEnds, columns, rejects, tally);
  }

  private static double[] column(List<Stay> stays, ToDoubleFunction<Stay> field) {
    double[] values = new double[stays.size()];
    boolean varies = false;
    for (int i = 0; i < values.length; i++) {
      values[i] = field.applyAsDouble(stays.get(i));
      varies |= Double.compare(values[i], values[0]) != 0;
    }
    return varies ? values : Arrays.copyOf(values, 1);
  }

  int size() {
    return idEnds.length;
  }

  String id(int i) {
    return ids.substring(i == 0 ? 0 : idEnds[i - 1], idEnds[i]);
  }

  int node(int i) {
    return (int) at(0, i);
  }

  /** The stays, with the horizon's ends for the times that their rows left open. */
  Iterator<Stay> stays(Window horizon) {
    return IntStream.range(0, size()).mapToObj(i -> stay(i, horizon)).iterator();
  }

  private Stay stay(int i, Window horizon) {
    Window span = new Window((long) at(1, i), (long) at(2, i)).orElse(horizon);
    return new Stay(
        id(i),
        node(i),
        span.start(),
        span.end(),
        at(3, i),
        at(4, i),
        at(5, i),
        at(6, i),
        at(7, i),
        at(8, i),
        at(9, i),
        at(10, i),
        (int) at(11, i),
        (int) at(12, i),
        at(13, i),
        at(14, i),
        (int) at(15, i),
        null);
  }

  private double at(int field, int i) {
    double[] column = columns[field];
    return column[column.length == 1 ? 0 : i];
  }
}
