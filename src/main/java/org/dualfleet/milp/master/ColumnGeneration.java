package org.dualfleet.milp.master;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.dualfleet.core.primal.MasterContext;
import org.dualfleet.core.problem.RowCosts;

/** Solves the convexified problem: the {@link Master} names prices, and the subsystems answer. */
final class ColumnGeneration {
  private static final int MOST_ROUNDS = 400;

  /** It gives up after so many rounds with no better value, and one more for each row. */
  private static final int PATIENCE = 10;

  /** The dual is solved once it is known to this share of the gap that was asked for. */
  private static final double PRECISION = 0.05;

  /** A price's first box, as a share of its size or its scale. */
  private static final double FIRST_RADIUS = 0.05;

  /** The box shrinks so where its prices lost more than the master had promised to gain. */
  private static final double NARROWING = 0.7;

  /** The last solve is for the mix alone, in a box so much wider that it passes no row. */
  private static final double LAST_WIDENING = 100;

  /** The share of the time left that is kept for turning the optimum into a solution. */
  private static final double TIME_KEPT = 0.4;

  private final MasterContext context;
  private final Pool pool;
  private final RowCosts limits;
  private final Master master;
  private final double[] radius;
  private final double secondsKept;
  private double[] centre;
  private double best = Double.NEGATIVE_INFINITY;
  private double unproved;
  private int idleRounds;

  private ColumnGeneration(
      MasterContext context, Pool pool, RowCosts limits, Master master, double[] start) {
    this.context = context;
    this.pool = pool;
    this.limits = limits;
    this.master = master;
    centre = start;
    radius = new double[start.length];
    Arrays.setAll(radius, this::firstRadius);
    secondsKept = context.budget().secondsLeft() * TIME_KEPT;
  }

  private double firstRadius(int row) {
    return FIRST_RADIUS * Math.max(Math.abs(centre[row]), context.priceScales()[row]);
  }

  static Convexified solve(MasterContext context, Pool pool, RowCosts limits, double[] start) {
    try (Master master = new Master(pool, limits)) {
      return new ColumnGeneration(context, pool, limits, master, start).run();
    }
  }

  private Convexified run() {
    Optional<Master.Optimum> trial =
        Optional.of(new Master.Optimum(Double.POSITIVE_INFINITY, centre, new BitSet()));
    for (int round = 0; round < MOST_ROUNDS && trial.isPresent() && mayGoOn(); round++) {
      trial = settles(trial.get()) ? Optional.empty() : solveMaster();
    }
    master.holdRest();
    Arrays.setAll(radius, row -> LAST_WIDENING * Math.max(radius[row], firstRadius(row)));
    return new Convexified(
        pool,
        best,
        centre,
        unproved,
        solveMaster().isPresent()
            ? master.support()
            : pool.members.stream().map(member -> List.of(member.current)).toList());
  }

  private Optional<Master.Optimum> solveMaster() {
    return master.solve(centre, radius, Math.max(context.budget().secondsLeft(), 0) + 1);
  }

  private boolean mayGoOn() {
    return best == Double.NEGATIVE_INFINITY
        || (idleRounds < PATIENCE + centre.length
            && !context.closed()
            && !context.provesInfeasible(best)
            && context.budget().roundsLeft() > 1
            && context.budget().secondsLeft() >= secondsKept);
  }

  /** Has the subsystems answer the master's prices; returns whether that proves it optimal. */
  private boolean settles(Master.Optimum trial) {
    List<Pool.Answers> answers = pool.price(context, trial.prices());
    double inner = answers.stream().mapToDouble(Pool.Answers::bound).sum();
    context.priced("master", trial.prices(), inner);
    double value = limits.dualValue(trial.prices(), inner);
    double precision = PRECISION * context.tolerance() + 1e-9 * Math.abs(value);
    boolean news = master.add(answers) || !pool.holdsAll();
    idleRounds = value > best + precision || !news ? 0 : idleRounds + 1;
    if (value > best || !news) {
      trial.boxed().stream().forEach(row -> radius[row] *= 2);
    } else if (best - value > trial.value() - best) {
      Arrays.setAll(radius, row -> NARROWING * radius[row]);
    }

    if (value > best) {
      best = value;
      centre = trial.prices();
      unproved = answers.stream().mapToDouble(Pool.Answers::unproved).sum();
    }
    // Inner solves that stop early leave a distance which no further round would close.
    return Double.isFinite(trial.value())
        && trial.boxed().isEmpty()
        && (!news || trial.value() - best <= precision);
  }
}
