package org.dualfleet.core;

/** How large blocks are. It depends on the problem alone, so no cluster can change a result. */
public final class Sharding {
  private static final int SMALLEST = 4096;
  private static final int LARGEST = 131_072;

  private Sharding() {}

  /**
   * Both the size of a block and their number grow with the root of the problem's size: larger
   * blocks see the shared rows more exactly and spread a task's overhead, more fill more cores.
   */
  public static int blockSize(long subsystems) {
    return (int) Math.min(Math.max(32 * Math.sqrt((double) subsystems), SMALLEST), LARGEST);
  }

  /** Into how many blocks of about {@code blockSize} to split; even, to keep two cores busy. */
  public static int blocks(long subsystems, int blockSize) {
    int blocks = (int) ((subsystems + blockSize - 1) / blockSize);
    return blocks <= 1 ? 1 : blocks + blocks % 2;
  }
}
