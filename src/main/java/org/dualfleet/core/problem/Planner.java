package org.dualfleet.core.problem;

import java.util.SplittableRandom;

/** Solves the inner problems of one block and holds its current plans. Not thread-safe. */
public interface Planner {
  /**
   * Gives a subsystem the plan that minimises its own cost plus what the rows charge for its use.
   *
   * @param charges measured from a load that leaves this subsystem out
   */
  void respond(int subsystem, RowCharges charges);

  /**
   * Like {@link #respond}, but a {@link #divisible} subsystem may give up the rules that keep its
   * problem from being convex. Its plan then need not be {@link #valid}.
   */
  default void respondRelaxed(int subsystem, RowCharges charges) {
    respond(subsystem, charges);
  }

  /** Whether the subsystem can use any amount of a row, or nearly so. */
  default boolean divisible(int subsystem) {
    return false;
  }

  /** Whether the current plan keeps the subsystem's own rules. */
  default boolean valid(int subsystem) {
    return true;
  }

  /** A proven lower bound on the inner problem, min cᵢxᵢ + prices·Hᵢxᵢ. Changes no plan. */
  double bound(int subsystem, double[] prices);

  /** The cost of the current plan, with its {@link #penalty}. */
  double cost(int subsystem);

  /** The part of the cost that stands for a soft requirement which the plan misses. */
  default double penalty(int subsystem) {
    return 0;
  }

  /** Weighs, in money, what is disliked in a plan but costs nothing. It decides near ties. */
  default double reluctance(int subsystem) {
    return 0;
  }

  /** What the current plan takes of each row, Hᵢxᵢ. */
  void use(int subsystem, Use into);

  /** Bounds on the use of any plan, as two lists of the same rows. */
  void reach(int subsystem, Use least, Use most);

  /** A lower bound on the cost of any plan, found without an inner solve. */
  double floor(int subsystem);

  /** An upper bound on the cost of any plan. */
  double ceiling(int subsystem);

  /** Draws a subsystem that competes with this one for rows; itself if there is none. */
  int rival(int subsystem, SplittableRandom random);

  /**
   * Lets two subsystems with valid plans trade parts of their use, if that lowers their {@link
   * #reluctance}. Each row's load and the sum of their costs stay the same, but for rounding.
   *
   * @return whether they did
   */
  default boolean exchange(int subsystem, int rival) {
    return false;
  }

  /**
   * Goes back to the subsystem's plan from an earlier run, if it has one that it can still follow
   * and that loses at most {@code mostRegret} against the best answer to these charges. Otherwise
   * it may leave the subsystem with any plan.
   */
  default boolean recall(int subsystem, RowCharges charges, double mostRegret) {
    return false;
  }
}
