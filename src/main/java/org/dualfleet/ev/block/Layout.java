package org.dualfleet.ev.block;

import java.io.Serializable;
import java.util.Arrays;
import org.dualfleet.core.problem.Sharding;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Trees;

/**
 * Which component and block each vehicle belongs to. A component is a subtree of the grid that fits
 * in a bag, or else the vehicles that hang on one larger node. Components are put in bags, and a
 * node with more vehicles than a block holds is split by their keys.
 */
final class Layout implements Serializable {
  private static final long serialVersionUID = 1;

  /** For each node, the top node of its component. */
  private final int[] top;

  private final int[] firstBlock;
  private final int[] splitInto;
  private final int blocks;

  Layout(int[] parents, long[] vehiclesPerNode, int blockSize) {
    long[] below = Trees.sumUp(parents, vehiclesPerNode);
    long total = Arrays.stream(vehiclesPerNode).sum();
    int bagSize = Sharding.bagSize(blockSize);
    long fill = total / Sharding.bags(total, blockSize);
    top = new int[parents.length];
    firstBlock = new int[parents.length];
    splitInto = new int[parents.length];
    int count = 0;
    int open = -1;
    long held = 0;
    for (int node = 0; node < parents.length; node++) {
      int parent = parents[node];
      top[node] = node;
      splitInto[node] = Sharding.blocks(vehiclesPerNode[node], blockSize);
      if (parent != Grid.NO_PARENT && below[parent] <= bagSize) {
        top[node] = top[parent];
        firstBlock[node] = firstBlock[parent];
      } else if (splitInto[node] > 1) {
        firstBlock[node] = count;
        count += splitInto[node];
      } else {
        long joining = below[node] <= bagSize ? below[node] : vehiclesPerNode[node];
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

  int componentOf(Member member) {
    return top[member.vehicle().node()];
  }

  int blockOf(Member member) {
    int node = member.vehicle().node();
    return firstBlock[node] + (int) ((member.key() & 0xffffffffL) % splitInto[node]);
  }
}
