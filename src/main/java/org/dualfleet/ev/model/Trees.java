package org.dualfleet.ev.model;

/** Sums over a forest whose nodes are numbered after their parents. */
public final class Trees {
  private Trees() {}

  /** For each node, its own count and those of all below it. */
  public static long[] sumUp(int[] parents, long[] counts) {
    long[] sums = counts.clone();
    for (int node = parents.length - 1; node >= 0; node--) {
      if (parents[node] != Node.NO_PARENT) {
        sums[parents[node]] += sums[node];
      }
    }
    return sums;
  }
}
