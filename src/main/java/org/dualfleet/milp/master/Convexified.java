package org.dualfleet.milp.master;

import java.util.List;

/**
 * The optimum of the paper's convexified problem and of its dual, see {@link ColumnGeneration}.
 *
 * @param value the best dual value that was found
 * @param prices where it was found
 * @param unproved what inner searches that stopped early took off it
 * @param support for each member of the pool, the plans that the optimum mixes. At most as many
 *     members as there are rows have more than one.
 */
record Convexified(
    Pool pool, double value, double[] prices, double unproved, List<List<double[]>> support) {}
