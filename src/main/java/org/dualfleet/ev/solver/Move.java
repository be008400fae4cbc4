package org.dualfleet.ev.solver;

/**
 * One of the discrete choices at a {@link Stage}. What is left to choose within it is convex.
 *
 * @param gain the cost of each energy that it may add to the battery
 * @param level the levels that it may end at, and what they cost
 * @param toGo by the level before it, a lower bound on its cost and that of all later stages
 */
record Move(Kind kind, Curve gain, Curve level, Curve toGo) {
  /** What a move stands for. */
  enum Kind {
    IDLE,
    CHARGE,
    DISCHARGE,
    /** Charges at the minimum for part of the slot, and then no more in this stay. */
    CUT_SHORT,
    /** Leaves with what is due. */
    SERVED,
    /** Leaves with less. */
    SHORT,
    TRIP
  }

  /** A move that is followed by a cost to go. */
  static Move before(Curve toGoAfter, Kind kind, Curve gain, Curve level) {
    return new Move(kind, gain, level, toGoAfter.plus(level).convolve(gain.mirrored(0)));
  }
}
