package org.dualfleet.core.round;

/**
 * A lower bound that anyone can re-derive: the dual function of the uncontracted, unperturbed
 * problem at these prices.
 *
 * @param prices for each row μ − λ: positive for its upper limit, negative for its lower
 */
public record Certificate(double bound, double[] prices) {}
