package org.dualfleet.core.primal;

import java.util.SplittableRandom;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.BlockContext;

/**
 * A little less than the rows' prices, each with a little noise. Both amounts are drawn over
 * several decades, as the ties worth breaking are of any size.
 */
final class BlurredPrices implements RowCharges {
  private final double[] prices;
  private final double[] scale;
  private double lean;
  private double noise;
  private long seed;

  BlurredPrices(BlockContext<?> context) {
    prices = context.multipliers().mean();
    scale = context.rows().statistics().scale();
  }

  void draw(SplittableRandom random) {
    lean = 1 - StrictMath.pow(10, random.nextDouble(Tuning.LEAST_CUT_DECADE, 0));
    noise =
        StrictMath.pow(10, random.nextDouble(Tuning.LEAST_BLUR_DECADE, Tuning.MOST_BLUR_DECADE));
    seed = random.nextLong();
  }

  @Override
  public double of(int row, double amount) {
    return prices[row] == 0
        ? 0
        : amount * (lean * prices[row] + noise * scale[row] * Hashes.signedUnit(seed, row));
  }

  @Override
  public void accrue(int firstRow, int count, double amount, double[] into) {
    for (int k = 0; k < count; k++) {
      into[k] += of(firstRow + k, amount);
    }
  }
}
