package org.dualfleet.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Round;
import org.jspecify.annotations.Nullable;

/**
 * Shows stages, warnings and a table of rounds. The table has the first and the last round, and
 * between them a line a second, fewer as the solve gets long.
 */
final class Progress implements Listener, AutoCloseable {
  private static final String ROW = "%7s  %-10s %16s %16s %11s %14s %8s";
  private static final long LEAST_PAUSE_NANOS = 1_000_000_000L;
  private static final int PAUSE_AS_PART_OF_ELAPSED = 20;

  private final PrintWriter err;
  private final LongSupplier nanoClock;
  private boolean started;
  private long firstRowNanos;
  private long lastRowNanos;
  private @Nullable Round heldBack;

  Progress(PrintWriter err, LongSupplier nanoClock) {
    this.err = err;
    this.nanoClock = nanoClock;
  }

  @Override
  public void stage(String message) {
    showHeldBack();
    print(message);
  }

  @Override
  public void warning(String message) {
    print("warning: " + message);
  }

  void error(String message) {
    print("error: " + message);
  }

  @Override
  public void round(Round round) {
    long now = nanoClock.getAsLong();
    heldBack = round;
    if (!started) {
      started = true;
      firstRowNanos = now;
      print(Figures.format(ROW, "round", "phase", "bound", "best", "gap", "violation", "seconds"));
    } else if (now - lastRowNanos
        < Math.max(LEAST_PAUSE_NANOS, (now - firstRowNanos) / PAUSE_AS_PART_OF_ELAPSED)) {
      return;
    }
    lastRowNanos = now;
    showHeldBack();
  }

  /** Ends the table. */
  @Override
  public void close() {
    showHeldBack();
  }

  private void showHeldBack() {
    Round round = heldBack;
    if (round == null) {
      return;
    }
    heldBack = null;
    // The absolute value also serves a maximisation, whose bound lies above its best.
    double gap = Math.abs((round.bestCost() - round.lowerBound()) / round.bestCost());
    print(
        Figures.format(
            ROW,
            round.round(),
            round.phase(),
            Figures.amount(round.lowerBound()),
            Figures.amount(round.bestCost()),
            Figures.percent(gap),
            Figures.amount(round.violation()),
            Figures.format("%.1f", round.seconds())));
  }

  private void print(String line) {
    err.println(line);
    err.flush();
  }
}
