package org.dualfleet.ev.plan;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.dualfleet.ev.plan.RunRows.VehicleRow;

/**
 * The trip that a vehicle has set out on. A re-plan stores it, as the vehicle may be away for that
 * whole run.
 *
 * @param levelKwh what the trip leaves, even if that is under the battery's minimum
 */
@DefaultSerializer(JavaSerializer.class)
public record LastTrip(String id, double levelKwh, double tripKwh) implements Serializable {
  /**
   * As of a time. A stay that was to go on beyond it has ended nobody knows when, so its charge
   * does not count.
   *
   * @param stays those of a run, by arrival
   */
  static Optional<LastTrip> of(List<VehicleRow> stays, double now) {
    Optional<VehicleRow> last =
        stays.stream().filter(row -> row.arrival() <= now).reduce((earlier, later) -> later);
    if (last.isEmpty()) {
      return stays.stream()
          .findFirst()
          .filter(row -> !Double.isNaN(row.earlierTripKwh()))
          .map(row -> new LastTrip(row.id(), row.initialKwh(), row.earlierTripKwh()));
    }
    VehicleRow row = last.get();
    double leftKwh =
        row.departure() <= now ? row.finalKwh() : Math.min(row.initialKwh(), row.finalKwh());
    return Double.isNaN(row.tripKwh())
        ? Optional.empty()
        : Optional.of(new LastTrip(row.id(), leftKwh - row.tripKwh(), row.tripKwh()));
  }
}
