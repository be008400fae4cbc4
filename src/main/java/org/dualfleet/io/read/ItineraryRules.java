package org.dualfleet.io.read;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.Fault;
import org.dualfleet.io.read.table.Place;
import org.jspecify.annotations.Nullable;

/**
 * Holds the rows of one id against each other. Those that trips link are kept or rejected together.
 */
final class ItineraryRules {
  /** Two a minute for a day. Planning a vehicle takes more than linear time in their number. */
  private static final int MOST_LINKED_STAYS = 3000;

  private final boolean continues;
  private final ZoneId zone;
  private final List<Entry> rows = new ArrayList<>(1);
  private final List<StayChunk.Reject> rejects = new ArrayList<>(0);

  private static final class Entry {
    final Stay stay;
    final Place place;
    @Nullable Fault fault;

    Entry(Stay stay, Place place) {
      this.stay = stay;
      this.place = place;
    }

    void blame(Field field, String value, String problem) {
      fault =
          fault != null
              ? fault
              : new Fault(
                  place, "vehicle " + Fault.quote(stay.id()), field.column(), value, problem);
    }
  }

  /**
   * Of no row yet.
   *
   * @param continues whether an earlier run may know a first stay's level
   */
  ItineraryRules(boolean continues, ZoneId zone) {
    this.continues = continues;
    this.zone = zone;
  }

  void add(Stay stay, Place place) {
    rows.add(new Entry(stay, place));
  }

  void add(StayChunk.Reject reject) {
    rejects.add(reject);
  }

  /** Adds the good stays in order of time, and the bad ones as rejects. */
  void check(StayChunk.Builder into) {
    rows.sort(
        Comparator.<Entry>comparingLong(row -> row.stay.arrival()).thenComparing(row -> row.place));
    refuseOverlaps();
    for (int from = 0, k = 0; k < rows.size(); k++) {
      if (!rows.get(k).stay.hasTrip() || k == rows.size() - 1) {
        checkChain(from, k + 1);
        from = k + 1;
      }
    }
    into.rejects.addAll(rejects);
    for (Entry row : rows) {
      if (row.fault == null) {
        into.add(row.stay, row.place);
      } else {
        into.tally.rejected.add(row.fault);
        into.rejects.add(
            new StayChunk.Reject(row.stay.id(), row.fault, row.stay.arrival(), row.stay.hasTrip()));
      }
    }
  }

  private void refuseOverlaps() {
    for (int k = 1, longest = 0; k < rows.size(); k++) {
      Entry first = rows.get(longest);
      Entry second = rows.get(k);
      if (second.stay.arrival() < first.stay.departure()
          || second.stay.arrival() == rows.get(k - 1).stay.arrival()) {
        Entry other = second.stay.arrival() < first.stay.departure() ? first : rows.get(k - 1);
        String problem =
            "it is a duplicate, as the stay overlaps %s: correct their times, or give each its own id";
        other.blame(Field.VEHICLE_ID, other.stay.id(), problem.formatted(name(second)));
        second.blame(Field.VEHICLE_ID, second.stay.id(), problem.formatted(name(other)));
      }
      longest = second.stay.departure() > first.stay.departure() ? k : longest;
    }
  }

  private void checkChain(int from, int until) {
    List<Entry> chain = rows.subList(from, until);
    Optional<Place> lost =
        rejects.stream()
            .filter(reject -> isLinked(reject, from, until))
            .map(reject -> reject.fault().place())
            .min(Comparator.naturalOrder());
    Stay first = chain.get(0).stay;
    if (lost.isEmpty()
        && !continues
        && Double.isNaN(first.initialKwh())
        && Double.isNaN(first.measuredKwh())) {
      chain
          .get(0)
          .blame(
              Field.INITIAL_KWH,
              "",
              "no trip leads to this stay from one in the horizon: give it or measured_kwh, or give the earlier run as --previous");
    }
    if (chain.size() > MOST_LINKED_STAYS) {

      String problem =
          "trips link %d stays, and the most is %d: join the stays that lie close, or shorten the horizon";
      chain
          .get(0)
          .blame(
              Field.TRIP_KWH,
              Double.toString(first.tripKwh()),
              problem.formatted(chain.size(), MOST_LINKED_STAYS));
    }
    for (int k = 0; chain.size() > 1 && k < chain.size(); k++) {
      Entry row = chain.get(k);
      if (!row.stay.modulates()) {
        row.blame(
            Field.MIN_POWER_KW,
            "",
            "stays that a trip links need it: give it, as power_kw if the charger cannot modulate");
      }
      if (row.stay.initialKwh() == 0
          && row.stay.capacityKwh() == row.stay.targetKwh()
          && chain.stream().anyMatch(other -> other.stay.capacityKwh() != row.stay.capacityKwh())) {
        row.blame(
            Field.ENERGY_KWH,
            Double.toString(row.stay.targetKwh()),
            "linked stays need one battery, and with no initial_kwh this is taken as its size: give capacity_kwh and target_kwh in its place");
      }
      if (row.stay.minKwh() > row.stay.capacityKwh()) {
        row.blame(
            Field.MIN_KWH,
            Double.toString(row.stay.minKwh()),
            "a stay after a trip begins at no less, and the battery holds less: give at most capacity_kwh");
      }
      if (k > 0) {
        agree(chain.get(k - 1), row, Field.CAPACITY_KWH, Stay::capacityKwh);
        agree(chain.get(k - 1), row, Field.MIN_KWH, Stay::minKwh);
      }
    }
    lost.map(Place::toString)
        .or(() -> chain.stream().filter(row -> row.fault != null).map(this::name).findFirst())
        .ifPresent(
            bad ->
                chain.forEach(
                    row ->
                        row.blame(
                            Field.VEHICLE_ID,
                            row.stay.id(),
                            "trips link the stay to a bad one, " + bad + ": correct that")));
  }

  /** Whether a row that was bad by itself belongs to a chain, as far as can be told. */
  private boolean isLinked(StayChunk.Reject reject, int from, int until) {
    Stay first = rows.get(from).stay;
    Stay last = rows.get(until - 1).stay;
    Long arrival = reject.arrival();
    if (arrival == null) {
      return reject.hasTrip() || first.hasTrip();
    }
    if (arrival < first.arrival()) {
      return reject.hasTrip() && (from == 0 || arrival >= rows.get(from - 1).stay.arrival());
    }
    return arrival < last.arrival() || last.hasTrip();
  }

  private void agree(Entry first, Entry second, Field field, ToDoubleFunction<Stay> value) {
    String one = Double.toString(value.applyAsDouble(first.stay));
    String other = Double.toString(value.applyAsDouble(second.stay));
    if (!one.equals(other)) {
      String problem = "a trip links the stay to %s, which has %s: give both the same battery";
      first.blame(field, one, problem.formatted(name(second), other));
      second.blame(field, other, problem.formatted(name(first), one));
    }
  }

  private String name(Entry row) {
    return row.place.row() > 0
        ? row.place.toString()
        : ("its stay " + new Window(row.stay.arrival(), row.stay.departure()).show(zone)).strip();
  }
}
