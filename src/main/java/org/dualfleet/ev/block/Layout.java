package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import org.dualfleet.core.Sharding;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Trees;

/**
 * Which block each vehicle belongs to. A subtree of the grid that fits in a block stays whole, so
 * that its rows need no coordination; a node with more vehicles is split by their keys.
 */
public final class Layout implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] firstBlock;
  private final int[] splitInto;
  private final int blocks;

  Layout(int[] parents, long[] vehiclesPerNode) {
    this(parents, vehiclesPerNode, Sharding.blockSize(Arrays.stream(vehiclesPerNode).sum()));
  }

  Layout(int[] parents, long[] vehiclesPerNode, int blockSize) {
    long[] below = Trees.sumUp(parents, vehiclesPerNode);
    long total = Arrays.stream(vehiclesPerNode).sum();
    long fill = total / Sharding.blocks(total, blockSize);
    firstBlock = new int[parents.length];
    splitInto = new int[parents.length];
    int count = 0;
    int open = -1;
    long held = 0;
    for (int node = 0; node < parents.length; node++) {
      int parent = parents[node];
      splitInto[node] = Sharding.blocks(vehiclesPerNode[node], blockSize);
      if (parent != Grid.NO_PARENT && below[parent] <= blockSize) {
        firstBlock[node] = firstBlock[parent];
      } else if (splitInto[node] > 1) {
        firstBlock[node] = count;
        count += splitInto[node];
      } else {
        long joining = below[node] <= blockSize ? below[node] : vehiclesPerNode[node];
        if (joining > 0 && (open < 0 || held >= fill)) {
          open = count++;
          held = 0;
        }
        firstBlock[node] = open;
        held += joining;
      }
    }
    blocks = count;
  }

  int blocks() {
    return blocks;
  }

  int blockOf(Member member) {
    int node = member.vehicle().node();
    return firstBlock[node] + (int) ((member.key() & 0xffffffffL) % splitInto[node]);
  }
}
