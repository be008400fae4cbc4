package org.dualfleet.core.round;

/**
 * Tells a step when to stop, and counts how often it was asked before that. The count is all that
 * the clock has done to the step, so a replay that stops at the same count is exact.
 */
public final class Deadline {
  /** As a time, no deadline; as a cutoff, one that did not pass. */
  public static final long NEVER = Long.MAX_VALUE;

  private final long epochMillis;
  private long cutoff;
  private long checks;

  private Deadline(long epochMillis, long cutoff) {
    this.epochMillis = epochMillis;
    this.cutoff = cutoff;
  }

  public static Deadline at(long epochMillis) {
    return new Deadline(epochMillis, NEVER);
  }

  /** Passes where an earlier one with this {@link #cutoff} did. */
  public static Deadline replaying(long cutoff) {
    return new Deadline(NEVER, cutoff);
  }

  boolean passed() {
    if (cutoff == NEVER && epochMillis != NEVER && System.currentTimeMillis() >= epochMillis) {
      cutoff = checks;
    }
    return checks++ >= cutoff;
  }

  /** How many checks came before it passed. */
  public long cutoff() {
    return cutoff;
  }
}
