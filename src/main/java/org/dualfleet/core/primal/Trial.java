package org.dualfleet.core.primal;

import java.util.stream.Stream;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.Tuning;
import org.dualfleet.core.problem.Use;
import org.dualfleet.core.round.BlockContext;

/**
 * A tentative change to a few plans, which stays only if it keeps the allotment and loses nothing.
 */
final class Trial {
  /** How a trial ended. */
  enum Outcome {
    UNDONE,
    /** The plans are clearly cheaper than before. */
    CHEAPER,
    /** They are a little cheaper, or as good. */
    KEPT,
    /** They cost the same, and are liked better. */
    TIDIER
  }

  /** The most subsystems in a trial. */
  static final int SIZE = 8;

  private final BlockContext<?> context;
  private final BlockContext<?>.Savepoint savepoint;
  private final PeakWatch peaks;
  private final int[] members = new int[SIZE];

  /** The uses taken out, then those put back. */
  private final Use[] booked = Stream.generate(Use::new).limit(2 * SIZE).toArray(Use[]::new);

  private int taken;
  private int bookings;
  private double gained;
  private double saving;
  private double relief;
  private double size;

  Trial(BlockContext<?> context) {
    this.context = context;
    this.savepoint = context.savepoint();
    this.peaks = new PeakWatch(context);
  }

  /** Charges, with the price of each peak for what would raise it. */
  RowCharges withPeaks(RowCharges charges) {
    return peaks.addedTo(charges);
  }

  /** Takes a subsystem's load out, unless it is out already; returns whether it did. */
  boolean takeOut(int subsystem) {
    for (int k = 0; k < taken; k++) {
      if (members[k] == subsystem) {
        return false;
      }
    }
    members[taken++] = subsystem;
    savepoint.save(subsystem);
    book(subsystem, -1);
    return true;
  }

  /** Each that was taken out is put back, after the last has been taken out. */
  void putBack(int subsystem, RowCharges charges) {
    context.planner.respond(subsystem, charges);
    book(subsystem, 1);
  }

  /** Likewise, with the plan that it has now. */
  void putBack(int subsystem) {
    book(subsystem, 1);
  }

  /** In the order in which they were taken out. */
  void putAllBack(RowCharges charges) {
    for (int k = 0; k < taken; k++) {
      putBack(members[k], charges);
    }
  }

  private void book(int subsystem, double sign) {
    Use use = booked[bookings++];
    context.book(subsystem, sign, use);
    peaks.notice(use);
    double cost = context.planner.cost(subsystem);
    double reluctance = context.planner.reluctance(subsystem);
    saving -= sign * cost + use.costOfAdding(context.allotment(), context.load, sign);
    relief -= sign * reluctance;
    size += Math.abs(cost) + reluctance;
  }

  Outcome conclude() {
    saving -= peaks.rise();
    double rounding = 1e-14 * size;
    double gain = saving + relief;
    Outcome outcome = gain < -rounding || breaksLimit() ? Outcome.UNDONE : kindOfGain(rounding);
    for (int k = 0; outcome == Outcome.UNDONE && k < taken; k++) {
      savepoint.restore(members[k]);
      booked[k].addTo(context.load, 1);
      booked[taken + k].addTo(context.load, -1);
    }
    gained += outcome == Outcome.UNDONE ? 0 : Math.max(saving, 0);
    peaks.catchUp();
    taken = 0;
    bookings = 0;
    saving = 0;
    relief = 0;
    size = 0;
    return outcome;
  }

  /** What all trials so far have saved. */
  double gained() {
    return gained;
  }

  private Outcome kindOfGain(double rounding) {
    if (saving > Tuning.CLEAR_SAVING * size) {
      return Outcome.CHEAPER;
    }
    boolean tidier = saving + relief > rounding && Math.abs(saving) <= 100 * rounding;
    return tidier ? Outcome.TIDIER : Outcome.KEPT;
  }

  private boolean breaksLimit() {
    for (int k = 0; k < bookings; k++) {
      if (booked[k].breaks(context.allotment(), context.load)) {
        return true;
      }
    }
    return false;
  }
}
