package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/** Finds the nodes below which no two stays have a slot in common. */
final class Occupancy {
  /** For each such node, the stays at or below it; null at any other. */
  private final List<@Nullable List<Vehicle>> stays = new ArrayList<>();

  private final BitSet[] taken;

  Occupancy(Grid grid, int[] parents, List<Vehicle> all) {
    taken = new BitSet[grid.size()];
    Arrays.setAll(taken, node -> new BitSet());
    IntStream.range(0, grid.size()).forEach(node -> stays.add(new ArrayList<>(1)));
    for (Vehicle stay : all) {
      int until = stay.first() + stay.slots();
      // Once a node is crowded, so are all above it.
      for (int node = grid.indexOf(stay.node()); node != Node.NO_PARENT; node = parents[node]) {
        List<Vehicle> others = stays.get(node);
        if (others == null) {
          break;
        }
        others.add(stay);
        int clash = taken[node].nextSetBit(stay.firstSlot());
        stays.set(node, clash >= 0 && clash < until ? null : others);
        taken[node].set(stay.firstSlot(), until);
      }
    }
  }

  boolean isExclusive(int node) {
    return stays.get(node) != null;
  }

  /** Those in which a stay's plan can make a difference to a line of such a node. */
  BitSet slotsThatMatter(int node, RowCosts line) {
    BitSet slots = new BitSet();
    for (Vehicle stay : Objects.requireNonNull(stays.get(node))) {
      for (int slot = stay.firstSlot(); slot < stay.first() + stay.slots(); slot++) {
        if (line.matters(slot, -stay.dischargeKw(), stay.chargeKw())) {
          slots.set(slot);
        }
      }
    }
    return slots;
  }
}
