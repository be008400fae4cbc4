package org.dualfleet.core.round;

import java.io.Serializable;

/** A block's work within a {@link RoundStep}. */
public interface Task extends Serializable {
  /** Works within the block's allotment, and books each change of a plan. */
  void perform(BlockContext<?> context);
}
