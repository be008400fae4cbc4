package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.core.problem.RowCosts;
import org.jspecify.annotations.Nullable;

/**
 * What a block carries from one round to the next. Nothing in it is changed, so that it can be
 * cached; a step works on the copies in a {@link BlockContext}.
 *
 * @param incumbent the block's part of the cheapest plans that have kept every limit
 * @param residuals for each component, as it last measured them
 * @param evaluated the local prices at which the dual function was last evaluated
 * @param certified those at which it was highest
 */
public record BlockState<P extends Plans<P>>(
    BlockRows rows,
    P plans,
    Totals totals,
    @Nullable P incumbent,
    Multipliers multipliers,
    List<Residuals> residuals,
    double[] evaluated,
    double[] certified)
    implements Serializable {

  /**
   * What the plans add up to.
   *
   * @param bills for each component, its cost without penalties
   */
  record Totals(double cost, double penalty, boolean valid, double[] bills, double[] load)
      implements Serializable {}

  /** The state before the first step. An empty block never changes, and is valid from the start. */
  public static <P extends Plans<P>> BlockState<P> blank(Block<P> block) {
    P plans = block.blankPlans();
    BlockRows rows = BlockRows.measure(block, block.planner(plans, new BitSet()));
    double[] zeros = new double[rows.statistics().scale().length];
    return new BlockState<>(
        rows,
        plans,
        new Totals(0, 0, block.size() == 0, new double[rows.components().size()], zeros),
        null,
        Multipliers.from(zeros, 0),
        Collections.nCopies(rows.components().size(), Residuals.NONE),
        zeros,
        zeros);
  }

  public BlockContext<P> open(int index, Block<P> block, Cutoff cutoff) {
    return new BlockContext<>(index, block, this, cutoff);
  }

  /** Once a solve has ended, the prices of all local rows that prove its bound. */
  public double[] prices(Block<P> block, Certificate certificate) {
    int[] known = block.rows();
    double[] own = Arrays.copyOfRange(certified, known.length, certified.length);
    return ArrayUtils.addAll(RowCosts.pick(certificate.prices(), known), rows.fixed().restore(own));
  }

  /** A hash by which two states that should be the same are compared. */
  public long fingerprint() {
    long hash = Hashes.mix(plans.fingerprint(), incumbent == null ? 0 : incumbent.fingerprint());
    for (double[] values : List.of(totals.load(), multipliers.price(), evaluated, certified)) {
      hash = Hashes.mix(hash, Arrays.hashCode(values));
    }
    return Hashes.mix(
        hash, residuals.stream().mapToLong(each -> Double.hashCode(each.regret())).sum());
  }
}
