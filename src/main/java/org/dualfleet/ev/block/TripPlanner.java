package org.dualfleet.ev.block;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.TripSolver;

/**
 * Plans a vehicle whose stays are linked by trips. The {@link TripSolver} says at what level each
 * stay should end, and each is then planned by itself to end there, with its charger's rules.
 */
final class TripPlanner implements Planner {
  /** Levels that differ by less are the same. */
  private static final double SAME_KWH = 1e-9;

  private final Roster roster;
  private final FleetPlans plans;
  private final ModulatedPlanner stays;
  private final TripSolver solver;
  private final Use use = new Use();
  private final Use other = new Use();
  private final Use booked = new Use();

  TripPlanner(FleetBlock block, FleetPlans plans, ModulatedPlanner stays) {
    this.roster = block.roster;
    this.plans = plans;
    this.stays = stays;
    this.solver = new TripSolver(block.horizon.slots(), block.market.shortfall);
  }

  private void price(int i, RowCharges charges) {
    solver.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      stays.price(stay, charges, solver.add(stays.listed(stay)));
    }
  }

  /** What a vehicle's other stays have planned. */
  private Use useBeside(int i, int except) {
    booked.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      if (stay != except) {
        stays.use(stay, use);
        booked.add(use, roster.sharesSlot(stay));
      }
    }
    return booked;
  }

  @Override
  public void respondRelaxed(int i, RowCharges charges) {
    solver.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      // Stays in one slot that each saw all its room would pass the limit together, at any price.
      boolean shares =
          roster.sharesSlot(stay)
              || (roster.next(stay) >= 0 && roster.sharesSlot(roster.next(stay)));
      stays.price(
          stay,
          shares ? charges.after(useBeside(i, stay)) : charges,
          solver.add(stays.listed(stay)));
    }
    solver.solve(0, stays.listed(i).initialKwh(), true);
    for (int stay = i, leg = 0; stay >= 0; stay = roster.next(stay)) {
      solver.writeRelaxed(leg++, plans.modulated(stay));
    }
  }

  @Override
  public void respond(int i, RowCharges charges) {
    price(i, charges);
    double level = stays.listed(i).initialKwh();
    double levelBefore = level;
    booked.clear();
    for (int stay = i, leg = 0; stay >= 0; stay = roster.next(stay), leg++) {
      Vehicle vehicle = stays.listed(stay);
      PowerPlan plan = plans.modulated(stay);
      if (leg == 0 || Math.abs(level - solver.arrivesKwh(leg)) > SAME_KWH) {
        solver.solve(leg, level, false);
      }
      if (Math.abs(level - levelBefore) > SAME_KWH) {
        plan.relax(); // It was made for another level, and may now leave the battery.
      }
      levelBefore = vehicle.afterTrip(plan.finalKwh(vehicle, levelBefore));
      double dueKwh =
          vehicle.drivesOn()
              ? Math.min(Math.max(vehicle.dueKwh(), solver.leavesKwh(leg)), vehicle.capacityKwh())
              : vehicle.dueKwh();
      boolean overlaps = roster.sharesSlot(stay);
      stays.respond(
          stay,
          vehicle.between(level, dueKwh),
          vehicle.drivesOn() ? Math.max(dueKwh, level) : vehicle.capacityKwh(),
          overlaps ? charges.after(booked) : charges);
      stays.use(stay, use);
      booked.add(use, overlaps);
      level = vehicle.afterTrip(plan.finalKwh(vehicle, level));
    }
  }

  @Override
  public double bound(int i, double[] prices) {
    price(i, RowCharges.linear(prices));
    return solver.bound();
  }

  private double sum(int i, IntToDoubleFunction ofStay) {
    double sum = 0;
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      sum += ofStay.applyAsDouble(stay);
    }
    return sum;
  }

  @Override
  public boolean divisible(int i) {
    return true;
  }

  @Override
  public boolean valid(int i) {
    return i < 0 || (stays.valid(i) && valid(roster.next(i)));
  }

  @Override
  public double cost(int i) {
    return sum(i, stay -> stays.market(stay).bill(stays.listed(stay), plans.modulated(stay)))
        + penalty(i);
  }

  @Override
  public double penalty(int i) {
    double penalty = 0;
    double level = stays.listed(i).initialKwh();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      Vehicle vehicle = stays.listed(stay);
      level = plans.modulated(stay).finalKwh(vehicle, level);
      penalty += stays.shortfall.at(vehicle, level);
      level = vehicle.afterTrip(level);
    }
    return penalty;
  }

  @Override
  public double reluctance(int i) {
    return sum(i, stays::reluctance);
  }

  @Override
  public void use(int i, Use into) {
    into.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      stays.use(stay, use);
      into.add(use, roster.sharesSlot(stay));
    }
  }

  @Override
  public void reach(int i, Use least, Use most) {
    least.clear();
    most.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      stays.reach(stay, other, use);
      least.add(other, roster.sharesSlot(stay));
      most.add(use, roster.sharesSlot(stay));
    }
  }

  /** What one stay needs may be bought in another, so this counts on no purchase. */
  @Override
  public double floor(int i) {
    return sum(i, stay -> stays.market(stay).leastBill(stays.listed(stay)));
  }

  @Override
  public double ceiling(int i) {
    return sum(
        i,
        stay ->
            stays.market(stay).dearestBill(stays.listed(stay))
                + stays.shortfall.at(stays.listed(stay), 0));
  }

  @Override
  public int rival(int i, SplittableRandom random) {
    return stays.rival(i, random);
  }
}
