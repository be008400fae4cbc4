package org.dualfleet.core;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * What the paper's theorems need to know of the subsystems.
 *
 * @param rho for each row, the sum of its largest ranges, as many as the row's rank
 * @param largestCostRange the paper's max γᵢ
 */
public record Ranges(double[] rho, double largestCostRange) {
  /** For each local row the largest ranges; if the row is the block's own, only their sum. */
  private record Report(double[][] largest, double costRange) implements Serializable {}

  private record Measure(int[] ranks, int[] place) implements Step<Report> {
    @Override
    public Report apply(Site site) {
      int[] rows = site.block.rows();
      List<Largest> largest = Arrays.stream(rows).mapToObj(row -> new Largest(ranks[row])).toList();
      Use least = new Use();
      Use most = new Use();
      double costRange = 0;
      for (int i = 0; i < site.size(); i++) {
        site.planner.reach(i, least, most);
        for (int entry = 0; entry < least.size(); entry++) {
          largest.get(least.row(entry)).offer(most.amount(entry) - least.amount(entry));
        }
        costRange = Math.max(costRange, site.planner.costRange(i));
      }
      double[][] lists = new double[rows.length][];
      Arrays.setAll(
          lists,
          k -> place[rows[k]] < 0 ? new double[] {largest.get(k).sum()} : largest.get(k).values());
      return new Report(lists, costRange);
    }
  }

  static Ranges measure(Engine engine, Survey survey, Problem problem) {
    int[] ranks = IntStream.range(0, survey.place.length).map(problem::rank).toArray();
    List<Report> reports = engine.run(new Measure(ranks, survey.place));
    Map<Integer, Largest> largest = new HashMap<>();
    for (int block = 0; block < reports.size(); block++) {
      for (int k = 0; k < survey.rows[block].length; k++) {
        Largest ofRow =
            largest.computeIfAbsent(survey.rows[block][k], row -> new Largest(ranks[row]));
        Arrays.stream(reports.get(block).largest()[k]).forEach(ofRow::offer);
      }
    }
    double[] rho = new double[ranks.length];
    largest.forEach((row, ofRow) -> rho[row] = ofRow.sum());
    return new Ranges(rho, reports.stream().mapToDouble(Report::costRange).max().orElse(0));
  }

  /** The paper's ‖ρ‖∞. */
  public double largestRho() {
    return Arrays.stream(rho).max().orElse(0);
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
