package org.dualfleet.core.round;

import java.util.List;

/** Keeps the blocks and their {@link BlockState}s, wherever they are, and applies steps to them. */
public interface Engine {
  /** Advances every block by one step and returns their reports in block order. */
  <R> List<R> run(Step<R> step);

  /** Like {@link #run}, but the blocks forget what the step has done to them. */
  <R> List<R> ask(Step<R> step);
}
