package org.dualfleet.core.contraction;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;
import org.dualfleet.core.round.Coordinator;
import org.dualfleet.core.round.Deadline;
import org.dualfleet.core.round.Step;

/** What the paper's theorems need to know of the subsystems. */
final class Ranges {
  private Ranges() {}

  /** For each row, the sum of its largest ranges, as many as the row's rank. */
  static double[] rho(Coordinator coordinator) {
    int[] ranks =
        IntStream.range(0, coordinator.problem.rowCosts().size())
            .map(coordinator.problem::rank)
            .toArray();
    List<double[][]> reports = coordinator.ask(context -> largestRanges(context, ranks));
    Map<Integer, Largest> largest = new HashMap<>();
    for (int block = 0; block < reports.size(); block++) {
      int[] rows = coordinator.structure.rows[block];
      for (int k = 0; k < rows.length; k++) {
        Largest ofRow = largest.computeIfAbsent(rows[k], row -> new Largest(ranks[row]));
        Arrays.stream(reports.get(block)[k]).forEach(ofRow::offer);
      }
    }
    double[] rho = new double[ranks.length];
    largest.forEach((row, ofRow) -> rho[row] = ofRow.sum());
    return rho;
  }

  /** For each local row the largest ranges; if the row is not shared, only their sum. */
  private static double[][] largestRanges(BlockContext<?> context, int[] ranks) {
    List<Largest> largest =
        Arrays.stream(context.block.rows()).mapToObj(row -> new Largest(ranks[row])).toList();
    Use least = new Use();
    Use most = new Use();
    for (int i = 0; i < context.block.size(); i++) {
      context.planner.reach(i, least, most);
      for (int entry = 0; entry < least.size(); entry++) {
        largest.get(least.row(entry)).offer(most.amount(entry) - least.amount(entry));
      }
    }
    double[][] lists = new double[largest.size()][];
    Arrays.setAll(
        lists,
        k ->
            context.rows().place()[k] < 0
                ? new double[] {largest.get(k).sum()}
                : largest.get(k).values());
    return lists;
  }

  /** The paper's max γᵢ; infinite if the time runs out. */
  static double largestCostRange(Coordinator coordinator) {
    return Collections.max(
        coordinator.ask(new CostRange(coordinator.progress.budget().deadline())));
  }

  private record CostRange(Deadline deadline) implements Step<Double> {
    @Override
    public Double apply(BlockContext<?> context) {
      double largest = 0;
      for (int i = 0; i < context.block.size(); i++) {
        if (context.outOfTime()) {
          return Double.POSITIVE_INFINITY;
        }
        largest = Math.max(largest, ((ExactPlanner) context.planner).costRange(i));
      }
      return largest;
    }
  }

  /** The largest values offered, up to a count. */
  private static final class Largest {
    private final PriorityQueue<Double> kept = new PriorityQueue<>(1);
    private final int count;

    Largest(int count) {
      this.count = count;
    }

    void offer(double value) {
      if (kept.size() < count) {
        kept.add(value);
      } else if (count > 0 && value > kept.element()) {
        kept.remove();
        kept.add(value);
      }
    }

    double[] values() {
      return kept.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }

    double sum() {
      return Arrays.stream(values()).sum();
    }
  }
}
