package org.dualfleet.core.primal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.lang3.ArrayUtils;
import org.dualfleet.core.dual.AugmentedLagrangian;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;

/**
 * A {@link Trial} in which a few rivals share their rows anew, by a short method of multipliers
 * from blurred prices. Its limits are soft until the last passes, so it finds what no move within
 * the limits does: one discharges so that another can charge, or several lower a peak together.
 */
final class Renegotiation {
  /** The first brings the plans within the limits, and the second uses the room that is left. */
  private static final int HARD_PASSES = 2;

  private final BlockContext<?> context;
  private final Trial trial;
  private final RowCharges trueCosts;
  private final PeakLevels levels;
  private final double[] price;
  private final double[] penalty;
  private final RowCharges charges;
  private final Use use = new Use();

  Renegotiation(BlockContext<?> context, Trial trial, RowCharges trueCosts) {
    this.context = context;
    this.trial = trial;
    this.trueCosts = trueCosts;
    levels = new PeakLevels(context.allotment());
    price = new double[context.load.length];
    penalty = new double[price.length];
    Arrays.fill(penalty, 1); // It is divided by, also on rows that cannot bind.
    charges = new AugmentedLagrangian(context.load, levels.limits(), price, penalty);
  }

  /** Among a subsystem of a component and some of its rivals. */
  Trial.Outcome attempt(Component component, int subsystem, SplittableRandom random) {
    int[] group = takeOutGroup(subsystem, random);
    int[] rows = ArrayUtils.addAll(component.ownRows(), context.rows().shared());
    boolean penalised = Arrays.stream(group).anyMatch(i -> context.planner.penalty(i) > 0);
    drawMultipliers(rows, penalised, random);
    // Half of all attempts begin with new plans, and half with those that there are.
    boolean afresh = random.nextBoolean();
    levels.settle(rows, context.load, price, row -> penalty[row]);
    for (int i : group) {
      if (afresh) {
        context.planner.respond(i, charges);
      }
      context.book(i, 1, use);
    }
    for (int pass = 0; pass < Tuning.RENEGOTIATION_PASSES; pass++) {
      levels.settle(rows, context.load, price, row -> penalty[row]);
      replan(group, charges);
      levels.settle(rows, context.load, price, row -> penalty[row]);
      for (int row : rows) {
        price[row] = levels.limits().nextPrice(row, context.load[row], price[row], penalty[row]);
        penalty[row] *= Tuning.PENALTY_GROWTH;
      }
    }
    for (int pass = 0; pass < HARD_PASSES; pass++) {
      replan(group, trueCosts);
    }
    Arrays.stream(group).forEach(i -> context.book(i, -1, use));
    Arrays.stream(group).forEach(trial::putBack);
    return trial.conclude();
  }

  private int[] takeOutGroup(int subsystem, SplittableRandom random) {
    int[] group = new int[Trial.SIZE];
    int size = 0;
    for (int draw = 0; draw < 2 * group.length && size < group.length; draw++) {
      int member = draw == 0 ? subsystem : context.planner.rival(subsystem, random);
      if (trial.takeOut(member)) {
        group[size++] = member;
      }
    }
    return Arrays.copyOf(group, size);
  }

  private void drawMultipliers(int[] rows, boolean penalised, SplittableRandom random) {
    RowStatistics statistics = context.rows().statistics();
    double[] mean = context.multipliers().mean();
    double relativePenalty = Tuning.RENEGOTIATION_PENALTY * withinTwoDecades(random);
    if (penalised) {
      // Prices may have to rise to that of the penalty, which the relaxation need not have seen.
      relativePenalty /= withinTwoDecades(random);
    }
    double blur = Tuning.RENEGOTIATION_BLUR * withinTwoDecades(random);
    for (int row : rows) {
      price[row] = mean[row] * (1 + blur * random.nextDouble(-1, 1));
      penalty[row] = statistics.penalty(row, mean[row], relativePenalty);
    }
  }

  private static double withinTwoDecades(SplittableRandom random) {
    return StrictMath.pow(10, random.nextDouble(-2, 0));
  }

  private void replan(int[] group, RowCharges against) {
    for (int i : group) {
      context.replan(i, against);
    }
  }
}
