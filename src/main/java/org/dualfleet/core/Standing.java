package org.dualfleet.core;

import org.jspecify.annotations.Nullable;

/**
 * Where a round has left the plans of all blocks.
 *
 * @param tidied how many plans a {@link Descent} changed for one that it prefers at the same cost
 * @param dual present if the round evaluated the dual function
 */
record Standing(double cost, double penalty, Breach breach, int tidied, @Nullable Dual dual) {
  /** The dual function at some prices, and the plans' load, on all rows. */
  record Dual(double value, double[] prices, double[] load) {}

  boolean feasible() {
    return !breach.any();
  }
}
