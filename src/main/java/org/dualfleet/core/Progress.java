package org.dualfleet.core;

import java.util.ArrayList;
import java.util.List;
import org.dualfleet.api.Round;
import org.dualfleet.api.SolverOptions;
import org.jspecify.annotations.Nullable;

/** A solve's history, its best bound, and its budget of rounds and time. */
final class Progress {
  private final SolverOptions options;
  private final long began = System.nanoTime();
  private final List<Round> rounds = new ArrayList<>();
  private Certificate best = new Certificate(Double.NEGATIVE_INFINITY, new double[0]);
  private double bestCost = Double.NaN;
  private int reserved;
  private @Nullable Termination cutShort;

  Progress(SolverOptions options) {
    this.options = options;
  }

  /** Notes a round under the true limits, whose dual value is therefore a bound. */
  void record(String phase, Standing standing) {
    Standing.Dual dual = standing.dual();
    if (dual != null && dual.value() > best.bound()) {
      best = new Certificate(dual.value(), dual.prices());
    }
    record(phase, dual == null ? Double.NaN : dual.value(), standing.breach().excess());
  }

  /** Notes a round whose plans, if they keep every limit, may become the result. */
  void recordCandidate(String phase, Standing standing) {
    if (standing.feasible() && !(bestCost <= standing.cost())) {
      bestCost = standing.cost();
    }
    record(phase, standing);
  }

  void record(String phase, double dualValue, double violation) {
    double bound = Double.isFinite(best.bound()) ? best.bound() : Double.NaN;
    Round round =
        new Round(rounds.size() + 1, phase, dualValue, bound, bestCost, violation, seconds());
    rounds.add(round);
    options.listener().round(round);
  }

  /** Whether the limits allow a further round, and {@code reserve} more after it. */
  boolean allows(int reserve) {
    if (roundsLeft() <= reserve) {
      cutShort = Termination.MAX_ROUNDS;
    } else if (secondsLeft() <= 0) {
      cutShort = Termination.TIME_LIMIT;
    } else {
      return true;
    }
    return false;
  }

  double secondsLeft() {
    return options
        .timeLimit()
        .map(limit -> limit.toMillis() / 1e3 - seconds())
        .orElse(Double.POSITIVE_INFINITY);
  }

  int roundsLeft() {
    return options.maxRounds().orElse(Integer.MAX_VALUE) - rounds.size() - reserved;
  }

  /** Holds back rounds for the caller, until called again. */
  void reserve(int rounds) {
    reserved = rounds;
  }

  /** The money by which a solution of this cost may lie above the bound. */
  double tolerance(double cost) {
    return options.gap() * Math.abs(cost);
  }

  boolean closesGap(double cost) {
    return cost - best.bound() <= tolerance(cost);
  }

  /** Whether these plans can be the result, with no more to ask of them. */
  boolean closes(Standing standing) {
    return standing.feasible() && closesGap(standing.cost());
  }

  double bound() {
    return best.bound();
  }

  double[] prices() {
    return best.prices();
  }

  int rounds() {
    return rounds.size();
  }

  Solution conclude(Standing standing) {
    Termination termination =
        closesGap(standing.cost())
            ? Termination.GAP
            : cutShort == null ? Termination.STALLED : cutShort;
    // Rounding can leave a tight bound a hair above the cost; a lower one is proved as well.
    Certificate certificate =
        new Certificate(Math.min(best.bound(), standing.cost()), best.prices());
    return new Solution(
        standing.cost(),
        standing.penalty(),
        certificate,
        termination,
        List.copyOf(rounds),
        seconds());
  }

  private double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }
}
