package org.dualfleet.ev.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Kinks;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.Use;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.ModulatedSolver;
import org.dualfleet.ev.solver.Optimum;

/**
 * The shadow prices of a vehicle's {@link PrivateRows}. They follow from its answer to the other
 * rows' prices, with its charger relaxed: in each slot they add up to a price at which that answer
 * stays the best, and each is a slope of its row's cost there.
 *
 * <p>A bound is what these prices prove, so anyone can derive it again with no private rows.
 */
final class PrivatePrices {
  /** A load this near a limit or a kink is on it. */
  private static final double ROUNDING_KW = 1e-8;

  private final FleetBlock block;
  private final PrivateRows rows;
  private final Planner whole;
  private final ModulatedPlanner relaxed;
  private final ModulatedSolver solver;
  private final PowerPlan oneKw;
  private final Use weights = new Use();

  /** Of all rows. */
  private final double[] prices;

  /**
   * Takes the coupling rows' prices.
   *
   * @param whole a planner that sees the private rows too
   * @param relaxed likewise
   */
  PrivatePrices(
      FleetBlock block, PrivateRows rows, Planner whole, ModulatedPlanner relaxed, double[] given) {
    this.block = block;
    this.rows = rows;
    this.whole = whole;
    this.relaxed = relaxed;
    solver = new ModulatedSolver(block.horizon.slots(), block.market.shortfall);
    oneKw = PowerPlan.blank(block.horizon.slots());
    IntStream.range(0, block.horizon.slots()).forEach(slot -> oneKw.set(slot, 1));
    prices = Arrays.copyOf(given, block.grid.rows.size());
    if (block.grid.idlePenalty > 0) {
      priceIdleRows();
    }
  }

  /** A row that costs something with no load has that slope, unless a vehicle can change it. */
  private void priceIdleRows() {
    LocalGrid grid = block.grid;
    int slots = block.horizon.slots();
    for (int line = grid.couplingLines; line < grid.rows.lines(); line++) {
      Kinks kinks = grid.rows.costs(line, line + 1, block.horizon, block.soft).kinks();
      for (int slot = 0; slot < slots; slot++) {
        prices[line * slots + slot] = kinks.cost(slot, 0) > 0 ? kinks.slope(slot, 0) : 0;
      }
    }
  }

  /** Of all rows, as far as they have been {@link #derive}d. */
  double[] prices() {
    return prices;
  }

  /** Sets the prices of a subsystem's private rows, and returns its term of the dual function. */
  double derive(int subsystem) {
    RowCharges charges = rows.convexBeside(RowCharges.linear(prices));
    List<Vehicle> legs = new ArrayList<>(1);
    solver.clear();
    for (int stay = subsystem; stay >= 0; stay = block.roster.next(stay)) {
      Vehicle leg = relaxed.listed(stay).asModulated();
      relaxed.price(stay, leg, charges, solver.add(leg));
      legs.add(leg);
    }
    double optimum = solver.bound();
    Use derived = new Use();
    for (int stay = subsystem, leg = 0; stay >= 0; stay = block.roster.next(stay), leg++) {
      relaxed.use(stay, legs.get(leg), oneKw, weights);
      support(solver.optimum(leg), legs.get(leg).first(), derived);
    }
    double value = dualTerm(subsystem, derived, 1);
    if (relaxed.listed(subsystem).modulates() && value >= optimum - 1e-9 * Math.abs(optimum)) {
      return value;
    }
    // Where the relaxation is not the whole problem, no prices at all may prove more.
    double unpriced = dualTerm(subsystem, derived, 0);
    return unpriced > value ? unpriced : dualTerm(subsystem, derived, 1);
  }

  /** Against the cost of those rows with no load, at a multiple of their prices. */
  private double dualTerm(int subsystem, Use derived, double factor) {
    double value = 0;
    for (int entry = 0; entry < derived.size(); entry++) {
      int row = derived.row(entry);
      int place = rows.placeOf(row);
      prices[row] = factor * derived.amount(entry);
      value -=
          rows.costs(row).conjugate(place, prices[row]) + rows.costs(row).kinks().cost(place, 0);
    }
    return value + whole.bound(subsystem, prices);
  }

  /**
   * Each private row begins at its slope that is nearest to 0. Then they move in turn, the meter
   * first, until the slot's price lies in the range that the optimum asks for.
   */
  private void support(Optimum optimum, int firstSlot, Use derived) {
    int slots = block.horizon.slots();
    double[] total = new double[optimum.kw().length];
    double[] chosen = new double[weights.size()];
    for (int entry = 0; entry < weights.size(); entry++) {
      int row = weights.row(entry);
      int slot = row % slots - firstSlot;
      chosen[entry] = row < rows.first ? prices[row] : nearestSlope(entry, optimum.kw()[slot], 0);
      total[slot] += weights.amount(entry) * chosen[entry];
    }
    for (int entry = weights.size() - 1; entry >= 0; entry--) {
      int row = weights.row(entry);
      if (row >= rows.first && rows.placeOf(row) >= 0) {
        int slot = row % slots - firstSlot;
        double lacking = optimum.nearestPrice(slot, total[slot]) - total[slot];
        double wanted = chosen[entry] + lacking / weights.amount(entry);
        double price = nearestSlope(entry, optimum.kw()[slot], wanted);
        total[slot] += weights.amount(entry) * (price - chosen[entry]);
        derived.add(row, price);
      }
    }
  }

  private double nearestSlope(int entry, double kw, double price) {
    int row = weights.row(entry);
    int place = rows.placeOf(row);
    if (place < 0) {
      return 0;
    }
    RowCosts costs = rows.costs(row);
    double low = weights.amount(entry) * kw - ROUNDING_KW;
    double high = low + 2 * ROUNDING_KW;
    double least =
        low <= costs.min()[place] ? Double.NEGATIVE_INFINITY : costs.kinks().slope(place, low);
    double most =
        high >= costs.max()[place] ? Double.POSITIVE_INFINITY : costs.kinks().slope(place, high);
    return Math.max(least, Math.min(price, most));
  }
}
