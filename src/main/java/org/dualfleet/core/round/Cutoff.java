package org.dualfleet.core.round;

/**
 * Tells a step when to stop, and counts how often it was asked before that. The count is all that
 * the clock has done to the step, so a replay that stops at the same count is exact.
 */
public final class Cutoff {
  private final Deadline deadline;
  private long limit;
  private long checks;

  private Cutoff(Deadline deadline, long limit) {
    this.deadline = deadline;
    this.limit = limit;
  }

  public static Cutoff at(Deadline deadline) {
    return new Cutoff(deadline, Long.MAX_VALUE);
  }

  /** Is reached where an earlier one with this {@link #count} was. */
  public static Cutoff replaying(long count) {
    return new Cutoff(Deadline.NEVER, count);
  }

  boolean reached() {
    if (checks < limit && deadline.secondsLeft() <= 0) {
      limit = checks;
    }
    return checks++ >= limit;
  }

  /** How many checks came before it was reached; the largest long if it was not. */
  public long count() {
    return limit;
  }
}
