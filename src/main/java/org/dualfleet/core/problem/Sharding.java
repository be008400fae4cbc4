package org.dualfleet.core.problem;

/** How large blocks are. It depends on the problem alone, so no cluster can change a result. */
public final class Sharding {
  private Sharding() {}

  /**
   * For subsystems that all share their rows. Both the size of a block and their number grow with
   * the root of the problem's size: larger blocks see the shared rows more exactly and spread a
   * task's overhead, more fill more cores.
   */
  public static int blockSize(long subsystems) {
    double size = Tuning.BLOCK_SIZE_A_ROOT * Math.sqrt((double) subsystems);
    return (int) Math.min(Math.max(size, Tuning.SMALLEST_BLOCK), Tuning.LARGEST_BLOCK);
  }

  /**
   * The most in a component, and about as many in a bag of them. A bag makes several passes in a
   * round, so it can be smaller.
   */
  public static int bagSize(int blockSize) {
    return Math.max(blockSize / Tuning.BAGS_A_BLOCK, 1);
  }

  /** Into how many bags to put components. */
  public static int bags(long subsystems, int blockSize) {
    int full = Math.min(Math.max(bagSize(blockSize), Tuning.SMALLEST_BAG), blockSize);
    return Math.max(blocks(subsystems, full), Math.min(blocks(subsystems, bagSize(blockSize)), 2));
  }

  /** Into how many blocks of about {@code blockSize} to split; even, to keep two cores busy. */
  public static int blocks(long subsystems, int blockSize) {
    int blocks = (int) ((subsystems + blockSize - 1) / blockSize);
    return blocks <= 1 ? 1 : blocks + blocks % 2;
  }
}
