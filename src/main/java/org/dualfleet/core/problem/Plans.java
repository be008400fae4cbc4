package org.dualfleet.core.problem;

import java.io.Serializable;

/**
 * A plan for each subsystem of a block, in whatever form its inner solvers keep them.
 *
 * @param <P> the implementing type
 */
public interface Plans<P extends Plans<P>> extends Serializable {
  P copy();

  /** Gives one subsystem the plan that it has in other plans of the same block. */
  void copyFrom(P other, int subsystem);

  /** A hash that is the same for equal plans, on any JVM. */
  long fingerprint();
}
