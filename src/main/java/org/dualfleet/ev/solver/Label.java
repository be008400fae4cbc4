package org.dualfleet.ev.solver;

import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Rules;
import org.dualfleet.ev.model.Vehicle;
import org.jspecify.annotations.Nullable;

/**
 * The moves of a plan up to a stage. Their powers are still open, so a label has no one level and
 * cost, but a {@link #curve} of the least cost of each level.
 */
final class Label {
  /**
   * What the switching rules remember.
   *
   * @param action of the run in progress, as in {@link Plan}
   * @param starts how many runs may still begin
   * @param owedSlots how long that run must go on
   */
  record Run(int action, int starts, double owedSlots) {
    static Run atArrival(Vehicle vehicle) {
      Rules rules = vehicle.rules();
      return new Run(vehicle.hasSwitchingRules() ? rules.running() : Plan.IDLE, rules.starts(), 0);
    }

    /** After a slot of an action; null if the rules forbid it. */
    @Nullable Run next(Vehicle vehicle, int slot, int next) {
      if (!vehicle.hasSwitchingRules() || (next == action && owedSlots == 0)) {
        return this;
      }
      if (next == action) {
        return new Run(action, starts, rest(owedSlots - vehicle.share(slot)));
      }
      if (owedSlots > 0 || (next != Plan.IDLE && starts == 0)) {
        return null;
      }
      // With a start for each slot, there is no need to count them.
      int left = next == Plan.IDLE || starts > vehicle.slots() ? starts : starts - 1;
      double owed = next == Plan.IDLE ? 0 : vehicle.charger().minRunSlots() - vehicle.share(slot);
      return new Run(next, left, rest(owed));
    }

    private static double rest(double slots) {
      return slots > Leg.SLACK_SLOTS ? slots : 0;
    }

    /** Whether all that may follow another may follow this too. */
    boolean allowsAllOf(Run other) {
      return action == other.action && starts >= other.starts && owedSlots <= other.owedSlots;
    }
  }

  final @Nullable Label parent;
  final Stage stage;
  final Move move;
  final Run run;

  /** What its moves cost beside the curve: fees, and the trifles that decide ties. */
  final double extra;

  /** A lower bound on the cost of any plan that begins with it. */
  final double bound;

  private @Nullable Curve curve;

  /** The curve that the move starts from. */
  final Curve before;

  Label(
      @Nullable Label parent,
      Curve before,
      Stage stage,
      Move move,
      Run run,
      double extra,
      double bound) {
    this.parent = parent;
    this.before = before;
    this.stage = stage;
    this.move = move;
    this.run = run;
    this.extra = extra;
    this.bound = bound;
  }

  /** Made when it is first asked for, as most labels are dropped by their bound alone. */
  Curve curve() {
    if (curve == null) {
      curve =
          move.kind() == Move.Kind.IDLE ? before : before.convolve(move.gain()).plus(move.level());
    }
    return curve;
  }

  double highestKwh() {
    return Math.min(before.highestKwh() + move.gain().highestKwh(), move.level().highestKwh());
  }

  /**
   * The least level at which it may leave its stay short. No vehicle is drained for others, so one
   * that has discharged must have all that it can have come with.
   */
  double undrainedKwh() {
    boolean discharged = false;
    Label first = this;
    for (Label label = this;
        label != null && label.stage.leg() == stage.leg() && label.move.kind() != Move.Kind.TRIP;
        label = label.parent) {
      discharged |= label.move.kind() == Move.Kind.DISCHARGE;
      first = label;
    }
    return discharged ? first.before.highestKwh() : 0;
  }
}
