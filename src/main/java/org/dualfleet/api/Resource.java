package org.dualfleet.api;

import java.io.Serializable;

/**
 * A coupling row: {@code min ≤ what all subsystems use ≤ max}. A side that is absent is infinite.
 */
public record Resource(String name, double min, double max) implements Serializable {
  /** Refuses limits with no number between them. */
  public Resource {
    if (!(min <= max) || min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
      throw new InvalidInputException(
          "row '%s' has min %s and max %s; give limits with a number between them"
              .formatted(name, min, max));
    }
  }

  public static Resource atMost(String name, double max) {
    return new Resource(name, Double.NEGATIVE_INFINITY, max);
  }

  public static Resource atLeast(String name, double min) {
    return new Resource(name, min, Double.POSITIVE_INFINITY);
  }
}
