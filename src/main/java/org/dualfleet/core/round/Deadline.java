package org.dualfleet.core.round;

import java.io.Serializable;

/**
 * A moment on this JVM's monotonic clock. It travels as the time that is left, so no two machines'
 * clocks have to agree. An executor counts from when it first reads a round's broadcast.
 */
public record Deadline(long nanoTime) implements Serializable {
  public static final Deadline NEVER = new Deadline(Long.MAX_VALUE);

  /** Beyond this a sum of nanoseconds could overflow. */
  private static final double LONGEST_SECONDS = 1e9;

  public static Deadline after(double seconds) {
    return seconds > LONGEST_SECONDS
        ? NEVER
        : new Deadline(System.nanoTime() + (long) (seconds * 1e9));
  }

  /** Infinite for {@link #NEVER}. */
  public double secondsLeft() {
    return equals(NEVER) ? Double.POSITIVE_INFINITY : (nanoTime - System.nanoTime()) / 1e9;
  }

  Object writeReplace() {
    return new TimeLeft(secondsLeft());
  }

  private record TimeLeft(double seconds) implements Serializable {
    Object readResolve() {
      return after(seconds);
    }
  }
}
