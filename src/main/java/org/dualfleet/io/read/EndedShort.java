package org.dualfleet.io.read;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.Fault;

/**
 * The stays that are over by the start and were measured under their targets. Such a vehicle may
 * still be plugged in, and gets nothing. The latest are named, as a table may keep old rows.
 */
final class EndedShort implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int NAMED = 10;

  /** Less than the last digit that a warning shows. */
  private static final double ROUNDING_KWH = 0.005;

  private record Entry(long departure, String id, double kwh)
      implements Serializable, Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return Comparator.comparingLong(Entry::departure)
          .reversed()
          .thenComparing(Entry::id)
          .thenComparingDouble(Entry::kwh)
          .compare(this, other);
    }
  }

  private final TreeSet<Entry> latest = new TreeSet<>();
  private long count;

  void addIfShort(Stay ended) {
    double kwh = Math.min(ended.targetKwh(), ended.capacityKwh()) - ended.measuredKwh();
    if (kwh >= ROUNDING_KWH) {
      count++;
      keep(new Entry(ended.departure(), ended.id(), kwh));
    }
  }

  void addAll(EndedShort other) {
    count += other.count;
    other.latest.forEach(this::keep);
  }

  private void keep(Entry entry) {
    latest.add(entry);
    if (latest.size() > NAMED) {
      latest.pollLast();
    }
  }

  Optional<String> warning(ZoneId zone) {
    if (count == 0) {
      return Optional.empty();
    }
    String names =
        latest.stream()
            .map(
                each ->
                    String.format(
                        Locale.ROOT,
                        "%s by %.2f kWh at %s",
                        Fault.quote(each.id),
                        each.kwh,
                        Window.show(each.departure, zone)))
            .collect(Collectors.joining(", "));
    return Optional.of(
        "stays have ended with a measured_kwh under their target: %s%s; if a vehicle is still there, give it a later departure"
            .formatted(
                names, count > latest.size() ? " and " + (count - latest.size()) + " more" : ""));
  }
}
