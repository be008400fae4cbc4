package org.dualfleet.core;

import java.util.ArrayList;
import java.util.List;

/** A tentative change to a few plans of a block that is within its limits, and stays so. */
final class Trial {
  private final Site site;
  private final Limits limits;
  private final List<Runnable> undo = new ArrayList<>();

  /** Each use booked during the trial, and its sign. */
  private final List<Use> booked = new ArrayList<>();

  private final double[] signs = new double[6];
  private int bookings;
  private double gain;
  private double size;

  Trial(Site site, Limits limits) {
    this.site = site;
    this.limits = limits;
    while (booked.size() < signs.length) {
      booked.add(new Use());
    }
  }

  /** Takes a subsystem's load out. At most three in a trial. */
  void takeOut(int subsystem) {
    undo.add(site.planner.remember(subsystem));
    book(subsystem, -1);
  }

  void putBack(int subsystem, RowCosts costs) {
    site.planner.respond(subsystem, costs);
    book(subsystem, 1);
  }

  private void book(int subsystem, double sign) {
    Use use = booked.get(bookings);
    signs[bookings++] = sign;
    site.planner.use(subsystem, use);
    use.addTo(site.ledger.load, sign);
    double score = site.planner.cost(subsystem) + site.planner.reluctance(subsystem);
    gain -= sign * score;
    size += Math.abs(score);
  }

  /**
   * Keeps the change if it breaks no limit and loses nothing.
   *
   * @return whether it was kept and gains something
   */
  boolean conclude() {
    double rounding = 1e-14 * size;
    boolean keep = gain >= -rounding && !breaksLimit();
    boolean gained = keep && gain > rounding;
    if (!keep) {
      undo.forEach(Runnable::run);
      for (int k = 0; k < bookings; k++) {
        booked.get(k).addTo(site.ledger.load, -signs[k]);
      }
    }
    undo.clear();
    bookings = 0;
    gain = 0;
    size = 0;
    return gained;
  }

  private boolean breaksLimit() {
    for (int k = 0; k < bookings; k++) {
      if (limits.brokenOn(booked.get(k), site.ledger.load)) {
        return true;
      }
    }
    return false;
  }
}
