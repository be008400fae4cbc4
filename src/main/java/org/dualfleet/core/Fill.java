package org.dualfleet.core;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives a block new plans, at prices that are already good. Subsystems go back to their plans from
 * an earlier run where they can. The rest are placed a slice at a time, under limits that open with
 * each slice, so that none sees a load far from the final one.
 */
record Fill(double stiffness) implements Task {
  private static final int SLICES = 64;

  /** An earlier plan may lose this many {@link Ledger#grainLoss}es against the best answer. */
  private static final double RECALL = 10;

  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    Footprint footprint = site.ledger.footprint;
    double[] prices = site.ledger.meanPrices(terms);
    double[] load = site.ledger.load;
    Arrays.fill(load, 0);
    double mostRegret = RECALL * site.ledger.grainLoss();
    IntStream.Builder unplaced = IntStream.builder();
    for (int i = 0; i < site.size(); i++) {
      if (site.planner.recall(i, prices, mostRegret)) {
        site.book(i, 1);
      } else {
        unplaced.add(i);
      }
    }

    int[] rest = unplaced.build().toArray();
    double[] recalled = load.clone();
    double[] min = new double[load.length];
    double[] max = new double[load.length];
    double[] penalty = new double[load.length];
    Arrays.setAll(
        penalty, row -> stiffness * footprint.magnitude(row, prices[row]) / footprint.span(row));
    RowCosts costs = new AugmentedCosts(load, min, max, prices, penalty);
    int slices = Math.min(rest.length, SLICES);
    for (int slice = 0; slice < slices; slice++) {
      double open = (slice + 1.0) / slices;
      Arrays.setAll(min, row -> recalled[row] + open * (allotment.min()[row] - recalled[row]));
      Arrays.setAll(max, row -> recalled[row] + open * (allotment.max()[row] - recalled[row]));
      for (int k = slice; k < rest.length; k += slices) {
        site.planner.respond(rest[k], costs);
        site.book(rest[k], 1);
      }
    }
  }
}
