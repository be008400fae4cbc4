package org.dualfleet.core.round;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Block;
import org.dualfleet.core.problem.Planner;
import org.dualfleet.core.problem.Plans;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.TrueCosts;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.problem.Walls;
import org.jspecify.annotations.Nullable;

/** One block at work on one step: its planner, its rows, and the load that links the two. */
public final class BlockContext<P extends Plans<P>> {
  public final int index;
  public final Block<P> block;
  public final Planner planner;

  /** Of the booked plans, on each local row that can bind. */
  public final double[] load;

  /** For each component, as it last measured them. */
  public final List<Residuals> residuals;

  private final BlockState<P> before;
  private final P plans;
  private final Cutoff cutoff;
  private final Use use = new Use();
  private BlockState.@Nullable Totals totals;
  private @Nullable P incumbent;
  private BlockRows rows;
  private RowCosts allotment;
  private Multipliers multipliers;
  private double[] evaluated;
  private double[] certified;
  private double sharedPriceChange;
  private boolean ownsSharedRow;
  private double dualTerm = Double.NaN;
  private int tidied;

  BlockContext(int index, Block<P> block, BlockState<P> state, Cutoff cutoff) {
    this.index = index;
    this.block = block;
    this.before = state;
    this.cutoff = cutoff;
    rows = state.rows();
    allotment = rows.aim();
    plans = state.plans().copy();
    planner = block.planner(plans, rows.dropped());
    totals = state.totals();
    load = state.totals().load().clone();
    incumbent = state.incumbent();
    multipliers = state.multipliers().copy();
    residuals = new ArrayList<>(state.residuals());
    evaluated = state.evaluated();
    certified = state.certified();
  }

  /** The state that the step has led to. */
  public BlockState<P> state() {
    return new BlockState<>(
        rows, plans, totals(), incumbent, multipliers, residuals, evaluated, certified);
  }

  public BlockRows rows() {
    return rows;
  }

  /** What the rows cost this block in this round; see {@link SharedRows}. */
  public RowCosts allotment() {
    return allotment;
  }

  /** The allotment's limits alone, to be added to charges that stand for the rows' costs. */
  public RowCharges walls() {
    return new Walls(load, allotment);
  }

  /** Of the allotment. The reward for mending a row outweighs whatever a unit of it is worth. */
  public RowCharges trueCosts() {
    double[] reward = new double[load.length];
    Arrays.setAll(
        reward, row -> 2 * (Math.abs(multipliers.mean()[row]) + rows.statistics().scale()[row]));
    return new TrueCosts(load, allotment, reward);
  }

  /** Of all local rows. The block moves those of its components' own. */
  public Multipliers multipliers() {
    return multipliers;
  }

  /** The most that the driver has just changed a price by, as a share of its magnitude. */
  public double sharedPriceChange() {
    return sharedPriceChange;
  }

  /** Whether the block is given the room of a shared row in this round. */
  public boolean ownsSharedRow() {
    return ownsSharedRow;
  }

  /** Tasks ask between any two inner solves, and stop if so. */
  public boolean outOfTime() {
    return cutoff.reached();
  }

  /** Takes a subsystem's load out, has it answer the charges, and puts its new load in. */
  public void replan(int subsystem, RowCharges charges) {
    book(subsystem, -1, use);
    planner.respond(subsystem, charges);
    book(subsystem, 1, use);
  }

  /** Like {@link #replan}; see {@link Planner#respondRelaxed}. */
  public void replanRelaxed(int subsystem, RowCharges charges) {
    book(subsystem, -1, use);
    planner.respondRelaxed(subsystem, charges);
    book(subsystem, 1, use);
  }

  /** What a component's plans cost when the step began, without penalties. */
  public double billOf(Component component) {
    return before.totals().bills()[component.index()];
  }

  /** Whether a component's plans keep their own rules and its own rows' limits. */
  public boolean isFeasible(Component component) {
    return keeps(component.ownRows())
        && IntStream.range(component.first(), component.end()).allMatch(planner::valid);
  }

  /** Whether the load of some rows is within the allotment. */
  public boolean keeps(int[] some) {
    return Arrays.stream(some).allMatch(row -> allotment.excess(row, load[row]) == 0);
  }

  /** Adds a subsystem's use to the load, or with -1 takes it out, and lists it. */
  public void book(int subsystem, double sign, Use into) {
    planner.use(subsystem, into);
    into.addTo(load, sign);
    totals = null;
  }

  /** Plans put aside, one subsystem at a time. */
  public final class Savepoint {
    private final P saved = plans.copy();

    public void save(int subsystem) {
      saved.copyFrom(plans, subsystem);
    }

    /** The caller books the change. */
    public void restore(int subsystem) {
      plans.copyFrom(saved, subsystem);
    }
  }

  /** Holds all current plans. */
  public Savepoint savepoint() {
    return new Savepoint();
  }

  public boolean hasIncumbent() {
    return incumbent != null;
  }

  /** Gives a component the plans that it has in the incumbent, if there is one. */
  public void returnToIncumbent(Component component) {
    for (int i = component.first(); incumbent != null && i < component.end(); i++) {
      book(i, -1, use);
      plans.copyFrom(incumbent, i);
      book(i, 1, use);
    }
  }

  /** Reports the sum of the inner problems' values at some prices. */
  public void evaluated(double[] prices, double innerValues) {
    evaluated = prices.clone();
    dualTerm = innerValues + rows.fixed().constant;
    for (int row : rows.own()) {
      dualTerm -= rows.aim().conjugate(row, prices[row]);
    }
  }

  /** Reports that so many plans were changed for ones that are preferred at the same cost. */
  public void tidied(int count) {
    tidied += count;
  }

  /** Says that plans have changed without being booked. */
  public void recount() {
    totals = null;
    totals();
  }

  void reset(BlockRows rows, Multipliers multipliers) {
    this.rows = rows;
    this.multipliers = multipliers;
  }

  /** Acts on what the driver has made of the round before. */
  void accept(Verdict verdict) {
    incumbent = verdict.bestPlans() ? before.plans() : incumbent;
    certified = verdict.bestPrices() ? evaluated : certified;
  }

  /** The prices that prove the bound. */
  public double[] certified() {
    return certified;
  }

  void obey(SharedRows terms) {
    for (int row : rows.shared()) {
      int k = rows.place()[row];
      double price = terms.price()[k];
      double change = Math.abs(price - multipliers.price()[row]) / rows.whole().magnitude(k, price);
      sharedPriceChange = Math.max(sharedPriceChange, change);
      multipliers.price()[row] = price;
      multipliers.mean()[row] = price;
      multipliers.relativePenalty()[row] = terms.relativePenalty()[k];
      ownsSharedRow |=
          terms.split() == SharedRows.Split.ROOM_TO_OWNER && terms.rowOwner()[k] == index;
    }
    allotment = rows.allotment(terms, index, load);
  }

  /** The block's part of the round's result. Rows are counted if they are its own. */
  RoundResult result() {
    BlockState.Totals sums = totals();
    int[] own = rows.own();
    int[] known = block.rows();
    return new RoundResult(
        sums.cost() + rows.costs().cost(own, load) + rows.fixed().constant,
        sums.penalty() + rows.costs().penalty(own, load) + rows.fixed().penalty,
        Violation.of(
            own, load, rows.costs(), row -> row < known.length ? known[row] : block.describe(row)),
        sums.valid(),
        dualTerm,
        residuals.stream().reduce(Residuals.NONE, Residuals::plus),
        tidied);
  }

  /** Adds changed plans up afresh, which drops the rounding that {@link #book} has piled up. */
  private BlockState.Totals totals() {
    if (totals == null) {
      Arrays.fill(load, 0);
      double[] bills = new double[rows.components().size()];
      double cost = 0;
      double penalty = 0;
      boolean valid = true;
      for (Component component : rows.components()) {
        double billed = cost - penalty;
        for (int i = component.first(); i < component.end(); i++) {
          book(i, 1, use);
          cost += planner.cost(i);
          penalty += planner.penalty(i);
          valid &= planner.valid(i);
        }
        bills[component.index()] = cost - penalty - billed;
      }
      totals = new BlockState.Totals(cost, penalty, valid, bills, load.clone());
    }
    return totals;
  }
}
