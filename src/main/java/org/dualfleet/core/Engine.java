package org.dualfleet.core;

import java.util.List;

/** Keeps the blocks and their {@link State}s, wherever they are, and applies steps to them. */
public interface Engine {
  /** Advances every block by one step and returns their reports in block order. */
  <R> List<R> run(Step<R> step);
}
