package org.dualfleet.ev.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The stays of one {@code vehicle_id}, in order of time. They do not overlap. */
public record Itinerary(List<Stay> stays) implements Serializable {
  public static Itinerary of(Stay... stays) {
    return new Itinerary(List.of(stays));
  }

  public String id() {
    return stays.get(0).id();
  }

  /** The stays, cut after each that no trip links to the next. */
  public List<List<Stay>> chains() {
    if (stays.size() == 1) {
      return List.of(stays);
    }
    List<List<Stay>> chains = new ArrayList<>();
    for (int from = 0, k = 0; k < stays.size(); k++) {
      if (!stays.get(k).hasTrip() || k == stays.size() - 1) {
        chains.add(stays.subList(from, k + 1));
        from = k + 1;
      }
    }
    return chains;
  }

  /** With each measured level in place, but where a trip in the horizon leads to the stay. */
  public Itinerary asMeasured() {
    List<Stay> measured = new ArrayList<>(stays.size());
    for (int k = 0; k < stays.size(); k++) {
      measured.add(k > 0 && stays.get(k - 1).hasTrip() ? stays.get(k) : stays.get(k).asMeasured());
    }
    return new Itinerary(measured);
  }
}
