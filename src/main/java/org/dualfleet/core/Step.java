package org.dualfleet.core;

import java.io.Serializable;

/**
 * The blocks' part of a round. It is a pure function of block and state, so an engine that has lost
 * a state gets it back by applying the same steps again.
 *
 * @param <R> a block's report to the driver; serialisable, and no larger than its rows
 */
public interface Step<R> extends Serializable {
  /** A block can put one set of plans aside, and return to it. */
  enum Memory {
    NONE,
    /** Puts aside the plans that the step finds. */
    KEEP,
    /** Starts the step from the plans put aside. */
    RESTORE
  }

  R apply(Site site);

  default Memory memory() {
    return Memory.NONE;
  }
}
