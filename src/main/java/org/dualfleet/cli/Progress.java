package org.dualfleet.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.dualfleet.api.Listener;
import org.dualfleet.api.Round;
import org.jspecify.annotations.Nullable;

/**
 * Shows stages, warnings and a table of rounds. The table has the first and the last round, and
 * between them a line a second, fewer as the solve gets long. Through {@link #beat} it is never
 * silent for long.
 */
final class Progress implements Listener, AutoCloseable {
  private static final String ROW = "%7s  %-10s %16s %16s %11s %14s %8s";
  private static final long LEAST_PAUSE_NANOS = 1_000_000_000L;
  private static final int PAUSE_AS_PART_OF_ELAPSED = 20;

  private static final long LONGEST_SILENCE_NANOS = 8_000_000_000L;

  private final PrintWriter err;
  private final LongSupplier nanoClock;
  private boolean started;
  private long firstRowNanos;
  private long lastRowNanos;
  private @Nullable Round heldBack;
  private String stage = "";
  private long stageNanos;
  private long printedNanos;

  Progress(PrintWriter err, LongSupplier nanoClock) {
    this.err = err;
    this.nanoClock = nanoClock;
  }

  @Override
  public synchronized void stage(String message) {
    showHeldBack();
    stage = message;
    stageNanos = nanoClock.getAsLong();
    print(message);
  }

  @Override
  public void warning(String message) {
    print("warning: " + message);
  }

  /** To be called every second or so, from any thread. */
  synchronized void beat() {
    long now = nanoClock.getAsLong();
    if (stage.isEmpty() || now - printedNanos < LONGEST_SILENCE_NANOS) {
      return;
    }
    if (heldBack == null) {
      print(Figures.format("%s, for %d s", stage, (now - stageNanos) / 1_000_000_000));
    }
    showHeldBack();
  }

  void error(String message) {
    print("error: " + message);
  }

  @Override
  public synchronized void round(Round round) {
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
  public synchronized void close() {
    stage = "";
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

  private synchronized void print(String line) {
    printedNanos = stage.isEmpty() ? printedNanos : nanoClock.getAsLong();
    err.println(line);
    err.flush();
  }
}
