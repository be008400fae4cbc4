package org.dualfleet.api;

import java.util.List;

/**
 * What a replay of a stored run found. Read it by its accessors: later releases may add components.
 *
 * @param vehicles how many were replayed
 * @param cost of the replayed schedules, with wear and any shortfall penalty
 * @param lowerBound what the stored shadow prices prove; NaN if it was not derived
 * @param breachCount how many rules are broken, and figures differ
 * @param breaches the first of them, each naming its table and row
 * @param notes what was not checked, and why
 */
public record Verification(
    long vehicles,
    double cost,
    double lowerBound,
    long breachCount,
    List<String> breaches,
    List<String> notes) {

  public boolean passed() {
    return breachCount == 0;
  }
}
