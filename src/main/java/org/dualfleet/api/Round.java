package org.dualfleet.api;

import java.io.Serializable;

/**
 * One line of a run's history. A figure that the round did not produce, or that does not exist yet,
 * is NaN.
 *
 * @param round counts from 1
 * @param phase what the round was for
 * @param dualValue the dual function that this round evaluated
 * @param lowerBound the best proven bound so far
 * @param bestCost the cost of the best solution so far that keeps every limit
 * @param violation by how much this round's plans pass their worst limit, in that row's unit
 * @param seconds since the solve began
 */
public record Round(
    int round,
    String phase,
    double dualValue,
    double lowerBound,
    double bestCost,
    double violation,
    double seconds)
    implements Serializable {}
