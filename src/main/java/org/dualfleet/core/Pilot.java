package org.dualfleet.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves a sample of the first block under limits scaled down to it, and reports its prices for the
 * block's shared rows. They save a large problem most of its passes. No plan is changed.
 */
record Pilot() implements Step<double[]> {
  /** The sample has about this many subsystems, and in a large block every fourth. */
  private static final int SAMPLE = 1500;

  private static final int SPARSEST = 4;
  private static final int STAGES = 8;
  private static final int PASSES = 6;

  @Override
  public double[] apply(Site site) {
    if (site.index != 0) {
      return new double[0];
    }
    int step = Math.max(Math.min(site.size() / SAMPLE, SPARSEST), 1);
    Footprint sample = Footprint.of(site.block, site.planner, step);
    Limits limits = site.ledger.limitsFor(sample);
    Multipliers multipliers = new Multipliers(sample, site.ledger.multipliers.price);
    List<Runnable> undo = new ArrayList<>();
    Arrays.fill(site.ledger.load, 0);
    for (int i = 0; i < site.size(); i += step) {
      undo.add(site.planner.remember(i));
      site.book(i, 1);
    }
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
