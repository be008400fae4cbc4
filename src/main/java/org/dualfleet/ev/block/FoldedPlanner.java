package org.dualfleet.ev.block;

import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.Use;
import org.jspecify.annotations.Nullable;

/** Plans vehicles with their {@link PrivateRows} folded in, and shows the method none of those. */
final class FoldedPlanner implements Planner {
  private final FleetBlock block;
  private final FleetPlans plans;
  private final PrivateRows rows;
  private final IntPredicate counts;

  /** Three views of the same plans: by the coupling rows, the private ones, and both. */
  private final Planner coupling;

  private final Planner alone;
  private final Planner whole;

  private final Use use = new Use();
  private final Use least = new Use();
  private @Nullable PrivatePrices derived;
  private double[] derivedFrom = {};

  /**
   * Plans in place.
   *
   * @param couples by its first row, whether a coupling line can bind
   */
  FoldedPlanner(FleetBlock block, FleetPlans plans, IntPredicate couples) {
    this.block = block;
    this.plans = plans;
    rows = new PrivateRows(block);
    counts = couples.or(rows::matters);
    coupling = block.plannerOn(plans, couples);
    alone = block.plannerOn(plans, rows::matters);
    whole = block.plannerOn(plans, counts);
  }

  @Override
  public void respond(int i, RowCharges charges) {
    whole.respond(i, rows.beside(charges));
  }

  @Override
  public void respondRelaxed(int i, RowCharges charges) {
    whole.respondRelaxed(i, rows.convexBeside(charges));
  }

  @Override
  public boolean recall(int i, RowCharges charges, double mostRegret) {
    return whole.recall(i, rows.beside(charges), mostRegret);
  }

  @Override
  public double bound(int i, double[] prices) {
    alone.reach(i, least, use);
    return use.size() == 0 ? coupling.bound(i, prices) : pricesBeside(prices).derive(i);
  }

  /** The prices of all rows: those given for the coupling rows, and what follows from them. */
  double[] allPrices(double[] prices) {
    for (int i = 0; i < block.size(); i++) {
      alone.reach(i, least, use);
      if (use.size() > 0) {
        pricesBeside(prices).derive(i);
      }
    }
    return pricesBeside(prices).prices();
  }

  @SuppressWarnings("ReferenceEquality") // Prices do not change while a bound is added up.
  private PrivatePrices pricesBeside(double[] prices) {
    if (derived == null || derivedFrom != prices) {
      derivedFrom = prices;
      derived =
          new PrivatePrices(block, rows, whole, new ModulatedPlanner(block, plans, counts), prices);
    }
    return derived;
  }

  private interface RowCost {
    double at(RowCosts costs, int row, double load);
  }

  /** What some uses of private rows add to their cost with no load. */
  private double added(Use uses, RowCost cost) {
    double sum = 0;
    for (int entry = 0; entry < uses.size(); entry++) {
      int place = rows.placeOf(uses.row(entry));
      if (place >= 0) {
        RowCosts costs = rows.costs(uses.row(entry));
        sum += cost.at(costs, place, uses.amount(entry)) - cost.at(costs, place, 0);
      }
    }
    return sum;
  }

  @Override
  public double cost(int i) {
    alone.use(i, use);
    return coupling.cost(i) + added(use, RowCosts::cost);
  }

  @Override
  public double penalty(int i) {
    alone.use(i, use);
    return coupling.penalty(i) + added(use, (costs, row, kw) -> costs.kinks().penalty(row, kw));
  }

  /** No row costs less than nothing, so a plan saves at most what it costs with no load. */
  @Override
  public double floor(int i) {
    alone.reach(i, least, use);
    return coupling.floor(i) + added(use, (costs, row, kw) -> kw == 0 ? costs.cost(row, 0) : 0);
  }

  @Override
  public double ceiling(int i) {
    alone.reach(i, least, use);
    RowCost dearer = (costs, row, kw) -> Math.max(costs.cost(row, kw), costs.cost(row, 0));
    return coupling.ceiling(i) + added(least, dearer) + added(use, dearer);
  }

  @Override
  public void use(int i, Use into) {
    coupling.use(i, into);
  }

  @Override
  public void reach(int i, Use lowest, Use highest) {
    coupling.reach(i, lowest, highest);
  }

  @Override
  public boolean divisible(int i) {
    return coupling.divisible(i);
  }

  @Override
  public boolean valid(int i) {
    return coupling.valid(i);
  }

  @Override
  public double reluctance(int i) {
    return coupling.reluctance(i);
  }

  @Override
  public boolean exchange(int i, int rival) {
    return coupling.exchange(i, rival);
  }

  @Override
  public int rival(int i, SplittableRandom random) {
    return coupling.rival(i, random);
  }
}
