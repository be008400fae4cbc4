package org.dualfleet.milp.model;

import java.io.Serializable;
import java.util.Optional;
import org.dualfleet.api.Subsystem;

/** Minimises linear functions over one subsystem's set. */
public interface InnerSolver extends Serializable {
  /**
   * The best values found; empty if the function is unbounded.
   *
   * @throws org.dualfleet.api.InvalidInputException if the set is empty
   */
  Optional<Subsystem.Answer> minimize(double[] weights);

  /** About how long an answer takes. It is an estimate from the data, so that runs repeat. */
  double microseconds();

  /** Frees what lies outside the heap. It is rebuilt if it is needed again. */
  default void release() {}
}
