package org.dualfleet.milp.master;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.milp.model.Variables;

/**
 * Walks through the members' plans one change at a time, always by the best that is not tabu.
 * Limits may be passed for a fine, which grows on a row while it is broken. So an excess is handed
 * on from row to row until it fits, which fills tight rows far sooner than branching does.
 */
final class TabuSearch {
  /** The walk ends after looking at so many uses of a row, or after so many steps for each plan. */
  private static final long EFFORT = 900_000_000;

  private static final int STEPS_A_PLAN = 900;
  private static final int SHORTEST_TABU = 3;
  private static final int LONGEST_TABU = 7;

  /** A step changes a fine by this factor. */
  private static final double FINE_STEP = 1.02;

  /** The change from a member's present plan to another. */
  private record Move(int plan, double cost, int[] rows, double[] amounts) {}

  private final Pool pool;
  private final RowCosts limits;
  private final List<List<double[]>> plans;

  /** The members that have a choice. */
  private final int[] free;

  private final int[] present;
  private final Move[][] moves;
  private final long[] tabuUntil;
  private final double[] load;

  /** An excess costs the row's price, so that it does not pay, and its fine. */
  private final double[] prices;

  private final double[] fines;
  private double cost;

  /**
   * @param plans for each member; the walk begins at the first
   */
  TabuSearch(
      Pool pool, RowCosts limits, List<List<double[]>> plans, double[] prices, double[] scales) {
    this.pool = pool;
    this.limits = limits;
    this.plans = plans;
    this.prices = prices;
    free = IntStream.range(0, plans.size()).filter(k -> plans.get(k).size() > 1).toArray();
    present = new int[plans.size()];
    moves = new Move[plans.size()][];
    tabuUntil = new long[plans.size()];
    load = new double[limits.size()];
    cost = pool.bookRest(load);
    for (int k = 0; k < plans.size(); k++) {
      cost += variables(k).book(0, plans.get(k).get(0), load);
    }
    Arrays.stream(free).forEach(this::listMoves);
    fines = new double[load.length];
    Arrays.setAll(fines, row -> prices[row] == 0 ? scales[row] : Math.abs(prices[row]));
  }

  private Variables variables(int member) {
    return pool.members.get(member).part.variables();
  }

  private void listMoves(int member) {
    List<double[]> own = plans.get(member);
    double[] from = own.get(present[member]);
    moves[member] = new Move[own.size() - 1];
    for (int k = 0; k < moves[member].length; k++) {
      int plan = k < present[member] ? k : k + 1;
      double[] change = new double[from.length];
      Arrays.setAll(change, j -> own.get(plan)[j] - from[j]);
      double[] use = new double[load.length];
      double dearer = variables(member).book(0, change, use);
      int[] rows = IntStream.range(0, use.length).filter(row -> use[row] != 0).toArray();
      moves[member][k] =
          new Move(plan, dearer, rows, Arrays.stream(rows).mapToDouble(row -> use[row]).toArray());
    }
  }

  /**
   * The cheapest plans on the walk that keep every limit.
   *
   * @param enough a total cost at which the walk may stop
   */
  Optional<List<double[]>> search(double enough, BooleanSupplier inTime) {
    List<Move> all = Arrays.stream(free).mapToObj(k -> moves[k]).flatMap(Arrays::stream).toList();
    long uses = all.stream().mapToLong(move -> move.rows().length + 1).sum() + load.length;
    long steps = Math.min((long) STEPS_A_PLAN * all.size(), EFFORT / Math.max(uses, 1));
    SplittableRandom random = new SplittableRandom(steps);
    int[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (long step = 0;
        step < steps && least > enough && (step % 256 != 0 || inTime.getAsBoolean());
        step++) {
      takeBestMove(step, step + Math.min(random.nextInt(SHORTEST_TABU, LONGEST_TABU), free.length));
      if (adjustFines() && cost < least) {
        least = cost;
        best = present.clone();
      }
    }
    return Optional.ofNullable(best)
        .map(
            picks ->
                IntStream.range(0, picks.length)
                    .mapToObj(k -> plans.get(k).get(picks[k]))
                    .toList());
  }

  private void takeBestMove(long step, long until) {
    double[] fined = new double[load.length];
    Arrays.setAll(fined, row -> fine(row, load[row]));
    int mover = -1;
    Move best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int member : free) {
      for (int k = 0; tabuUntil[member] <= step && k < moves[member].length; k++) {
        Move move = moves[member][k];
        double change = move.cost();
        for (int entry = 0; entry < move.rows().length; entry++) {
          int row = move.rows()[entry];
          change += fine(row, load[row] + move.amounts()[entry]) - fined[row];
        }
        if (change < least) {
          least = change;
          best = move;
          mover = member;
        }
      }
    }
    if (best != null) {
      cost += best.cost();
      for (int entry = 0; entry < best.rows().length; entry++) {
        load[best.rows()[entry]] += best.amounts()[entry];
      }
      present[mover] = best.plan();
      tabuUntil[mover] = until;
      listMoves(mover);
    }
  }

  private double fine(int row, double total) {
    double over = total - limits.max()[row];
    double under = limits.min()[row] - total;
    if (over > 0) {
      return over * (prices[row] > 0 ? prices[row] + fines[row] : fines[row]);
    }
    return under > 0 ? under * (prices[row] < 0 ? fines[row] - prices[row] : fines[row]) : 0;
  }

  /** Raises the fines of broken rows, or lowers all if there is none; returns whether so. */
  private boolean adjustFines() {
    boolean feasible = true;
    for (int row = 0; row < load.length; row++) {
      if (limits.excess(row, load[row]) > 0) {
        fines[row] = Math.min(fines[row] * FINE_STEP, 1e30);
        feasible = false;
      }
    }
    for (int row = 0; feasible && row < load.length; row++) {
      fines[row] = Math.max(fines[row] / FINE_STEP, 1e-30);
    }
    return feasible;
  }
}
