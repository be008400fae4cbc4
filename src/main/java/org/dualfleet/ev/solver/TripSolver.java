package org.dualfleet.ev.solver;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;

/**
 * Solves the convex problem of stays that trips link, exactly: all their slots are steps of one
 * {@link Reservoir}. At each departure the level must be what is due, and what it lacks is on offer
 * at the shortfall's price. Then the trip takes its energy.
 *
 * <p>That is the true problem where just the trip is due. Under a higher target it is a relaxation,
 * as the energy that is missing there is carried on as if it were in the battery.
 */
public final class TripSolver {
  private final int slots;
  private final Shortfall shortfall;
  private final Reservoir reservoir = new Reservoir();
  private final List<Leg> legs = new ArrayList<>();
  private int count;

  private static final class Leg {
    final PowerCosts costs;
    final StorageSolver storage;
    final Dive dive;
    Vehicle vehicle;

    /** The reservoir's step that follows its slots. */
    int departure;

    double arrivesKwh;
    double leavesKwh;

    Leg(Vehicle vehicle, int slots, Shortfall shortfall, Reservoir reservoir) {
      this.vehicle = vehicle;
      costs = new PowerCosts(slots, shortfall);
      storage = new StorageSolver(slots, reservoir);
      dive = new Dive(storage, slots);
    }
  }

  public TripSolver(int slots, Shortfall shortfall) {
    this.slots = slots;
    this.shortfall = shortfall;
  }

  public void clear() {
    count = 0;
  }

  /** Adds the next stay, and returns its costs to be filled in. */
  public PowerCosts add(Vehicle vehicle) {
    if (count == legs.size()) {
      legs.add(new Leg(vehicle, slots, shortfall, reservoir));
    }
    legs.get(count).vehicle = vehicle;
    return legs.get(count++).costs;
  }

  /** A lower bound on the cost of any plans. */
  public double bound() {
    legs.subList(0, count).forEach(leg -> leg.storage.open(leg.vehicle, leg.costs, 0));
    balance(0, legs.get(0).vehicle.initialKwh(), true);
    double cost = 0;
    for (Leg leg : legs.subList(0, count)) {
      double missingKwh =
          leg.vehicle.drivesOn()
              ? reservoir.taken(leg.departure)
              : Math.max(leg.vehicle.dueKwh() - leg.vehicle.slackKwh() - leg.storage.finalKwh, 0);
      cost +=
          leg.storage.cost(leg.vehicle, leg.costs) + shortfall.modulated(leg.vehicle, missingKwh);
    }
    return cost;
  }

  /**
   * Finds the optimum with one direction in each slot, from a stay on that begins at a level.
   *
   * @param relaxed whether to use room that is too small for a charger's minimum
   */
  public void solve(int from, double levelKwh, boolean relaxed) {
    List<Leg> rest = legs.subList(from, count);
    rest.forEach(
        leg ->
            leg.storage.open(leg.vehicle, leg.costs, relaxed ? 0 : leg.vehicle.charger().minKw()));
    boolean changed = true;
    while (changed) {
      balance(from, levelKwh, false);
      changed = false;
      for (Leg leg : rest) {
        changed |=
            leg.vehicle.mayDischarge()
                && leg.dive.closeDirections(leg.vehicle.between(leg.arrivesKwh, leg.leavesKwh));
      }
    }
  }

  /** A stay's part of what the {@link #bound} has found. */
  public Optimum optimum(int leg) {
    return legs.get(leg).storage.optimum(legs.get(leg).vehicle, legs.get(leg).costs);
  }

  public double arrivesKwh(int leg) {
    return legs.get(leg).arrivesKwh;
  }

  /** Without what is missing. */
  public double leavesKwh(int leg) {
    return legs.get(leg).leavesKwh;
  }

  /** Writes a stay's part of the optimum. */
  public void writeRelaxed(int leg, PowerPlan plan) {
    legs.get(leg).dive.write(legs.get(leg).vehicle, plan);
    plan.relax();
  }

  /**
   * For a bound, levels have their slack, and what is carried on beyond the trip's need may be
   * dropped. So may the slack, for which a full battery has no room.
   */
  private void balance(int from, double levelKwh, boolean forBound) {
    reservoir.clear();
    for (Leg leg : legs.subList(from, count)) {
      Vehicle vehicle = leg.vehicle;
      double dueKwh = vehicle.dueKwh() - (forBound ? vehicle.slackKwh() : 0);
      leg.storage.offerSlots(vehicle, leg.costs);
      leg.departure = reservoir.steps();
      if (vehicle.drivesOn()) {
        double price = shortfall.slopeAt(vehicle, 0);
        double spareKwh =
            forBound ? vehicle.afterTrip(dueKwh) - vehicle.minKwh() + vehicle.slackKwh() : 0;
        reservoir.step(0, dueKwh);
        reservoir.offers.add(Math.max(dueKwh, 0), price, price, false);
        reservoir.step(vehicle.afterTrip(dueKwh) - dueKwh - spareKwh, Double.NEGATIVE_INFINITY);
        reservoir.offers.add(spareKwh, 0, 0, true);
      } else {
        leg.storage.offerEnd(
            vehicle, shortfall, dueKwh, count == 1 ? vehicle.initialKwh() : vehicle.minKwh());
      }
    }
    if (!reservoir.balance(levelKwh, legs.get(from).vehicle.capacityKwh(), true)) {
      throw new IllegalStateException("idling is always possible");
    }
    double level = levelKwh;
    for (Leg leg : legs.subList(from, count)) {
      leg.storage.readSlots(leg.vehicle);
      leg.arrivesKwh = level;
      leg.leavesKwh = level + leg.storage.gainKwh(leg.vehicle);
      level = leg.vehicle.afterTrip(leg.leavesKwh + reservoir.taken(leg.departure));
    }
    legs.get(count - 1).storage.readEnd();
  }
}
