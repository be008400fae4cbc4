package org.dualfleet.milp.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.core.primal.Endgame;
import org.dualfleet.core.primal.MasterContext;
import org.dualfleet.core.problem.Problem;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.model.Part;
import org.dualfleet.milp.solver.Census;

/**
 * Solves the dual exactly with a {@link Pool}, then searches ever wider {@link Neighbourhood}s of
 * the convexified optimum: those of the plans that lose least at its prices.
 */
final class PoolEndgame implements Endgame {
  /**
   * The pool holds so many subsystems, and more while the master takes no longer than a round of
   * answers.
   */
  private static final int FEWEST_MEMBERS = 2000;

  private static final double MICROSECONDS_A_MEMBER = 20;

  /** What the driver's memory is asked to hold. */
  private static final int MOST_VARIABLES = 200_000;

  /** A search has this many nodes, divided by its integer variables: more make each slower. */
  private static final long EFFORT = 900_000;

  private static final long MOST_NODES = 15_000;

  /** With more integer variables than this, only a first solution is searched for. */
  private static final int MOST_INTEGERS = 1500;

  /** The tabu search gets so many plans for each row, beside those of the optimum. */
  private static final int WALK_PLANS_A_ROW = 16;

  /** A search has stalled if it closes less than this share of the gap. */
  private static final double STALL = 0.02;

  /** Past the time limit, a first solution is still sought for so many seconds. */
  private static final double GRACE_SECONDS = 3;

  private final Problem problem;
  private final long subsystems;
  private final long capacity;
  private final boolean slow;
  private double unproved;

  PoolEndgame(Problem problem, Census census) {
    this.problem = problem;
    subsystems = census.subsystems();
    capacity =
        Math.min(
            FEWEST_MEMBERS + (long) (census.microseconds() / MICROSECONDS_A_MEMBER),
            MOST_VARIABLES * subsystems / Math.max(census.variables(), 1));
    slow = census.solved() > 0;
  }

  /** Column generation needs fewer inner solves, if it sees each subsystem by itself. */
  @Override
  public boolean needsAscent() {
    return !slow || subsystems > capacity;
  }

  /** See {@link Convexified#unproved}; of the last search for a solution. */
  double unproved() {
    return unproved;
  }

  @Override
  public void sharpen(MasterContext context) {
    convexify(context, problem.rowCosts(), context.prices());
  }

  private Convexified convexify(MasterContext context, RowCosts limits, double[] start) {
    int quota =
        subsystems <= capacity ? Integer.MAX_VALUE : (int) Math.max(capacity / context.blocks(), 1);
    Pool pool = new Pool(context, start, quota);
    double[] prices =
        needsAscent()
            ? start
            : Relaxation.prices(pool, limits, context.budget().secondsLeft() / 2).orElse(start);
    Convexified first = ColumnGeneration.solve(context, pool, limits, prices);
    // The prices have moved, and with them who is undecided.
    return first.pool().holdsAll() || context.closed() || context.provesInfeasible(first.value())
        ? first
        : ColumnGeneration.solve(
            context, new Pool(context, first.prices(), quota), limits, first.prices());
  }

  @Override
  public OptionalInt roundConvexified(
      MasterContext context, RowCosts contracted, double[] prices, boolean zeroing) {
    Convexified optimum = convexify(context, contracted, prices);
    if (context.provesInfeasible(optimum.value())) {
      return OptionalInt.empty();
    }
    List<double[]> plans = new ArrayList<>();
    for (int k = 0; k < optimum.support().size(); k++) {
      List<double[]> mixed = optimum.support().get(k);
      Pool.Member member = optimum.pool().members.get(k);
      double[] costs = member.part.variables().cost();
      plans.add(
          mixed.size() == 1
              ? mixed.get(0)
              : zeroing
                  ? new double[costs.length]
                  : Collections.min(
                      member.candidates,
                      Comparator.comparingDouble(plan -> Part.dot(costs, plan))));
    }
    optimum.pool().propose(context, "round", plans);
    return OptionalInt.of(
        (int) optimum.support().stream().filter(mixed -> mixed.size() > 1).count());
  }

  @Override
  public void finish(MasterContext context) {
    if (Double.isFinite(context.cost()) && !context.budget().allowsRound()) {
      return;
    }
    Convexified optimum = convexify(context, problem.rowCosts(), context.prices());
    if (context.provesInfeasible(optimum.value())) {
      throw infeasible(optimum);
    }
    unproved = optimum.unproved();
    List<Candidate> ranked = rank(optimum);
    int stalls = 0;
    int width = 0;
    double given = context.cost();
    if (worthSearching(context)) {
      walk(context, optimum, ranked);
    }
    while (stalls < 2 && worthSearching(context)) {
      double before = context.cost();
      // Plans from elsewhere differ from the optimum's in many places, and would blur the search.
      boolean fromCurrent = before < given;
      boolean empty =
          search(
              context, optimum, plans(optimum, ranked.subList(0, width), fromCurrent), fromCurrent);
      boolean stalled =
          width > 0
              && !empty
              && !(before - context.cost() >= STALL * (context.cost() - context.bound()));
      stalls = stalled ? stalls + 1 : 0;
      if (width == ranked.size()) {
        break;
      }
      width = Math.min(Math.max(2 * width, 2 * problem.rowCosts().size() + 20), ranked.size());
    }
    if (worthSearching(context)) {
      search(
          context,
          optimum,
          Collections.nCopies(optimum.support().size(), List.of()),
          Double.isFinite(context.cost()));
    }
  }

  private void walk(MasterContext context, Convexified optimum, List<Candidate> ranked) {
    int width = Math.min(WALK_PLANS_A_ROW * problem.rowCosts().size(), ranked.size());
    new TabuSearch(
            optimum.pool(),
            problem.rowCosts(),
            plans(optimum, ranked.subList(0, width), false),
            optimum.prices(),
            context.priceScales())
        .search(enough(context), () -> context.budget().secondsLeft() > 0)
        .ifPresent(found -> optimum.pool().propose(context, "tabu", found));
  }

  /** A cost that closes the gap, whichever of cost and bound it is measured against. */
  private static double enough(MasterContext context) {
    return context.bound() + 0.99 * context.tolerance();
  }

  private static boolean worthSearching(MasterContext context) {
    return Double.isFinite(context.cost())
        ? !context.closed() && context.budget().allowsRound()
        : secondsLeft(context) > 0;
  }

  private static double secondsLeft(MasterContext context) {
    return context.budget().secondsLeft() + (Double.isFinite(context.cost()) ? 0 : GRACE_SECONDS);
  }

  /** A member's plan, and what it loses against the member's best at the optimal prices. */
  private record Candidate(int member, double[] values, double loss) {}

  /** The plans outside the convexified optimum, by their loss. */
  private static List<Candidate> rank(Convexified optimum) {
    List<Candidate> ranked = new ArrayList<>();
    for (int k = 0; k < optimum.support().size(); k++) {
      Pool.Member member = optimum.pool().members.get(k);
      double[] weights = member.part.weights(optimum.prices());
      double least =
          member.candidates.stream()
              .mapToDouble(plan -> Part.dot(weights, plan))
              .min()
              .orElseThrow();
      for (double[] plan : member.candidates) {
        if (!optimum.support().get(k).contains(plan)) {
          ranked.add(new Candidate(k, plan, Part.dot(weights, plan) - least));
        }
      }
    }
    ranked.sort(Comparator.comparingDouble(Candidate::loss));
    return ranked;
  }

  private static List<List<double[]>> plans(
      Convexified optimum, List<Candidate> extra, boolean withCurrent) {
    List<List<double[]>> plans = new ArrayList<>();
    optimum.support().forEach(mixed -> plans.add(new ArrayList<>(mixed)));
    extra.forEach(candidate -> plans.get(candidate.member()).add(candidate.values()));
    for (int k = 0; withCurrent && k < plans.size(); k++) {
      double[] current = optimum.pool().members.get(k).current;
      if (plans.get(k).stream().noneMatch(plan -> Arrays.equals(plan, current))) {
        plans.get(k).add(current);
      }
    }
    return plans;
  }

  /** Returns whether the neighbourhood was proved to hold no solution. */
  private boolean search(
      MasterContext context, Convexified optimum, List<List<double[]>> plans, boolean fromCurrent) {
    Pool pool = optimum.pool();
    boolean open = plans.stream().allMatch(List::isEmpty);
    boolean solved = Double.isFinite(context.cost());
    try (Neighbourhood neighbourhood = new Neighbourhood(pool, problem.rowCosts(), plans)) {
      if (solved && neighbourhood.integers() > MOST_INTEGERS) {
        return false;
      }
      if (fromCurrent) {
        neighbourhood.startFromCurrent();
      }
      long nodes = Math.min(EFFORT / (neighbourhood.integers() + 1) + 1, MOST_NODES);
      neighbourhood
          .search(
              nodes,
              open && !solved,
              secondsLeft(context),
              enough(context),
              0.1 * context.tolerance())
          .filter(
              found ->
                  IntStream.range(0, found.size())
                      .allMatch(k -> pool.members.get(k).part.fault(found.get(k)).isEmpty()))
          .ifPresent(found -> pool.propose(context, "pool", found));
      if (open && pool.holdsWholeModel() && !solved && neighbourhood.infeasible()) {
        throw infeasible(optimum);
      }
      return neighbourhood.infeasible();
    }
  }

  private NoSolutionException infeasible(Convexified optimum) {
    Optional<String> dearest =
        IntStream.range(0, optimum.prices().length)
            .filter(row -> optimum.prices()[row] != 0)
            .boxed()
            .max(Comparator.comparingDouble(row -> Math.abs(optimum.prices()[row])))
            .map(row -> "; the highest price is that of " + problem.describe(row));
    return new NoSolutionException(
        true,
        "the coupling rows cannot all be kept at once"
            + dearest.orElse("")
            + ". Relax their limits");
  }
}
