package org.dualfleet.io.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Stay;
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

  /** Collects stays, column by column. */
  static final class Builder {
    private static final int COLUMNS = 17;

    private final StringBuilder ids = new StringBuilder();
    private final int[] idEnds;
    private final double[][] columns;
    private int size;

    Builder(int capacity) {
      idEnds = new int[capacity];
      columns = new double[COLUMNS][1];
    }

    void add(Stay stay) {
      // In the order in which stay() reads them. Doubles hold all of these exactly.
      double[] values = {
        stay.node(),
        (double) stay.arrival(),
        (double) stay.departure(),
        stay.powerKw(),
        stay.dischargeKw(),
        stay.capacityKwh(),
        stay.initialKwh(),
        stay.targetKwh(),
        stay.minKwh(),
        stay.chargeEfficiency(),
        stay.dischargeEfficiency(),
        stay.minRunMinutes(),
        stay.maxStarts(),
        stay.wearPerMwh(),
        stay.measuredKwh(),
        stay.connector(),
        stay.minPowerKw()
      };
      for (int field = 0; field < COLUMNS; field++) {
        double[] column = columns[field];
        if (size < column.length) {
          column[size] = values[field];
        } else if (Double.compare(values[field], column[0]) != 0) {
          columns[field] = new double[idEnds.length];
          Arrays.fill(columns[field], 0, size, column[0]);
          columns[field][size] = values[field];
        }
      }
      idEnds[size++] = ids.append(stay.id()).length();
    }

    StayChunk build(List<Reject> rejects, FleetTally tally) {
      Arrays.setAll(
          columns, i -> columns[i].length > size ? Arrays.copyOf(columns[i], size) : columns[i]);
      return new StayChunk(ids.toString(), Arrays.copyOf(idEnds, size), columns, rejects, tally);
    }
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
        at(16, i),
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
