package org.dualfleet.ev.solver;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * The inner solver for a vehicle at modulated chargers: one stay, or several that trips link.
 *
 * <p>It takes ever more trouble, and stops as soon as a plan is provably near the optimum: the
 * {@link Relaxation}'s solution, with faint powers rounded; the best powers for the slots that the
 * vehicle already uses; a narrow {@link LabelSearch}; a wide one.
 */
public final class ModulatedSolver {
  /** A plan is near enough if it is within this share of the bill from a lower bound. */
  private static final double TOLERANCE = 2e-3;

  /** The wide search may hold about so many labels, over all its stages. */
  private static final int MOST_LABELS = 8000;

  private static final int MOST_WIDTH = 16;

  /** Ties are decided by this share of the highest price of a kWh. */
  private static final double TRIFLE = 1e-9;

  private static final PowerPlan NO_PLAN = new PowerPlan(new double[0]);

  private final int slots;
  private final Shortfall shortfall;
  private final Reservoir reservoir = new Reservoir();
  private final List<Leg> spareLegs = new ArrayList<>();
  private final List<Leg> legs = new ArrayList<>();
  private final Relaxation relaxation = new Relaxation(legs, reservoir);

  /** Of the plans that the legs hold. */
  private double bestCost;

  public ModulatedSolver(int slots, Shortfall shortfall) {
    this.slots = slots;
    this.shortfall = shortfall;
  }

  /** Begins another itinerary. */
  public void clear() {
    legs.clear();
  }

  /**
   * Adds the next stay, and returns its costs to be filled in.
   *
   * @param plan the one that it has, and where a new one is written
   */
  public PowerCosts add(Vehicle vehicle, PowerPlan plan) {
    if (legs.size() == spareLegs.size()) {
      spareLegs.add(new Leg(vehicle, plan, slots, shortfall, reservoir));
    }
    Leg leg = spareLegs.get(legs.size());
    leg.vehicle = vehicle;
    leg.plan = plan;
    legs.add(leg);
    return leg.costs;
  }

  /** Adds the next stay for a {@link #bound} alone. */
  public PowerCosts add(Vehicle vehicle) {
    return add(vehicle, NO_PLAN);
  }

  /** A lower bound on the cost of any plans. Changes none. */
  public double bound() {
    return relaxation.bound();
  }

  /** A stay's part of what the {@link #bound} has found. */
  public Optimum optimum(int stay) {
    Leg leg = legs.get(stay);
    return leg.storage.optimum(leg.vehicle, leg.costs);
  }

  /** Writes the convex optimum, with one direction in each slot. */
  public void solveRelaxed() {
    relaxation.solve(false);
    relaxation.settleDirections();
    for (Leg leg : legs) {
      leg.writeCandidate();
      leg.plan.copyFrom(leg.candidate, leg.vehicle.slots());
      leg.plan.relax();
    }
  }

  /** Writes plans that keep every rule. */
  public void solve() {
    relaxation.solve(true);
    double bound = relaxation.cost();
    double bill = 0;
    boolean servable = relaxation.servesAll();
    for (Leg leg : legs) {
      bill += leg.storage.bill(leg.vehicle, leg.costs);
      leg.shortfallFee = servable ? shortfall.least(leg.vehicle) : 0;
    }
    double trifle = TRIFLE * shortfall.highestPricePerKwh();
    double tolerance = TOLERANCE * Math.abs(bill) + trifle + 1e-12 * Math.abs(bound);
    double rounded = round() ? costOfCandidates() : Double.POSITIVE_INFINITY;
    if (rounded <= bound + tolerance) {
      bestCost = Double.POSITIVE_INFINITY;
      adopt(rounded);
      return;
    }
    legs.forEach(leg -> leg.earlier.copyFrom(leg.plan, leg.vehicle.slots()));
    bestCost = costOfPlans();
    adopt(rounded);
    if (refill()) {
      adopt(costOfCandidates());
    }
    if (bestCost > bound + tolerance) {
      search(tolerance, trifle);
    }
  }

  /**
   * Bounds the relaxation's faint powers until it has none; returns whether it is still feasible.
   */
  private boolean round() {
    Leg last = legs.get(legs.size() - 1);
    // The minimum power is no reason to take more than is due.
    last.storage.mostFinalKwh = Math.max(last.storage.finalKwh, last.vehicle.dueKwh());
    while (relaxation.settleDirections() && !startsTooOften()) {
      boolean changed = false;
      for (Leg leg : legs) {
        changed |= leg.storage.boundFaintPowers(leg.vehicle, slotToCut(leg));
      }
      if (!changed || !relaxation.solveAgain()) {
        return !changed;
      }
    }
    return false;
  }

  /** Whether that solution has too many runs for a stay, even if one of them needs no start. */
  private boolean startsTooOften() {
    for (Leg leg : legs) {
      if (leg.vehicle.hasSwitchingRules()
          && leg.storage.runs(leg.vehicle) - 1 > leg.vehicle.rules().starts()) {
        return true;
      }
    }
    return false;
  }

  /** The last slot of the relaxation's solution, if to cut it short costs nothing more; else -1. */
  private static int slotToCut(Leg leg) {
    int slot = leg.storage.lastActive(leg.vehicle);
    double kw = slot < 0 ? 0 : leg.storage.charge[slot];
    if (kw == 0 || kw >= leg.leastKw(1)) {
      return -1;
    }
    double whole = leg.costs.of(leg.vehicle, slot, kw);
    return leg.costCutShort(slot, kw) <= whole + TOLERANCE * Math.abs(whole) ? slot : -1;
  }

  /**
   * Finds the best powers for the slots and directions that the vehicle's earlier plans use. Those
   * tend to stay good as charges change. Returns whether there are any.
   */
  private boolean refill() {
    for (Leg leg : legs) {
      if (!leg.earlier.valid()) {
        return false;
      }
      leg.storage.follow(leg.vehicle, leg.costs, leg.earlier);
    }
    return relaxation.solveAgain();
  }

  private void search(double tolerance, double trifle) {
    List<Stage> stages = Stages.of(legs, tolerance / 4);
    int width = (int) Math.min(MOST_LABELS / ruleStates(), MOST_WIDTH);
    // Where labels are many, a slight gain is not worth keeping them for.
    double missed = search(stages, 1, width > 1 ? bestCost : bestCost - tolerance, trifle);
    if (missed < bestCost - tolerance && (width > 1 || isNeedlesslyShort())) {
      search(stages, Math.max(width, 2), bestCost, trifle);
    }
  }

  /** Returns a lower bound on the cost of the plans that it may have missed. */
  private double search(List<Stage> stages, int width, double cutoff, double trifle) {
    LabelSearch search = new LabelSearch(stages, width, cutoff, trifle);
    if (search.writePowers(legs)) {
      adopt(costOfCandidates());
    }
    return search.droppedBound();
  }

  /** About how many labels a search of width 1 holds, over all its stages. */
  private double ruleStates() {
    double states = 1;
    for (Leg leg : legs) {
      Vehicle vehicle = leg.vehicle;
      int starts = vehicle.rules().starts() > vehicle.slots() ? 0 : vehicle.rules().starts();
      int actions = !vehicle.hasSwitchingRules() ? 1 : vehicle.mayDischarge() ? 3 : 2;
      states += vehicle.slots() * (starts + 1.0) * actions;
    }
    return states;
  }

  private boolean isNeedlesslyShort() {
    double levelKwh = legs.get(0).vehicle.initialKwh();
    for (Leg leg : legs) {
      levelKwh = leg.plan.finalKwh(leg.vehicle, levelKwh);
      if (leg.shortfallFee > 0 && shortfall.at(leg.vehicle, levelKwh) > 0) {
        return true;
      }
      levelKwh = leg.vehicle.afterTrip(levelKwh);
    }
    return false;
  }

  /** Of the powers in the legs' storage. */
  private double costOfCandidates() {
    for (Leg leg : legs) {
      leg.writeCandidate();
    }
    return cost(true);
  }

  /** Of the plans that the vehicle has; if it can no longer follow them, it idles. */
  private double costOfPlans() {
    double cost = cost(false);
    if (cost == Double.POSITIVE_INFINITY) {
      legs.forEach(leg -> leg.plan.idle(leg.vehicle.slots()));
      return cost(false);
    }
    return cost;
  }

  private double cost(boolean ofCandidates) {
    double cost = 0;
    double levelKwh = legs.get(0).vehicle.initialKwh();
    for (Leg leg : legs) {
      PowerPlan plan = ofCandidates ? leg.candidate : leg.plan;
      cost += plan.valid() ? leg.cost(plan, levelKwh) : Double.POSITIVE_INFINITY;
      if (leg.vehicle.drivesOn()) {
        levelKwh = leg.vehicle.afterTrip(plan.finalKwh(leg.vehicle, levelKwh));
      }
    }
    return cost;
  }

  /** Takes the candidates as the plans, if they cost no more. */
  private void adopt(double cost) {
    if (cost <= bestCost) {
      bestCost = cost;
      for (Leg leg : legs) {
        leg.plan.copyFrom(leg.candidate, leg.vehicle.slots());
      }
    }
  }
}
