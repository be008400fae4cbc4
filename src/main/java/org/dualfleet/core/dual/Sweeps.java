package org.dualfleet.core.dual;

import java.util.Arrays;
import java.util.List;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.BlockRows;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Criteria;
import org.dualfleet.core.round.Multipliers;
import org.dualfleet.core.round.Residuals;
import org.dualfleet.core.round.Task;

/**
 * Passes over a block in which each subsystem in turn answers the augmented Lagrangian. After its
 * pass a component updates the prices of its own rows. One that has converged is left alone until
 * the shared prices change, and its passes go to those that have not.
 *
 * <p>At plain prices all subsystems would jump to the same cheap row. Here each sees the load of
 * those before it, so ties are split, and the load settles within one subsystem of the limits.
 *
 * @param tolerance see {@link Criteria#pricesConverged}
 * @param gap the share of its cost that a component may leave to gain, beyond that
 * @param all whether components that have converged take part, too
 */
public record Sweeps(int passes, double tolerance, double gap, boolean all) implements Task {

  @Override
  public void perform(BlockContext<?> context) {
    boolean wake = all || context.sharedPriceChange() > Tuning.WAKING_CHANGE;
    List<Component> awake =
        context.rows().components().stream()
            .filter(each -> wake || each.ownRows().length == 0 || !hasConverged(context, each))
            .toList();
    long answersLeft = (long) passes * context.block.size();
    for (int stage = 0; stage < Tuning.MOST_STAGES && !awake.isEmpty(); stage++) {
      answersLeft -= sweep(context, awake);
      awake =
          awake.stream()
              .filter(each -> isPriced(each, context.multipliers()) && !hasConverged(context, each))
              .toList();
      if (answersLeft < passes * awake.stream().mapToLong(Component::size).sum()
          || context.outOfTime()) {
        return;
      }
    }
  }

  private boolean hasConverged(BlockContext<?> context, Component component) {
    return Criteria.pricesConverged(context.residuals.get(component.index()), tolerance);
  }

  /** Makes the passes and measures the residuals. Returns how many subsystems have answered. */
  private long sweep(BlockContext<?> context, List<Component> awake) {
    long answers = 0;
    Use least = new Use();
    Use most = new Use();
    BlockRows rows = context.rows();
    Multipliers multipliers = context.multipliers();
    PenaltyRule rule = new PenaltyRule(multipliers, rows.statistics());
    double[] penalty = new double[context.load.length];
    // A block with a part of a row's room has a higher penalty, as its total range is smaller.
    Arrays.setAll(penalty, rule::penalty);
    PeakLevels levels = new PeakLevels(context.allotment());
    awake.forEach(component -> rule.settle(component.ownRows(), context.load, levels));
    RowCharges charges =
        new AugmentedLagrangian(context.load, levels.limits(), multipliers.price(), penalty);

    for (int pass = 0; pass < passes; pass++) {
      for (Component component : awake) {
        // Shared prices move between rounds only, so only own rows call for further passes.
        if (pass > 0 && !isPriced(component, multipliers)) {
          continue;
        }
        for (int i = component.first(); i < component.end(); i++) {
          if (context.outOfTime()) {
            return answers;
          }
          if (pass == 0 || reachesPricedRow(context, i, least, most)) {
            context.replanRelaxed(i, charges);
            answers++;
          }
        }
        rule.update(
            component.ownRows(),
            context.load,
            levels,
            pass,
            Tuning.PENALTY_DECAY,
            Tuning.PENALTY_GROWTH);
        Arrays.stream(component.ownRows()).forEach(row -> penalty[row] = rule.penalty(row));
      }
    }

    BlockContext<?>.Savepoint savepoint = context.savepoint();
    for (Component component : awake) {
      double allowance =
          component.ownRows().length == 0 ? 0 : gap * Math.abs(context.billOf(component));
      context.residuals.set(
          component.index(),
          rule.residuals(component.ownRows(), context.load, levels.limits(), multipliers.mean())
              .plus(new Residuals(regret(context, savepoint, component), 0, 0, 0, 0, allowance)));
    }
    return answers;
  }

  private static boolean isPriced(Component component, Multipliers multipliers) {
    return Arrays.stream(component.ownRows()).anyMatch(multipliers::isActive);
  }

  private static boolean reachesPricedRow(BlockContext<?> context, int i, Use least, Use most) {
    context.planner.reach(i, least, most);
    for (int entry = most.size() - 1; entry >= 0; entry--) {
      int row = most.row(entry);
      if (context.rows().place()[row] < 0 && context.multipliers().isActive(row)) {
        return true;
      }
    }
    return false;
  }

  /** What a component's plans lose against their best answers to the mean prices, by a sample. */
  private double regret(
      BlockContext<?> context, BlockContext<?>.Savepoint savepoint, Component component) {
    double[] prices = context.multipliers().mean();
    int sample =
        Math.min(
            (component.size() * passes + Tuning.PASSES - 1) / Tuning.PASSES, Tuning.REGRET_SAMPLE);
    Use use = new Use();
    RowCharges charges = RowCharges.linear(prices);
    double regret = 0;
    for (int k = 0; k < sample && !context.outOfTime(); k++) {
      int i = component.first() + (int) ((long) k * component.size() / sample);
      savepoint.save(i);
      regret += pricedCost(context.planner, i, prices, use);
      context.planner.respondRelaxed(i, charges);
      regret -= pricedCost(context.planner, i, prices, use);
      savepoint.restore(i);
    }
    return regret * component.size() / Math.max(sample, 1);
  }

  private static double pricedCost(Planner planner, int subsystem, double[] prices, Use use) {
    planner.use(subsystem, use);
    return planner.cost(subsystem) + use.dot(prices);
  }
}
