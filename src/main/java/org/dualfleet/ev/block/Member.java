package org.dualfleet.ev.block;

import java.util.Comparator;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle with its identity, and what else of its {@link Stay} is stored with the result.
 *
 * @param key a well-mixed hash of the id, which decides its block and its place there
 */
public record Member(
    String id,
    long key,
    Vehicle vehicle,
    long arrival,
    long departure,
    int connector,
    Stay.@Nullable History history) {
  /** The order within a block: by node, then as if at random, whatever the order of the input. */
  static final Comparator<Member> ORDER =
      (a, b) -> {
        int byNode = Integer.compare(a.vehicle.node(), b.vehicle.node());
        int byKey = byNode != 0 ? byNode : Long.compare(a.key, b.key);
        return byKey != 0 ? byKey : a.id.compareTo(b.id);
      };

  public static Member of(Stay stay, Horizon horizon) {
    return new Member(
        stay.id(),
        Hashes.of(stay.id()),
        Vehicle.of(stay, horizon),
        stay.arrival(),
        stay.departure(),
        stay.connector(),
        stay.history());
  }
}
