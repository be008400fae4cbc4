package org.dualfleet.verify;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Tariff;

/** The inputs that all vehicles share. */
@DefaultSerializer(JavaSerializer.class)
record Setting(Horizon horizon, Tariff tariff, Grid grid, Penalty penalty) implements Serializable {
  Setting(Horizon horizon, Tariff tariff, Grid grid) {
    this(horizon, tariff, grid, Penalty.of(tariff));
  }

  /** The slot that starts at a time, with the horizon's end as one more; -1 if there is none. */
  int slotAt(double epochSeconds) {
    double slot = (epochSeconds - horizon.start().getEpochSecond()) / horizon.slotSeconds();
    return slot >= 0 && slot <= horizon.slots() && slot == Math.rint(slot) ? (int) slot : -1;
  }
}
