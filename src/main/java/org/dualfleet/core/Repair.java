package org.dualfleet.core;

import java.util.Arrays;

/**
 * Brings a block within its allotment. Subsystems answer their true costs plus a fine on each
 * excess. A fine starts just above the row's price, so those who lose least give way first, and
 * grows for as long as the row stays broken; an excess thus wanders to where there is room.
 */
record Repair() implements Task {
  private static final int MOST_PASSES = 60;

  /** As a share of the row's price or scale. */
  private static final double FIRST_FINE = 0.02;

  /** Early passes stop after this many subsystems for each broken row; the next goes on there. */
  private static final int VISITS_A_ROW = 500;

  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    double[] load = site.ledger.load;
    double[] prices = site.ledger.meanPrices(terms);
    double[] fines = new double[load.length];
    Arrays.setAll(fines, row -> FIRST_FINE * site.ledger.footprint.magnitude(row, prices[row]));
    RowCosts costs = new Fines(load, allotment, prices, fines, site.ledger.footprint.grain());
    Use least = new Use();
    Use most = new Use();
    int next = 0;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      long broken = 0;
      for (int row = 0; row < load.length; row++) {
        if (allotment.excess(row, load[row]) > 0) {
          fines[row] *= 1.3 + 0.05 * pass;
          broken++;
        }
      }
      if (broken == 0) {
        return;
      }
      long visits = Math.min((broken * VISITS_A_ROW) << (pass / 4), site.size());
      for (; visits > 0; visits--, next = (next + 1) % site.size()) {
        site.planner.reach(next, least, most);
        if (allotment.brokenOn(most, load)) {
          site.replan(next, costs);
        }
      }
    }
  }

  /** An excess costs the row's price and its fine; a slight one is fined as if it were larger. */
  private record Fines(
      double[] load, Limits limits, double[] prices, double[] fines, double[] grain)
      implements RowCosts {
    @Override
    public double of(int row, double amount) {
      return at(row, load[row] + amount) - at(row, load[row]);
    }

    private double at(int row, double total) {
      double excess = limits.excess(row, total);
      if (excess == 0) {
        return 0;
      }
      double price = Math.max(total > limits.max()[row] ? prices[row] : -prices[row], 0);
      return price * excess + fines[row] * (excess + 0.25 * grain[row]);
    }

    @Override
    public void accrue(int firstRow, int count, double amount, double[] into) {
      for (int k = 0; k < count; k++) {
        into[k] += of(firstRow + k, amount);
      }
    }
  }
}
