package org.dualfleet.verify;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Site;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.io.store.Revision;

/** The inputs that the vehicles on some nodes share. Nodes are given by their numbers. */
final class Setting {
  /**
   * What holds for all nodes.
   *
   * @param curtails whether export limits give way where base load alone passes them
   * @param revision says which columns the run has
   */
  record Common(
      Horizon horizon,
      Tariff tariff,
      Penalty penalty,
      double reserve,
      boolean curtails,
      Revision revision)
      implements Serializable {}

  private final Common common;
  private final Grid grid;
  private final List<Node> nodes;
  private final int[] sites;

  /** For a grid that has all nodes above each of its own. */
  Setting(Common common, Grid grid) {
    this.common = common;
    this.grid = grid;
    nodes = grid.nodes().toList();
    sites = grid.sites();
  }

  Horizon horizon() {
    return common.horizon;
  }

  Tariff tariff() {
    return common.tariff;
  }

  Penalty penalty() {
    return common.penalty;
  }

  Revision revision() {
    return common.revision;
  }

  Grid grid() {
    return grid;
  }

  /** In the order of the grid. */
  List<Node> nodes() {
    return nodes;
  }

  Node node(int number) {
    return nodes.get(grid.indexOf(number));
  }

  /** The slot that starts at a time, with the horizon's end as one more; -1 if there is none. */
  int slotAt(double epochSeconds) {
    if (epochSeconds == (double) horizon().epochSecondOf(0)) {
      return 0;
    }
    double slot = horizon().slotsTo(epochSeconds);
    return slot > 0 && slot <= horizon().slots() && slot == Math.rint(slot) ? (int) slot : -1;
  }

  /** The fleet's load from which it uses the reserve; all its room where there is none. */
  double reserveFromKw(Node node, int slot) {
    double roomKw = node.fleetMaxKw(slot);
    boolean kept = common.reserve > 0 && slot > 0 && Double.isFinite(roomKw);
    return kept ? Math.max((1 - common.reserve) * roomKw, node.fleetMinKw(slot)) : roomKw;
  }

  /** How much of what a lower limit asks of the fleet may be curtailed instead. */
  double excessKw(Node node, int slot) {
    return common.curtails && node.minKw()[slot] <= 0 ? Math.max(node.fleetMinKw(slot), 0) : 0;
  }

  /** The one at or above a node. */
  Optional<Site> site(int node) {
    int site = sites[grid.indexOf(node)];
    return site < 0 ? Optional.empty() : Optional.ofNullable(nodes.get(site).site());
  }

  /** The price that a vehicle's own cost has for a MWh drawn or, if not, fed back. */
  double price(int node, int slot, boolean drawn) {
    Site site = site(node).orElse(null);
    if (site == null) {
      return drawn ? tariff().buy()[slot] : tariff().sell()[slot];
    }
    double imported = site.tariff().buy()[slot] + site.feePerMwh()[slot];
    double first =
        site.baseKw()[slot] < 0 ? Math.min(site.tariff().sell()[slot], imported) : imported;
    return site.spillKw()[slot] > 0 ? Math.min(first, 0) : first;
  }
}
