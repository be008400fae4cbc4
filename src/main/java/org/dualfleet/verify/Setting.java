package org.dualfleet.verify;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;

/** The inputs that all vehicles share. */
@DefaultSerializer(JavaSerializer.class)
record Setting(Horizon horizon, Tariff tariff, Grid grid, Penalty penalty, double reserve)
    implements Serializable {
  Setting(Horizon horizon, Tariff tariff, Grid grid) {
    this(horizon, tariff, grid, Penalty.of(tariff), 0);
  }

  /** The slot that starts at a time, with the horizon's end as one more; -1 if there is none. */
  int slotAt(double epochSeconds) {
    if (epochSeconds == (double) horizon.epochSecondOf(0)) {
      return 0;
    }
    double slot = horizon.slotsTo(epochSeconds);
    return slot > 0 && slot <= horizon.slots() && slot == Math.rint(slot) ? (int) slot : -1;
  }

  /** The fleet's load from which it uses the reserve; all its room where there is none. */
  double reserveFromKw(int row) {
    double roomKw = grid.fleetMaxKw(row);
    boolean kept = reserve > 0 && row % grid.slots() > 0 && Double.isFinite(roomKw);
    return kept ? Math.max((1 - reserve) * roomKw, grid.fleetMinKw(row)) : roomKw;
  }
}
