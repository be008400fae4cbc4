package org.dualfleet.core.primal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
 * <p>Divisible subsystems can also split a row in any proportion, which takes a {@link
 * Renegotiation}. Last, they exchange uses where that makes their plans tidier at no cost.
 *
 * @param subsystems of the whole problem; 0 for no trials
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
    Renegotiation renegotiation = new Renegotiation(context, trial, trueCosts);
    SplittableRandom random = new SplittableRandom(Hashes.mix(seed, context.index));
    boolean traded = false;
    for (Component component : rows.components()) {
      if (!hasRoom(context, component) || !context.isFeasible(component)) {
        continue;
      }
      double gainedBefore = trial.gained();
      renegotiate(context, component, renegotiation, random);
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
      if (worthwhile || context.ownsSharedRow()) {
        descend(context, component, trial, trueCosts);
      }
      traded |= exchange(context, component, random);
    }
    if (traded) {
      context.recount();
    }
  }

  private static boolean hasRoom(BlockContext<?> context, Component component) {
    return component.ownRows().length > 0
        || context.ownsSharedRow()
        || Arrays.stream(context.rows().shared())
            .allMatch(row -> context.multipliers().mean()[row] == 0);
  }

  private static void descend(
      BlockContext<?> context, Component component, Trial trial, RowCharges trueCosts) {
    double descents = Math.min(Tuning.MOST_DESCENTS, Tuning.MOST_EFFORT / context.block.effort());
    // What one frees on a component's own rows, the next can use at once.
    int tidied = descendOnce(context, component, trial, trueCosts);
    for (int pass = 1;
        tidied > Tuning.UNTIDY_SHARE * component.size()
            && component.ownRows().length > 0
            && pass < descents;
        pass++) {
      tidied = descendOnce(context, component, trial, trueCosts);
    }
    context.tidied(component.ownRows().length > 0 ? 0 : tidied);
  }

  private void renegotiate(
      BlockContext<?> context,
      Component component,
      Renegotiation renegotiation,
      SplittableRandom random) {
    if (subsystems == 0
        || component.size() < 2
        || IntStream.range(component.first(), component.end())
            .noneMatch(context.planner::divisible)) {
      return;
    }
    boolean penalised =
        IntStream.range(component.first(), component.end())
            .anyMatch(i -> context.planner.penalty(i) > 0);
    // Among many subsystems the rounding of one hardly matters, so attempts do not grow with them.
    double share =
        spareTrials(context, component)
            / context.block.effort()
            / component.size()
            * (penalised ? 2 : 1);
    // A clear gain earns the whole share anew, a few times.
    double left = share + random.nextDouble();
    for (int renewals = 0; left >= 1 && !context.outOfTime(); left--) {
      int i = component.first() + random.nextInt(component.size());
      if (renegotiation.attempt(component, i, random) == Trial.Outcome.CHEAPER
          && renewals++ < Tuning.MOST_RENEWALS) {
        left = share + 1;
      }
    }
  }

  /** Each trade earns further draws. Returns whether there was any. */
  private static boolean exchange(
      BlockContext<?> context, Component component, SplittableRandom random) {
    int trades = 0;
    for (long draw = 0;
        draw
                < (long) Tuning.EXCHANGES_EACH * component.size()
                    + (long) Tuning.EXCHANGES_A_TRADE * trades
            && !context.outOfTime();
        draw++) {
      int i = component.first() + (int) (draw % component.size());
      int rival = context.planner.divisible(i) ? context.planner.rival(i, random) : i;
      trades += rival != i && context.planner.exchange(i, rival) ? 1 : 0;
    }
    return trades > 0;
  }

  /** Returns how many plans it has made tidier. */
  private static int descendOnce(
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
    double trials = Tuning.TRIALS_A_ROW * priced + spareTrials(context, component);
    return (long) Math.ceil(trials / context.block.effort());
  }

  private double spareTrials(BlockContext<?> context, Component component) {
    double size = component.size();
    double among = component.ownRows().length > 0 ? subsystems : context.block.size();
    return Math.min(Tuning.SPARE_TRIALS * size / among, Tuning.TRIALS_A_PAIR * size * size);
  }
}
