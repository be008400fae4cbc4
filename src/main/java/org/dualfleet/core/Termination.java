package org.dualfleet.core;

import java.util.Locale;

/** Why a solve ended. */
public enum Termination {
  /** The cost is proved within the gap that was asked for. */
  GAP,
  /** The gap no longer closes. */
  STALLED,
  TIME_LIMIT,
  MAX_ROUNDS;

  /** As in {@code summary.json}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
