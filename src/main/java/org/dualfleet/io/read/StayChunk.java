package org.dualfleet.io.read;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;
import org.jspecify.annotations.Nullable;

/**
 * Some thousand rows of the fleet table in a few primitive arrays, as they are cached.
 *
 * @param ids the ids of the stays, end to end
 * @param columns the other fields; a column whose values are all the same holds one
 * @param texts what the columns of text refer to by number
 */
@DefaultSerializer(JavaSerializer.class)
record StayChunk(
    String ids,
    int[] idEnds,
    double[][] columns,
    List<String> texts,
    List<Reject> rejects,
    FleetTally tally)
    implements Serializable {
  static final int ROWS = 8192;

  /**
   * A bad row that was set aside.
   *
   * @param arrival null if it could not be read
   */
  record Reject(String id, Fault fault, @Nullable Long arrival, boolean hasTrip)
      implements Serializable {}

  /** Collects stays, column by column. */
  static final class Builder {
    private static final int COLUMNS = 23;

    final List<Reject> rejects = new ArrayList<>();
    final FleetTally tally = new FleetTally();
    private final StringBuilder ids = new StringBuilder();
    private final Map<String, Integer> texts = new LinkedHashMap<>();
    private final double[][] columns = new double[COLUMNS][1];
    private int[] idEnds = new int[64];
    private int size;

    void add(Stay stay, Place place) {
      // In the order in which stay() reads them. Doubles hold all of these exactly.
      double[] values = {
        stay.node(),
        (double) stay.arrival(),
        (double) stay.departure(),
        stay.powerKw(),
        stay.minPowerKw(),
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
        stay.tripKwh(),
        number(stay.outlet().station()),
        stay.outlet().evse(),
        stay.outlet().connector(),
        stay.outlet().phases(),
        number(place.table()),
        (double) place.row()
      };
      if (size == idEnds.length) {
        idEnds = Arrays.copyOf(idEnds, 4 * size);
        Arrays.setAll(
            columns,
            i -> columns[i].length == 1 ? columns[i] : Arrays.copyOf(columns[i], idEnds.length));
      }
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
      tally.add(stay);
    }

    private int number(String text) {
      return texts.computeIfAbsent(text, unused -> texts.size());
    }

    int size() {
      return size;
    }

    StayChunk build() {
      Arrays.setAll(
          columns, i -> columns[i].length > size ? Arrays.copyOf(columns[i], size) : columns[i]);
      return new StayChunk(
          ids.toString(),
          Arrays.copyOf(idEnds, size),
          columns,
          List.copyOf(texts.keySet()),
          rejects,
          tally);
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

  Place place(int i) {
    return new Place(texts.get((int) at(21, i)), (long) at(22, i));
  }

  /** Of a chunk in which the stays of an id stand together, in order of time. */
  Iterator<Itinerary> itineraries(Window horizon) {
    List<Itinerary> all = new ArrayList<>();
    List<Stay> stays = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      stays.add(stay(i, horizon));
      if (i + 1 == size() || !id(i + 1).equals(stays.get(0).id())) {
        all.add(new Itinerary(List.copyOf(stays)));
        stays.clear();
      }
    }
    return all.iterator();
  }

  /** With the horizon's ends for the times that its row left open. */
  Stay stay(int i, Window horizon) {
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
        at(11, i),
        (int) at(12, i),
        (int) at(13, i),
        at(14, i),
        at(15, i),
        at(16, i),
        Outlet.of(texts.get((int) at(17, i)), (int) at(18, i), (int) at(19, i), (int) at(20, i)),
        null);
  }

  private double at(int field, int i) {
    double[] column = columns[field];
    return column[column.length == 1 ? 0 : i];
  }
}
