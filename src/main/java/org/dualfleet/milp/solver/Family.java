package org.dualfleet.milp.solver;

import java.util.List;
import org.dualfleet.api.Subsystem;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;

/**
 * The plans of one kind of subsystem in a block. Methods without a comment are those of {@link
 * Planner}. Values are those of the subsystem's variables, in their order.
 */
public interface Family {
  /** Values of least priced cost, and the proven bound on that. */
  Subsystem.Answer answer(int i, double[] prices);

  /** Some plans that are at hand, the best at these prices among them. */
  List<double[]> alternatives(int i, double[] prices);

  /** The current plan. Not to be changed. */
  double[] values(int i);

  void assign(int i, double[] values);

  /** A lower bound on the cost of any plan. */
  double cheapest(int i);

  /** An upper bound on the cost of any plan. */
  double dearest(int i);

  double respond(int i, RowCharges charges);

  default double bound(int i, double[] prices) {
    return answer(i, prices).bound();
  }

  double cost(int i);

  /** Adds to an empty list. */
  void use(int i, Use into);

  /** Adds to empty lists. */
  void reach(int i, Use least, Use most);
}
