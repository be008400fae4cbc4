package org.dualfleet.io.read;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Faults;

/** The counts and extremes of some rows of the fleet table. */
@DefaultSerializer(JavaSerializer.class)
final class FleetTally implements Serializable {
  private static final long serialVersionUID = 1;

  final Faults rejected = new Faults();
  final Faults faultsOutside = new Faults();
  final Faults longStays = new Faults();
  final EndedShort endedShort = new EndedShort();

  /** The values that are too large for our unit, in columns that name none. */
  private final EnumMap<Field, Faults> tooLarge = new EnumMap<>(Field.class);

  /** How many other values above 0 those columns have. */
  private final EnumMap<Field, Long> plausible = new EnumMap<>(Field.class);

  long stays;
  long modulated;
  long outside;

  /** The stays with no initial level. */
  long open;

  /** Filled only where chunks are added up: for one chunk it could outweigh the stays. */
  long[] staysPerNode = {};

  private final Extremes arrivals = new Extremes();
  private final Extremes departures = new Extremes();
  private final Extremes timesOutside = new Extremes();

  void add(Stay stay) {
    stays++;
    modulated += stay.modulates() ? 1 : 0;
    open += Double.isNaN(stay.initialKwh()) ? 1 : 0;
    arrivals.add(stay.arrival());
    departures.add(stay.departure());
  }

  void addTooLarge(Field field, Fault fault) {
    tooLarge.computeIfAbsent(field, unused -> new Faults()).add(fault);
  }

  void addPlausible(Field field) {
    plausible.merge(field, 1L, Long::sum);
  }

  /**
   * The values that show their column to be in another unit. Short sessions in Wh pass for kWh, so
   * a quarter of the values is enough, after one has been excused as an outlier.
   */
  List<Faults> inAnotherUnit() {
    return tooLarge.entrySet().stream()
        .filter(
            each -> 3 * (each.getValue().count() - 1) >= plausible.getOrDefault(each.getKey(), 0L))
        .map(Map.Entry::getValue)
        .toList();
  }

  void addOutside(Window span) {
    outside++;
    timesOutside.add(span.start());
    timesOutside.add(span.end());
  }

  void addOutside(Fault fault) {
    outside++;
    faultsOutside.add(fault);
  }

  static FleetTally of(JavaRDD<StayChunk> chunks, int nodes) {
    FleetTally none = new FleetTally();
    none.staysPerNode = new long[nodes];
    return chunks.aggregate(none, FleetTally::addChunk, FleetTally::merge);
  }

  private FleetTally addChunk(StayChunk chunk) {
    for (int i = 0; i < chunk.size(); i++) {
      staysPerNode[chunk.node(i)]++;
    }
    return merge(chunk.tally());
  }

  /** Adds all that another tally has found, but its stays. */
  FleetTally addLeftOut(FleetTally other) {
    rejected.addAll(other.rejected);
    faultsOutside.addAll(other.faultsOutside);
    longStays.addAll(other.longStays);
    endedShort.addAll(other.endedShort);
    other.tooLarge.forEach(
        (field, faults) -> tooLarge.computeIfAbsent(field, unused -> new Faults()).addAll(faults));
    other.plausible.forEach((field, count) -> plausible.merge(field, count, Long::sum));
    outside += other.outside;
    timesOutside.addAll(other.timesOutside);
    return this;
  }

  private FleetTally merge(FleetTally other) {
    stays += other.stays;
    modulated += other.modulated;
    open += other.open;
    for (int node = 0; node < other.staysPerNode.length; node++) {
      staysPerNode[node] += other.staysPerNode[node];
    }
    arrivals.addAll(other.arrivals);
    departures.addAll(other.departures);
    return addLeftOut(other);
  }

  /** From the first arrival to the last departure; open where no stay gives one. */
  Window span() {
    return new Window(arrivals.window().start(), departures.window().end());
  }

  Window spanOutside() {
    return timesOutside.window();
  }

  boolean allOverlap(Window window) {
    return arrivals.last < window.end() && departures.first > window.start();
  }

  /** The first and last of the times that are given. */
  private static final class Extremes implements Serializable {
    private static final long serialVersionUID = 1;

    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    void add(long second) {
      if (second != Window.NO_START && second != Window.NO_END) {
        first = Math.min(first, second);
        last = Math.max(last, second);
      }
    }

    void addAll(Extremes other) {
      first = Math.min(first, other.first);
      last = Math.max(last, other.last);
    }

    Window window() {
      return first > last ? new Window(Window.NO_START, Window.NO_END) : new Window(first, last);
    }
  }
}
