package org.dualfleet.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves a sample of the first block in place of the whole problem, and reports its prices for the
 * block's shared rows. They save a large problem most of its passes. No plan is changed.
 *
 * <p>The sample keeps its load, and gets its share of the room that all blocks have left. Once they
 * have plans, it thus finds only how the prices must change, and it no longer matters by how much
 * the sample happens to differ from the rest.
 */
record Pilot(Terms terms) implements Step<double[]> {
  /** The sample has at most this many subsystems. */
  private static final int SAMPLE = 2000;

  /** The share of a row's span below which a sample cannot tell that the row is off. */
  static final double RESOLUTION = 0.5 / SAMPLE;

  private static final int STAGES = 8;
  private static final int PASSES = 3;

  @Override
  public double[] apply(Site site) {
    if (site.index != 0) {
      return new double[0];
    }
    int step = site.size() / SAMPLE + 1;
    site.ledger.obey(terms);
    List<Runnable> undo = new ArrayList<>();
    Arrays.fill(site.ledger.load, 0);
    for (int i = 0; i < site.size(); i += step) {
      undo.add(site.planner.remember(i));
      site.book(i, 1);
    }
    Footprint sample = Footprint.of(site.block, site.planner, step);
    Limits limits = site.ledger.limitsFor(sample, terms);
    Multipliers multipliers = new Multipliers(sample, site.ledger.multipliers.price);
    for (int stage = 0; stage < STAGES; stage++) {
      multipliers.beginStage(Ascent.stiffness(stage));
      for (int pass = 0; pass < PASSES; pass++) {
        Sweeps.sweep(site, step, limits, multipliers);
        multipliers.update(site.ledger.load, limits);
      }
    }
    undo.forEach(Runnable::run);
    site.recount();
    return Limits.pick(multipliers.mean(), site.ledger.shared);
  }
}
