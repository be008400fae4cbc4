package org.dualfleet.core.problem;

import java.io.Serializable;
import java.util.BitSet;

/**
 * A fixed group of subsystems, which never changes once packed. Its subsystems count from 0, and so
 * do its <i>local</i> rows: first those that the driver knows, then its own.
 *
 * @param <P> a plan for each of the subsystems
 */
public interface Block<P extends Plans<P>> extends Serializable {
  int size();

  /** The rows of the {@link Problem} that the subsystems can touch. */
  int[] rows();

  /** The rows that the driver never sees. One component at most touches each, or each peak. */
  default OwnRows ownRows() {
    return OwnRows.NONE;
  }

  /** Names one of those for the user, by its local number. */
  default String describe(int row) {
    return "row " + row;
  }

  /**
   * The first subsystem of each component, ascending. A component is a run of subsystems that is
   * priced and repaired by itself, on the rows that no other touches.
   */
  default int[] componentStarts() {
    return new int[] {0};
  }

  /** For each local row a typical price of one unit, above 0. Penalties are measured in it. */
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

  /**
   * A planner that reads and changes {@code plans} in place.
   *
   * @param dropped local rows that cannot bind. The planner may leave them out of all it does.
   */
  Planner planner(P plans, BitSet dropped);
}
