package org.dualfleet.core.contraction;

import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;

/** A planner whose answers are exact, as the paper's method needs them. */
public interface ExactPlanner extends Planner {
  /** Like {@link #respond}, and returns the minimum. */
  double minimise(int subsystem, RowCharges charges);

  @Override
  default void respond(int subsystem, RowCharges charges) {
    minimise(subsystem, charges);
  }

  /** An upper bound on dearest minus cheapest plan without a penalty: the paper's γᵢ. */
  double costRange(int subsystem);

  /** From now on each answer adds a small amount to each cost, which makes optima unique. */
  void perturb(long seed);
}
