package org.dualfleet.core.round;

import java.util.function.IntSupplier;
import org.dualfleet.api.SolverOptions;

/** The rounds and the time that a solve, or a phase of it, may still use. */
public record Budget(IntSupplier roundsUsed, int mostRounds, Deadline deadline) {
  static Budget of(SolverOptions options, IntSupplier roundsUsed) {
    return new Budget(
        roundsUsed,
        options.maxRounds().orElse(Integer.MAX_VALUE),
        options
            .timeLimit()
            .map(limit -> Deadline.after(limit.toMillis() / 1e3))
            .orElse(Deadline.NEVER));
  }

  /** For a phase that has this share of the time left, and keeps some rounds for later ones. */
  public Budget part(double shareOfTime, int roundsKept) {
    return new Budget(
        roundsUsed, mostRounds - roundsKept, Deadline.after(shareOfTime * secondsLeft()));
  }

  /** The same rounds, with no time limit. */
  public Budget untimed() {
    return new Budget(roundsUsed, mostRounds, Deadline.NEVER);
  }

  /** Whether time may run out before the rounds do. */
  public boolean isTight() {
    return Double.isFinite(secondsLeft()) && roundsLeft() > 1;
  }

  public boolean allowsRound() {
    return roundsLeft() > 0 && secondsLeft() > 0;
  }

  public int roundsLeft() {
    return mostRounds - roundsUsed.getAsInt();
  }

  /** Infinite if there is no time limit. */
  public double secondsLeft() {
    return deadline.secondsLeft();
  }
}
