package org.dualfleet.io.read;

/** The time-weighted mean in each slot of a value that changes in steps. */
final class SlotMeans {
  final double[] means;
  private final long[] covered;
  private final Period period;

  SlotMeans(Period period) {
    this.period = period;
    means = new double[period.horizon().slots()];
    covered = new long[means.length];
  }

  /** A step that overlaps the horizon. */
  void add(long from, long to, double value) {
    for (int slot = period.slotAt(from), last = period.slotAt(to - 1); slot <= last; slot++) {
      long seconds = Math.min(to, period.startOf(slot + 1)) - Math.max(from, period.startOf(slot));
      covered[slot] += seconds;
      // A running mean leaves a single value, or equal ones, exactly as they were written.
      means[slot] += (double) seconds / covered[slot] * (value - means[slot]);
    }
  }
}
