package org.dualfleet.core;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lowers the cost of a block that is within its allotment, and keeps it there.
 *
 * <p>What then separates cost from bound is mostly room left over in priced rows, too small for any
 * one subsystem. So two rivals are taken out and put back in turn: one at about the rows' prices,
 * which leaves something for the other, and the other at its true costs. That swaps a small use for
 * a larger one where it fits.
 *
 * @param diligence the share of the usual trials to make
 */
record Exchange(long seed, double diligence) implements Task {
  private static final int TRIALS_A_ROW = 30;
  private static final int FEWEST_TRIALS = 20_000;

  /**
   * This share of the trials takes a third rival, so that two small uses can replace a large one.
   */
  private static final double TRIPLES = 0.5;

  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    if (!site.mayImprove(terms, allotment)) {
      return;
    }
    double[] prices = site.ledger.meanPrices(terms);
    long priced = Arrays.stream(prices).filter(price -> price != 0).count();
    long size = site.size();
    long trials = Math.min(Math.max(TRIALS_A_ROW * priced, FEWEST_TRIALS), 20 * size * size);
    trials = (long) Math.ceil(diligence * trials / site.block.effort());
    SplittableRandom random = new SplittableRandom(Hashes.mix(seed, site.index));
    Trial trial = new Trial(site, allotment);
    Walls walls = new Walls(site.ledger, allotment, prices);
    for (long k = 0; k < trials; k++) {
      int first = random.nextInt(site.size());
      int second = site.planner.rival(first, random);
      if (first != second) {
        int third = random.nextDouble() < TRIPLES ? site.planner.rival(first, random) : first;
        boolean triple = third != first && third != second;
        trial.takeOut(first);
        trial.takeOut(second);
        if (triple) {
          trial.takeOut(third);
          trial.putBack(third, walls.nearPrices(random));
        }
        trial.putBack(first, walls.nearPrices(random));
        trial.putBack(second, walls.atTrueCosts());
        trial.conclude();
      }
    }
  }
}
