package org.dualfleet.ev;

/** Sums over a forest whose nodes are numbered after their parents. */
final class Trees {
  private Trees() {}

  /** For each node, its own count and those of all below it. */
  static long[] sumUp(int[] parents, long[] counts) {
    long[] sums = counts.clone();
    for (int node = parents.length - 1; node >= 0; node--) {
      if (parents[node] != Grid.NO_PARENT) {
        sums[parents[node]] += sums[node];
      }
    }
    return sums;
  }
}
