package org.dualfleet.core.round;

import java.io.Serializable;

/**
 * A lower bound that anyone can re-derive: the dual function of the uncontracted, unperturbed
 * problem at these prices.
 *
 * @param prices μ − λ for each row that the driver knows: positive for its upper limit, negative
 *     for its lower. {@link BlockState#prices} has the others.
 */
public record Certificate(double bound, double[] prices) implements Serializable {}
