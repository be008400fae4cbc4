package org.dualfleet.ev.block;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ModulatedSolver;
import org.dualfleet.ev.solver.PowerCosts;

/** Plans a vehicle whose stays are linked by trips, all of them in one solve. */
final class TripPlanner implements Planner {
  private final Roster roster;
  private final FleetPlans plans;
  private final ModulatedPlanner stays;
  private final ModulatedSolver solver;
  private final Use use = new Use();
  private final Use other = new Use();

  TripPlanner(FleetBlock block, FleetPlans plans, ModulatedPlanner stays) {
    this.roster = block.roster;
    this.plans = plans;
    this.stays = stays;
    this.solver = stays.solver;
  }

  /** Whether a stay begins or ends in a slot with another of its vehicle. */
  private boolean sharesSlot(int stay) {
    return roster.sharesSlot(stay)
        || (roster.next(stay) >= 0 && roster.sharesSlot(roster.next(stay)));
  }

  /** The charges for a stay, on top of what some of its vehicle's others have planned. */
  private RowCharges beside(int i, int stay, IntPredicate counts, RowCharges charges) {
    if (!sharesSlot(stay)) {
      return charges;
    }
    Use booked = new Use();
    for (int each = i; each >= 0; each = roster.next(each)) {
      if (each != stay && roster.haveSlotInCommon(each, stay) && counts.test(each)) {
        stays.use(each, use);
        booked.add(use, roster.sharesSlot(each));
      }
    }
    return charges.after(booked);
  }

  @Override
  public void respondRelaxed(int i, RowCharges charges) {
    solver.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      // Stays in one slot that each saw all its room would pass the limit together, at any price.
      stays.add(stay, beside(i, stay, each -> true, charges));
    }
    solver.solveRelaxed();
  }

  /**
   * Stays that meet in a slot each see all its room at first. If both use it, the one with more of
   * the slot is held to what it took, and the other gets the rest.
   */
  @Override
  public void respond(int i, RowCharges charges) {
    Set<Integer> held = new HashSet<>();
    do {
      solver.clear();
      for (int stay = i; stay >= 0; stay = roster.next(stay)) {
        PowerCosts costs = stays.addInFull(stay, beside(i, stay, held::contains, charges));
        if (held.contains(stay)) {
          hold(stay, 0, costs);
          hold(stay, stays.listed(stay).slots() - 1, costs);
        }
      }
      solver.solve();
    } while (holdMore(i, held));
  }

  private void hold(int stay, int slot, PowerCosts costs) {
    double kw = plans.modulated(stay).setPointKw(stays.listed(stay), slot);
    if (stays.listed(stay).share(slot) < 1) {
      costs.rows.narrow(slot, 0, kw);
    }
  }

  /** Holds one stay in each slot that two use which are not held. Returns whether there was one. */
  private boolean holdMore(int i, Set<Integer> held) {
    int settledSlot = -1;
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      Vehicle vehicle = stays.listed(stay);
      int last = vehicle.slots() - 1;
      if (last < 0
          || vehicle.first() + last == settledSlot
          || plans.modulated(stay).meanKw(last) == 0
          || held.contains(stay)) {
        continue;
      }
      for (int next = roster.next(stay); next >= 0; next = roster.next(next)) {
        if (roster.haveSlotInCommon(stay, next)
            && stays.listed(next).slots() > 0
            && plans.modulated(next).meanKw(0) != 0
            && !held.contains(next)) {
          held.add(vehicle.share(last) >= stays.listed(next).share(0) ? stay : next);
          settledSlot = vehicle.first() + last;
          break;
        }
      }
    }
    return settledSlot >= 0;
  }

  @Override
  public double bound(int i, double[] prices) {
    RowCharges charges = RowCharges.linear(prices);
    solver.clear();
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      stays.add(stay, charges);
    }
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
    for (int stay = i; stay >= 0; stay = roster.next(stay)) {
      if (!stays.valid(stay)) {
        return false;
      }
    }
    return true;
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
    return sum(i, stay -> stays.market(stay).relaxed().leastBill(stays.listed(stay)));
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
