package org.dualfleet.core;

/**
 * What an earlier solve of a similar problem found.
 *
 * @param prices as in {@link Certificate}
 * @param gap the gap at which it ended
 */
public record WarmStart(double[] prices, double gap) {}
