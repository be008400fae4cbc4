package org.dualfleet.core.round;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.round.SharedRows.Split;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of a round: it sends the shared rows, adds up the blocks' reports in block
 * order, and tells the blocks which plans and prices were the best. It never sees a subsystem or a
 * block's {@link OwnRows}, and in a round no row that is not shared.
 */
public final class Coordinator {
  /** Tells each block its rows' costs, and which of them are shared. */
  private record Open(RowCosts costs, int[] place, RowStatistics whole) implements Step<Boolean> {
    @Override
    public Boolean apply(BlockContext<?> context) {
      int[] rows = context.block.rows();
      int[] places = Arrays.stream(rows).map(row -> place[row]).toArray();
      context.reset(
          context.rows().within(costs.select(rows), places, whole),
          Multipliers.from(new double[context.load.length], Tuning.FIRST_PENALTY));
      return true;
    }
  }

  private record Aim(RowCosts aim, double[] prices, double relativePenalty)
      implements Step<Boolean> {
    @Override
    public Boolean apply(BlockContext<?> context) {
      int[] rows = context.block.rows();
      double[] own = context.block.ownRows().earlierPrices();
      Arrays.setAll(own, row -> context.rows().dropped().get(rows.length + row) ? 0 : own[row]);
      RowCosts ownCosts = context.rows().fixed().costs;
      context.reset(
          context.rows().aimingAt(aim.select(rows).followedBy(ownCosts)),
          Multipliers.from(
              ArrayUtils.addAll(RowCosts.pick(prices, rows), ownCosts.admissible(own)),
              relativePenalty));
      return true;
    }
  }

  public final Problem problem;
  public final Progress progress;
  public final ProblemStructure structure;

  /** Of the shared rows, by their place. */
  public final RowStatistics statistics;

  private final Engine engine;
  private final int[] places;

  /** The problem's own, of the shared rows. */
  private final RowCosts sharedCosts;

  private RowCosts aim;

  /** Of the shared peaks. The blocks keep below them, or pay for what they add. */
  private PeakLevels levels;

  private boolean aimsTrue = true;
  private Multipliers multipliers;
  private double[] load;
  private Verdict verdict = Verdict.NOTHING_NEW;
  private boolean holdsIncumbent;
  private int[] penalised = new int[0];
  private int ownerTurn;

  /** Those that prove the bound; null while the blocks alone know them. */
  private double @Nullable [] certified;

  /**
   * Measures the problem, and sets the blocks to work toward its limits from prices of 0.
   *
   * @throws NoSolutionException if no load can keep some row's limits
   */
  public Coordinator(Engine engine, Problem problem, SolverOptions options) {
    this.engine = engine;
    this.problem = problem;
    progress = new Progress(options, problem::roundUp);
    structure = new ProblemStructure(engine, problem);
    places = IntStream.range(0, structure.sharedRows.length).toArray();
    statistics = structure.statistics.select(structure.sharedRows);
    sharedCosts = costs().select(structure.sharedRows);
    aim = sharedCosts;
    levels = new PeakLevels(aim);
    load = new double[places.length];
    multipliers = Multipliers.from(load, Tuning.FIRST_SHARED_PENALTY);
    certified = new double[problem.rowCosts().size()];
    progress.offerBound(structure.floor);
    run(new Open(costs(), structure.place, statistics));
  }

  /** The problem's own, as the blocks know them. */
  public RowCosts costs() {
    return structure.fixed.costs;
  }

  /**
   * From now on the blocks work toward these costs, from these prices and their own earlier ones.
   * Only the problem's own costs give a bound.
   */
  public void aimAt(RowCosts costs, double[] prices, double relativePenalty) {
    double[] kept = new double[prices.length];
    Arrays.setAll(kept, row -> structure.place[row] == ProblemStructure.DROPPED ? 0 : prices[row]);
    double[] start = costs.admissible(kept);
    aim = costs.select(structure.sharedRows);
    levels = new PeakLevels(aim);
    aimsTrue = costs.equals(costs());
    multipliers = Multipliers.from(RowCosts.pick(start, structure.sharedRows), relativePenalty);
    run(new Aim(costs, start, relativePenalty));
  }

  /** The costs of the shared rows that the blocks work toward. */
  public RowCosts aim() {
    return aim;
  }

  /** Of the shared peaks. Whoever moves the prices moves them too. */
  public PeakLevels levels() {
    return levels;
  }

  /** Of the shared rows. Whoever runs a round may move them afterwards. */
  public Multipliers multipliers() {
    return multipliers;
  }

  /** Of the shared rows, after the last round. Not to be changed. */
  public double[] load() {
    return load;
  }

  /** The places of the shared rows: 0, 1 and so on. */
  public int[] places() {
    return places;
  }

  /** A step of the caller's own. It may not change the load. */
  public <R> List<R> run(Step<R> step) {
    List<R> reports = engine.run(new Verdict.Before<>(verdict, step));
    verdict = Verdict.NOTHING_NEW;
    return reports;
  }

  /** A step whose effect the blocks forget. */
  public <R> List<R> ask(Step<R> step) {
    return engine.ask(new Verdict.Before<>(verdict, step));
  }

  /** Has each block perform the tasks, until the budget's time is up. */
  public RoundResult perform(Split split, Budget budget, Task... tasks) {
    List<RoundStep.Report> reports =
        run(new RoundStep(sharedRows(split), List.of(tasks), budget.deadline()));
    holdsIncumbent = false;
    load = new double[places.length];
    for (int block = 0; block < reports.size(); block++) {
      for (int k = 0; k < structure.sharedPlaces[block].length; k++) {
        load[structure.sharedPlaces[block][k]] += reports.get(block).sharedLoad()[k];
      }
    }
    penalised =
        IntStream.range(0, reports.size())
            .filter(block -> reports.get(block).result().penalty() > 0)
            .toArray();
    RoundResult result =
        reports.stream()
            .map(RoundStep.Report::result)
            .reduce(sharedResult(), RoundResult::plus)
            .namedBy(problem);
    if (aimsTrue && progress.offerBound(result.dualValue())) {
      verdict = new Verdict(false, true);
      certified = null;
    }
    return result;
  }

  private RoundResult sharedResult() {
    return new RoundResult(
        sharedCosts.cost(places, load) + structure.fixed.constant,
        sharedCosts.penalty(places, load) + structure.fixed.penalty,
        Violation.of(places, load, sharedCosts, k -> structure.sharedRows[k]),
        true,
        aim.dualValue(multipliers.price(), structure.fixed.constant),
        Residuals.NONE,
        0);
  }

  /** Makes the plans of the last round the incumbent, if they keep every limit and cost no more. */
  public boolean offer(RoundResult last) {
    holdsIncumbent = progress.offerPlans(last);
    verdict = new Verdict(verdict.bestPlans() || holdsIncumbent, verdict.bestPrices());
    return holdsIncumbent;
  }

  /** Takes a value of the dual function that was found outside a round. */
  public void offerBound(double dualValue, double[] prices) {
    if (progress.offerBound(dualValue)) {
      certified = prices;
    }
  }

  /** {@link #perform}, as a round of the history. */
  public RoundResult round(String phase, Split split, Budget budget, Task... tasks) {
    return record(phase, perform(split, budget, tasks));
  }

  /** A {@link #round} whose plans are {@link #offer}ed. */
  public RoundResult candidateRound(String phase, Split split, Budget budget, Task... tasks) {
    RoundResult result = perform(split, budget, tasks);
    offer(result);
    if (result.feasible()) {
      levels.follow(places, load);
    }
    return record(phase, result);
  }

  private RoundResult record(String phase, RoundResult result) {
    progress.record(phase, result.dualValue(), result.violation().excess());
    return result;
  }

  /** Whether a dual value lies above the dearest solution there could be, so that there is none. */
  public boolean provesInfeasible(double dualValue) {
    return dualValue > structure.ceiling + 1e-9 * Math.abs(structure.ceiling);
  }

  /** Gives the blocks the incumbent's plans, if there is one. */
  public void returnToIncumbent() {
    if (progress.hasIncumbent() && !holdsIncumbent) {
      perform(
          Split.ROOM_BY_SHARE,
          progress.budget(),
          context -> context.rows().components().forEach(context::returnToIncumbent));
      holdsIncumbent = true;
    }
  }

  /** Leaves the incumbent, which must exist, in the engine. */
  public Solution conclude() {
    returnToIncumbent();
    List<Certified> ofBlocks = run(Certified::of);
    double[] prices = structure.fixed.restore(certifiedPrices(() -> ofBlocks));
    return progress.conclude(
        prices,
        problem.rowCosts().rounding(prices)
            + ofBlocks.stream().mapToDouble(Certified::rounding).sum());
  }

  /** A block's prices for the driver's rows, and the {@link RowCosts#rounding} of all its rows. */
  private record Certified(double[] prices, double rounding) implements Serializable {
    static Certified of(BlockContext<?> context) {
      double[] prices = context.certified();
      return new Certified(
          Arrays.copyOf(prices, context.block.rows().length),
          context.rows().costs().rounding(prices));
    }
  }

  /** Of the driver's rows: those that prove the bound. */
  public double[] certifiedPrices() {
    return certifiedPrices(() -> ask(Certified::of));
  }

  private double[] certifiedPrices(Supplier<List<Certified>> ofBlocks) {
    if (certified == null) {
      certified = gather(ofBlocks.get().stream().map(Certified::prices).toList());
    }
    return certified;
  }

  /** Of the driver's rows, as they stand. */
  public double[] prices() {
    double[] prices = gather(ask(context -> context.multipliers().price()));
    Arrays.stream(places).forEach(k -> prices[structure.sharedRows[k]] = multipliers.price()[k]);
    return prices;
  }

  private double[] gather(List<double[]> ofBlocks) {
    double[] values = new double[structure.place.length];
    for (int block = 0; block < ofBlocks.size(); block++) {
      for (int k = 0; k < structure.rows[block].length; k++) {
        values[structure.rows[block][k]] = ofBlocks.get(block)[k];
      }
    }
    return values;
  }

  public SharedRows sharedRows(Split split) {
    return new SharedRows(
        load,
        multipliers.price().clone(),
        multipliers.relativePenalty().clone(),
        levels.byRow(),
        split,
        split == Split.ROOM_TO_OWNER ? rowOwners() : new int[0]);
  }

  /** Gives other blocks the shared rows' room from now on. */
  public void changeRowOwners() {
    ownerTurn++;
  }

  /**
   * Each shared row goes to one of its major blocks, in turn. Those that pay a penalty go first.
   */
  private int[] rowOwners() {
    int[] owners = new int[places.length];
    for (int[] blocks : List.of(IntStream.range(0, structure.blocks()).toArray(), penalised)) {
      for (int turn = 0; turn < blocks.length; turn++) {
        int block = blocks[(turn + ownerTurn) % blocks.length];
        Arrays.stream(structure.majorPlaces[block]).forEach(place -> owners[place] = block);
      }
    }
    return owners;
  }
}
