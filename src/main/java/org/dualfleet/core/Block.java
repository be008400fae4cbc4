package org.dualfleet.core;

import java.io.Serializable;

/**
 * A fixed group of subsystems, which never changes once packed. Its subsystems count from 0, and so
 * do its rows: a row's local number is its place in {@link #rows}.
 *
 * @param <P> a plan for each of the subsystems
 */
public interface Block<P extends Serializable> extends Serializable {
  int size();

  /** The coupling rows that the subsystems can touch, by their numbers in the whole problem. */
  int[] rows();

  /** For each local row a typical price of one unit, above 0. Steps are measured in it. */
  double[] priceScales();

  /**
   * How much dearer an inner solve is than a few microseconds, at least 1. Searches make that much
   * fewer trials. It is an estimate from the data, never from a clock, so that runs repeat.
   */
  default double effort() {
    return 1;
  }

  /** Plans to begin with. They need not be feasible: each is replaced before it counts. */
  P blankPlans();

  P copy(P plans);

  /** A planner that reads and changes {@code plans} in place. */
  Planner planner(P plans);
}
