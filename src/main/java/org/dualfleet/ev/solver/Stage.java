package org.dualfleet.ev.solver;

/**
 * A step of an itinerary with its moves. Each stay has one for each slot, then its departure, and
 * then its trip if it drives on.
 *
 * @param slot counted from the stay's first; the number of its slots at the departure
 */
record Stage(Leg leg, int slot, Move[] moves) {
  /** By the level before it, the convex envelope of its moves' costs to go. */
  Curve toGo() {
    Curve toGo = Curve.EMPTY;
    for (Move move : moves) {
      toGo = toGo.envelope(move.toGo());
    }
    return toGo;
  }
}
