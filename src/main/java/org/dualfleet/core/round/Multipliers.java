package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.Arrays;
import org.dualfleet.core.problem.RowStatistics;

/**
 * The prices of a list of rows, and what the rule that moves them remembers.
 *
 * @param mean the latest round's mean price, which evens out the rounding noise of whole plans
 * @param relativePenalty see {@link RowStatistics#penalty}
 * @param residual by how much the load was off at the last update
 * @param streak the sum of the residuals since they last changed sign
 */
public record Multipliers(
    double[] price, double[] mean, double[] relativePenalty, double[] residual, double[] streak)
    implements Serializable {

  public static Multipliers from(double[] prices, double relativePenalty) {
    double[] alike = new double[prices.length];
    Arrays.fill(alike, relativePenalty);
    return new Multipliers(
        prices.clone(), prices.clone(), alike, new double[alike.length], new double[alike.length]);
  }

  /** Whether a row has a price, or has just lost it. */
  public boolean isActive(int row) {
    return price[row] != 0 || residual[row] != 0;
  }

  Multipliers copy() {
    return new Multipliers(
        price.clone(), mean.clone(), relativePenalty.clone(), residual.clone(), streak.clone());
  }
}
