package org.dualfleet.core.problem;

/**
 * The rows that a {@link Block} carries with it.
 *
 * @param earlierPrices where a warm start begins
 * @param fixedPenalty what the block pays beside its subsystems and rows, whatever their plans
 */
public record OwnRows(RowCosts costs, double[] earlierPrices, double fixedPenalty) {
  static final OwnRows NONE = new OwnRows(new RowCostsBuilder(0, 0).build(), new double[0], 0);
}
