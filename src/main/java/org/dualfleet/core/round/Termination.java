package org.dualfleet.core.round;

import java.util.Locale;

/** Why a solve ended. */
public enum Termination {
  /** The cost is proved within the gap that was asked for. */
  GAP,
  /** The gap no longer closes. */
  STALLED,
  TIME_LIMIT,
  MAX_ROUNDS;

  /** A method that ends with budget left has met one of its {@link Criteria}. */
  static Termination of(boolean gapClosed, int roundsLeft, double secondsLeft) {
    if (gapClosed) {
      return GAP;
    }
    return roundsLeft <= 0 ? MAX_ROUNDS : secondsLeft <= 0 ? TIME_LIMIT : STALLED;
  }

  /** As in {@code summary.json}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
