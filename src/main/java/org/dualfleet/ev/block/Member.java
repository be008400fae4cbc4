package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * A stay with its identity, and what else of its {@link Stay} is stored with the result. With those
 * that trips link to it, it is a subsystem.
 *
 * @param key a well-mixed hash of the id, which decides its block and its place there
 * @param statedKwh the fleet's {@code initial_kwh}
 * @param tripKwh as in the fleet, also where no further stay lies in the horizon
 */
public record Member(
    String id,
    long key,
    Vehicle vehicle,
    long arrival,
    long departure,
    double statedKwh,
    double tripKwh,
    Outlet outlet,
    Stay.@Nullable History history,
    @Nullable Member next) {

  /** The order within a block: by node, then as if at random, whatever the order of the input. */
  static final Comparator<Member> ORDER =
      (a, b) -> {
        int byNode = Integer.compare(a.vehicle.node(), b.vehicle.node());
        int byKey = byNode != 0 ? byNode : Long.compare(a.key, b.key);
        int byId = byKey != 0 ? byKey : a.id.compareTo(b.id);
        return byId != 0 ? byId : Long.compare(a.arrival, b.arrival);
      };

  public static Member of(Stay stay, Horizon horizon) {
    return of(stay, Vehicle.of(stay, horizon), null);
  }

  /** The subsystems of one id. */
  public static List<Member> of(Itinerary itinerary, Horizon horizon) {
    List<Member> members = new ArrayList<>(1);
    for (List<Stay> chain : itinerary.chains()) {
      members.add(chain.size() == 1 ? of(chain.get(0), horizon) : linked(chain, horizon));
    }
    return members;
  }

  private static Member linked(List<Stay> chain, Horizon horizon) {
    List<Vehicle> legs = Vehicle.of(chain, horizon);
    Member member = of(chain.get(chain.size() - 1), legs.get(chain.size() - 1), null);
    for (int k = chain.size() - 2; k >= 0; k--) {
      member = of(chain.get(k), legs.get(k), member);
    }
    return member;
  }

  private static Member of(Stay stay, Vehicle vehicle, @Nullable Member next) {
    return new Member(
        stay.id(),
        Hashes.of(stay.id()),
        vehicle,
        stay.arrival(),
        stay.departure(),
        stay.statedKwh(),
        stay.tripKwh(),
        stay.outlet(),
        stay.history(),
        next);
  }

  /** This stay and those that follow it. */
  public Stream<Member> stays() {
    return next == null ? Stream.of(this) : Stream.iterate(this, Objects::nonNull, Member::next);
  }
}
