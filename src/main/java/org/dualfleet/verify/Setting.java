package org.dualfleet.verify;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Optional;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;

/**
 * The inputs that all vehicles share.
 *
 * @param curtails whether export limits give way where base load alone passes them
 * @param hasOutlets whether the run stores trips and stations
 */
@DefaultSerializer(JavaSerializer.class)
record Setting(
    Horizon horizon,
    Tariff tariff,
    Grid grid,
    Penalty penalty,
    double reserve,
    boolean curtails,
    boolean hasOutlets,
    int[] siteOf)
    implements Serializable {

  Setting(
      Horizon horizon,
      Tariff tariff,
      Grid grid,
      double reserve,
      boolean curtails,
      boolean hasOutlets) {
    this(
        horizon,
        tariff,
        grid,
        Penalty.of(tariff, grid.sites(), horizon),
        reserve,
        curtails,
        hasOutlets,
        grid.siteOfNodes());
  }

  Setting(Horizon horizon, Tariff tariff, Grid grid) {
    this(horizon, tariff, grid, 0, true, true);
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

  /** How much of what a lower limit asks of the fleet may be curtailed instead. */
  double excessKw(int row) {
    return curtails && grid.minKw()[row] <= 0 ? Math.max(grid.fleetMinKw(row), 0) : 0;
  }

  /** The one at or above a node. */
  Optional<Site> site(int node) {
    return siteOf[node] == Grid.NO_SITE
        ? Optional.empty()
        : Optional.of(grid.sites().get(siteOf[node]));
  }

  /** The price that a vehicle's own cost has for a MWh drawn or, if not, fed back. */
  double price(int node, int slot, boolean drawn) {
    if (siteOf[node] == Grid.NO_SITE) {
      return drawn ? tariff.buy()[slot] : tariff.sell()[slot];
    }
    Site site = grid.sites().get(siteOf[node]);
    return site.baseKw()[slot] < 0
        ? site.tariff().sell()[slot]
        : site.tariff().buy()[slot] + site.feePerMwh()[slot];
  }
}
