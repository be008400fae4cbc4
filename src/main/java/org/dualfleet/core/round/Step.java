package org.dualfleet.core.round;

import java.io.Serializable;

/**
 * The blocks' part of a round. It is a pure function of block, state and how far the {@link
 * Deadline} let it get, so an engine that has lost a state gets it back by applying the same steps.
 *
 * @param <R> a block's report to the driver; serialisable, and no larger than its rows
 */
public interface Step<R> extends Serializable {
  R apply(BlockContext<?> context);

  /** When {@link BlockContext#outOfTime} begins to hold. */
  default Deadline deadline() {
    return Deadline.NEVER;
  }
}
