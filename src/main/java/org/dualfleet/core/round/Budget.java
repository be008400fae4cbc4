package org.dualfleet.core.round;

import java.util.function.IntSupplier;
import org.dualfleet.api.SolverOptions;

/** The rounds and the time that a solve, or a phase of it, may still use. */
public final class Budget {
  private final IntSupplier roundsUsed;
  private final int mostRounds;
  private final long deadline;

  Budget(SolverOptions options, IntSupplier roundsUsed) {
    this(
        roundsUsed,
        options.maxRounds().orElse(Integer.MAX_VALUE),
        options
            .timeLimit()
            .map(limit -> System.currentTimeMillis() + limit.toMillis())
            .orElse(Deadline.NEVER));
  }

  private Budget(IntSupplier roundsUsed, int mostRounds, long deadline) {
    this.roundsUsed = roundsUsed;
    this.mostRounds = mostRounds;
    this.deadline = deadline;
  }

  /** For a phase that has this share of the time left, and keeps some rounds for later ones. */
  public Budget part(double shareOfTime, int roundsKept) {
    long now = System.currentTimeMillis();
    return new Budget(
        roundsUsed,
        mostRounds - roundsKept,
        deadline == Deadline.NEVER ? deadline : now + (long) (shareOfTime * (deadline - now)));
  }

  /** The same rounds, with no time limit. */
  public Budget untimed() {
    return new Budget(roundsUsed, mostRounds, Deadline.NEVER);
  }

  public boolean allowsRound() {
    return roundsLeft() > 0 && secondsLeft() > 0;
  }

  public int roundsLeft() {
    return mostRounds - roundsUsed.getAsInt();
  }

  /** Infinite if there is no time limit. */
  public double secondsLeft() {
    return deadline == Deadline.NEVER
        ? Double.POSITIVE_INFINITY
        : (deadline - System.currentTimeMillis()) / 1e3;
  }

  /** See {@link Step#deadline}. */
  public long deadline() {
    return deadline;
  }
}
