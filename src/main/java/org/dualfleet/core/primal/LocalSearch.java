package org.dualfleet.core.primal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockRows;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Task;

/**
 * Lowers the cost of components that are within their allotment, and keeps them there.
 *
 * <p>What then separates cost from bound is mostly room left over in priced rows, too small for any
 * one subsystem. So two or three rivals are taken out and put back in turn: the first at about the
 * rows' prices, which leaves something for the others, and the last at its true costs. That swaps a
 * small use for a larger one where it fits. A descent follows, in which each subsystem alone takes
 * the best plan that fits.
 *
 * @param subsystems of the whole problem; 0 for no exchanges
 * @param leastGain the share of a component's cost that they must gain for a descent to follow
 */
record LocalSearch(long seed, long subsystems, double leastGain) implements Task {
  /** The descent alone. */
  static final LocalSearch DESCENT = new LocalSearch(0, 0, 0);

  @Override
  public void perform(BlockContext<?> context) {
    BlockRows rows = context.rows();
    if (!context.keeps(rows.shared())) {
      return;
    }
    Trial trial = new Trial(context);
    RowCharges trueCosts = trial.withPeaks(context.trueCosts());
    BlurredPrices nearPrices = new BlurredPrices(context);
    RowCharges walls = trial.withPeaks(nearPrices.plus(context.walls()));
    SplittableRandom random = new SplittableRandom(Hashes.mix(seed, context.index));
    for (Component component : rows.components()) {
      boolean hasRoom =
          component.ownRows().length > 0
              || context.ownsSharedRow()
              || Arrays.stream(rows.shared())
                  .allMatch(row -> context.multipliers().mean()[row] == 0);
      if (!hasRoom || !context.isFeasible(component)) {
        continue;
      }
      double gainedBefore = trial.gained();
      for (long k = subsystems == 0 ? 0 : trials(context, component);
          k > 0 && !context.outOfTime();
          k--) {
        int last = component.first() + random.nextInt(component.size());
        int first = context.planner.rival(last, random);
        int second = random.nextBoolean() ? context.planner.rival(last, random) : first;
        if (first != last) {
          trial.takeOut(last);
          trial.takeOut(first);
          if (trial.takeOut(second)) {
            nearPrices.draw(random);
            trial.putBack(second, walls);
          }
          nearPrices.draw(random);
          trial.putBack(first, walls);
          trial.putBack(last, trueCosts);
          trial.conclude();
        }
      }
      boolean worthwhile =
          trial.gained() - gainedBefore >= leastGain * Math.abs(context.billOf(component));
      if (!worthwhile && !context.ownsSharedRow()) {
        continue;
      }
      // What one frees on a component's own rows, the next can use at once.
      int tidied = descend(context, component, trial, trueCosts);
      for (int pass = 1;
          tidied > Tuning.UNTIDY_SHARE * component.size()
              && component.ownRows().length > 0
              && pass < Tuning.MOST_DESCENTS;
          pass++) {
        tidied = descend(context, component, trial, trueCosts);
      }
      context.tidied(component.ownRows().length > 0 ? 0 : tidied);
    }
  }

  /** Returns how many plans it has made tidier. */
  private static int descend(
      BlockContext<?> context, Component component, Trial trial, RowCharges trueCosts) {
    int tidied = 0;
    for (int i = component.first(); i < component.end() && !context.outOfTime(); i++) {
      trial.takeOut(i);
      trial.putBack(i, trueCosts);
      tidied += trial.conclude() == Trial.Outcome.TIDIER ? 1 : 0;
    }
    return tidied;
  }

  private long trials(BlockContext<?> context, Component component) {
    double[] prices = context.multipliers().mean();
    long priced =
        Arrays.stream(component.ownRows())
            .filter(row -> context.allotment().limitPrice(row, prices[row]) != 0)
            .count();
    double size = component.size();
    double among = component.ownRows().length > 0 ? subsystems : context.block.size();
    double trials =
        Tuning.TRIALS_A_ROW * priced
            + Math.min(Tuning.SPARE_TRIALS * size / among, Tuning.TRIALS_A_PAIR * size * size);
    return (long) Math.ceil(trials / context.block.effort());
  }
}
