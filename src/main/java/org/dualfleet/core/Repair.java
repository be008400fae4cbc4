package org.dualfleet.core;

/**
 * Brings a block within its allotment. Subsystems answer their true costs plus {@link Fines} on
 * each excess. A fine starts just above the row's price, so those who lose least give way first,
 * and grows for as long as the row stays broken; an excess thus wanders to where there is room.
 *
 * <p>For a while fines are capped, and fade where a row is whole, so that the excess keeps moving
 * and nobody pays a penalty. Only then do they grow without end.
 *
 * @param patience for about how many cheap answers that while goes on, beyond a few passes
 */
record Repair(int patience) implements Task {
  /** The cap on a fine, as a multiple of the row's price or scale. */
  private static final double CAP = 4;

  /** So many passes are made under the cap whatever the patience, and then so many without it. */
  private static final int FEWEST_PASSES = 40;

  private static final int UNCAPPED_PASSES = 40;

  /** Early passes stop after this many subsystems for each broken row; the next goes on there. */
  private static final int VISITS_A_ROW = 500;

  @Override
  public void perform(Site site, Terms terms, Limits allotment) {
    Fines fines = new Fines(site.ledger, allotment, site.ledger.meanPrices(terms));
    Use least = new Use();
    Use most = new Use();
    double left = patience / site.block.effort();
    int next = 0;
    for (int pass = 0, uncapped = 0; uncapped < UNCAPPED_PASSES; pass++) {
      boolean capped = pass < FEWEST_PASSES || left > 0;
      uncapped += capped ? 0 : 1;
      long broken = fines.revise(pass, capped ? CAP : Double.POSITIVE_INFINITY);
      if (broken == 0) {
        return;
      }
      long visits = Math.min((broken * VISITS_A_ROW) << Math.min(pass / 4, 20), site.size());
      // Looking at a subsystem costs a fraction of an answer.
      left -= 1 + visits / 50.0;
      for (; visits > 0; visits--, next = (next + 1) % site.size()) {
        site.planner.reach(next, least, most);
        if (allotment.brokenOn(most, site.ledger.load)) {
          site.replan(next, fines);
          left--;
        }
      }
    }
  }
}
