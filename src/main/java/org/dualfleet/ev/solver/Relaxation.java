package org.dualfleet.ev.solver;

import java.util.List;
import org.dualfleet.ev.model.Vehicle;

/**
 * The convex problem of an itinerary, which has no minimum power and no switching rules, solved
 * exactly: all its slots are steps of one {@link Reservoir}. At each departure the level must be
 * what is due, and what it lacks is on offer at the shortfall's price. Then the trip takes its
 * energy.
 *
 * <p>That is the true trip where just the trip is due. Under a higher target it is relaxed too, as
 * the energy that is missing there is carried on as if it were in the battery.
 */
final class Relaxation {
  private final List<Leg> legs;
  private final Reservoir reservoir;

  /** For each leg, the reservoir's step that follows its slots. */
  private int[] departures = new int[1];

  /** The list is read as it changes. */
  Relaxation(List<Leg> legs, Reservoir reservoir) {
    this.legs = legs;
    this.reservoir = reservoir;
  }

  /** A lower bound on the cost of any plans. */
  double bound() {
    open(false);
    balance(true);
    return cost(true);
  }

  /**
   * Finds the optimum, which may do both directions in one slot.
   *
   * @param wholeRoom whether to leave out room that is too small for a charger's minimum
   */
  void solve(boolean wholeRoom) {
    open(wholeRoom);
    if (!balance(false)) {
      throw new IllegalStateException("idling is always possible");
    }
  }

  private void open(boolean wholeRoom) {
    for (Leg leg : legs) {
      leg.storage.open(leg.vehicle, leg.costs, wholeRoom ? leg.leastKw(1) : 0);
    }
  }

  /** Solves within the bounds that the legs' storage has now; returns whether they allow it. */
  boolean solveAgain() {
    return balance(false);
  }

  /**
   * Solves again until no slot does both, and no discharge ends below the battery's minimum.
   * Returns whether the bounds allow that.
   */
  boolean settleDirections() {
    while (closeDirections()) {
      if (!balance(false)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether it has closed any. */
  private boolean closeDirections() {
    boolean changed = false;
    double levelKwh = legs.get(0).vehicle.initialKwh();
    for (int k = 0; k < legs.size() && mayDischargeFrom(k); k++) {
      Leg leg = legs.get(k);
      changed |= leg.storage.closeDirections(leg.vehicle, levelKwh);
      levelKwh = leg.vehicle.afterTrip(levelKwh + leg.storage.gainKwh(leg.vehicle) + missingKwh(k));
    }
    return changed;
  }

  private boolean mayDischargeFrom(int leg) {
    for (int k = leg; k < legs.size(); k++) {
      if (legs.get(k).vehicle.mayDischarge()) {
        return true;
      }
    }
    return false;
  }

  /** Of the solution, with its penalties. */
  double cost() {
    return cost(false);
  }

  private double cost(boolean withSlack) {
    double cost = 0;
    for (int k = 0; k < legs.size(); k++) {
      Leg leg = legs.get(k);
      double slackKwh = withSlack && !leg.vehicle.drivesOn() ? leg.vehicle.slackKwh() : 0;
      cost +=
          leg.storage.cost(leg.vehicle, leg.costs)
              + leg.costs.shortfall.modulated(leg.vehicle, Math.max(missingKwh(k) - slackKwh, 0));
    }
    return cost;
  }

  /** Whether the solution gives each stay what is due. */
  boolean servesAll() {
    for (int k = 0; k < legs.size(); k++) {
      if (missingKwh(k) > Vehicle.SLACK_KWH) {
        return false;
      }
    }
    return true;
  }

  /** By how much the solution leaves a stay below what is due. */
  private double missingKwh(int leg) {
    Vehicle vehicle = legs.get(leg).vehicle;
    return vehicle.drivesOn()
        ? reservoir.taken(departures[leg])
        : Math.max(vehicle.dueKwh() - legs.get(leg).storage.finalKwh, 0);
  }

  /**
   * For a bound, levels have their slack, and what is carried on beyond the trip's need may be
   * dropped. So may the slack, for which a full battery has no room.
   */
  private boolean balance(boolean forBound) {
    Vehicle first = legs.get(0).vehicle;
    departures = departures.length < legs.size() ? new int[legs.size()] : departures;
    reservoir.clear();
    for (int k = 0; k < legs.size(); k++) {
      Leg leg = legs.get(k);
      Vehicle vehicle = leg.vehicle;
      double dueKwh = vehicle.dueKwh() - (forBound ? vehicle.slackKwh() : 0);
      leg.storage.offerSlots(vehicle, leg.costs);
      departures[k] = reservoir.steps();
      if (vehicle.drivesOn()) {
        double price = leg.costs.shortfall.slopeAt(vehicle, 0);
        double spareKwh =
            forBound ? vehicle.afterTrip(dueKwh) - vehicle.minKwh() + vehicle.slackKwh() : 0;
        reservoir.step(0, dueKwh);
        reservoir.offers.add(Math.max(dueKwh, 0), price, price, false);
        reservoir.step(vehicle.afterTrip(dueKwh) - dueKwh - spareKwh, Double.NEGATIVE_INFINITY);
        reservoir.offers.add(spareKwh, 0, 0, true);
      } else {
        double lowestKwh = k == 0 ? vehicle.initialKwh() : vehicle.minKwh();
        leg.storage.offerEnd(vehicle, leg.costs.shortfall, dueKwh, lowestKwh);
      }
    }
    boolean mayLeave = first.drivesOn() || first.mayDischarge();
    if (!reservoir.balance(first.initialKwh(), first.capacityKwh(), mayLeave)) {
      return false;
    }
    for (Leg leg : legs) {
      leg.storage.readSlots(leg.vehicle);
    }
    legs.get(legs.size() - 1).storage.readEnd();
    return true;
  }
}
