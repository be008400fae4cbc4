package org.dualfleet.core.primal;

import java.util.Arrays;
import java.util.BitSet;
import org.dualfleet.core.dual.AugmentedLagrangian;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Component;
import org.dualfleet.core.round.Task;

/**
 * Gives a block new plans in one pass, which no deadline stops. They keep the allotment wherever
 * doing nothing would.
 *
 * <p>Subsystems go back to their plans from an earlier run where those still serve. The rest answer
 * the augmented Lagrangian a slice at a time, under limits that open with each slice, so that none
 * sees a load far from the final one.
 */
public record Placement() implements Task {
  @Override
  public void perform(BlockContext<?> context) {
    double[] load = context.load;
    double[] prices = context.multipliers().mean();
    RowStatistics statistics = context.rows().statistics();
    RowCharges walls = context.walls();
    RowCharges atPrices = RowCharges.linear(prices).plus(walls);
    double mostRegret = Recall.mostRegret(context.rows());
    Use use = new Use();
    Arrays.fill(load, 0);
    BitSet placed = new BitSet();
    for (int i = 0; i < context.block.size(); i++) {
      if (context.planner.recall(i, atPrices, mostRegret)) {
        context.book(i, 1, use);
        placed.set(i);
      }
    }
    double[] recalled = load.clone();
    double[] penalty = new double[load.length];
    Arrays.setAll(
        penalty,
        row -> statistics.penalty(row, prices[row], context.multipliers().relativePenalty()[row]));
    boolean heavy = context.block.effort() > Tuning.LIGHT_EFFORT;
    int slices = Tuning.PLACEMENT_SLICES;
    for (int slice = 0; slice < slices; slice++) {
      double open = (slice + 1.0) / slices;
      RowCosts opened =
          context
              .allotment()
              .shifted((row, limit, side) -> recalled[row] + open * (limit - recalled[row]));
      PeakLevels levels = new PeakLevels(opened);
      levels.settle(context.rows().shared(), load, prices, row -> penalty[row]);
      RowCharges charges = new AugmentedLagrangian(load, levels.limits(), prices, penalty);
      for (Component component : context.rows().components()) {
        levels.settle(component.ownRows(), load, prices, row -> penalty[row]);
        int end = component.first() + (slice + 1) * component.size() / slices;
        for (int i = placed.nextClearBit(component.first() + slice * component.size() / slices);
            i < end;
            i = placed.nextClearBit(i + 1)) {
          context.planner.respond(i, heavy ? charges.plus(walls) : charges);
          context.book(i, 1, use);
          // Few plans hit a wall, so unless an answer takes long, the others are spared the look at
          // it.
          if (use.breaks(context.allotment(), load)) {
            context.replan(i, charges.plus(walls));
          }
        }
      }
    }
  }
}
