package org.dualfleet.ev.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Label.Run;
import org.dualfleet.ev.solver.Move.Kind;
import org.jspecify.annotations.Nullable;

/**
 * A beam search over the stages of an itinerary, which settles every discrete matter together: each
 * slot's direction, the minimum power, the switching rules, slots that are cut short, and
 * shortfalls.
 *
 * <p>It extends {@link Label}s by each move. A label is dropped if its bound is no better than a
 * known plan, or if another dominates it; neither loses the optimum. It is also dropped if {@code
 * width} others have a lower bound and no less freedom under the switching rules, which may.
 */
final class LabelSearch {
  private static final Comparator<Label> BY_BOUND = (a, b) -> Double.compare(a.bound, b.bound);
  private static final Comparator<Label> HIGHEST_FIRST =
      (a, b) -> Double.compare(b.highestKwh(), a.highestKwh());

  private final List<Stage> stages;
  private final int width;

  /** What it costs to use a slot one later. It decides ties, for fewer and earlier slots. */
  private final double trifle;

  /** Only plans that cost less are of interest. */
  private double cutoff;

  private double droppedBound = Double.POSITIVE_INFINITY;
  private @Nullable Label best;

  /** For the next stage, by the action of their run. Only those of one action are rivals. */
  private final List<List<Label>> extended =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  /** Those that have made their stay's departure, many of them ahead of their stage. */
  private final List<Label> departed = new ArrayList<>();

  /**
   * Runs the search.
   *
   * @param width beyond 1, the fullest battery for each state of the rules is kept too
   */
  LabelSearch(List<Stage> stages, int width, double cutoff, double trifle) {
    this.stages = stages;
    this.width = width;
    this.cutoff = cutoff;
    this.trifle = trifle;
    Stage first = stages.get(0);
    Curve start = Curve.point(first.leg().vehicle.initialKwh(), 0);
    Move none = new Move(Kind.IDLE, Curve.point(0, 0), start, start);
    List<Label> labels =
        List.of(new Label(null, start, first, none, Run.atArrival(first.leg().vehicle), 0, 0));
    for (int index = 0; index < stages.size(); index++) {
      labels = advance(labels, index);
    }
  }

  /** The least bound of a label that the width has dropped: no plan that was missed costs less. */
  double droppedBound() {
    return droppedBound;
  }

  private List<Label> advance(List<Label> labels, int index) {
    Stage stage = stages.get(index);
    int slotsLeft = stage.leg().vehicle.slots() - stage.slot();
    for (Label label : labels) {
      if (slotsLeft > 0) {
        passSlot(label, index, stages.get(index + slotsLeft));
      } else if (slotsLeft == 0) {
        depart(label, stage);
      } else {
        Run fresh = Run.atArrival(stages.get(index + 1).leg().vehicle);
        for (Move trip : stage.moves()) {
          keep(extend(label, label.curve(), stage, trip, fresh, 0));
        }
      }
    }
    if (slotsLeft == 0) {
      departed.forEach(this::keep);
      departed.clear();
    }
    List<Label> kept = new ArrayList<>();
    for (List<Label> rivals : extended) {
      kept.addAll(survivors(rivals));
      rivals.clear();
    }
    return kept;
  }

  private void passSlot(Label label, int index, Stage departure) {
    Stage stage = stages.get(index);
    Vehicle vehicle = stage.leg().vehicle;
    for (Move move : stage.moves()) {
      int action = action(move);
      Run run = label.run.next(vehicle, stage.slot(), action);
      if (run == null || (action == Plan.IDLE && run.starts() == 0)) {
        if (action == Plan.IDLE) {
          depart(label, departure);
        }
        continue;
      }
      double extra = action == Plan.IDLE ? 0 : trifle * (index + 1);
      Label next = extend(label, label.curve(), stage, move, run, extra);
      if (next != null && move.kind() == Kind.CUT_SHORT) {
        depart(next, departure);
      } else {
        keep(next);
      }
    }
  }

  private static int action(Move move) {
    return move.kind() == Kind.IDLE
        ? Plan.IDLE
        : move.kind() == Kind.DISCHARGE ? Plan.DISCHARGE : Plan.CHARGE;
  }

  /** Idles for the rest of the stay. A charge may end early only if the stay is served. */
  private void depart(Label label, Stage departure) {
    Leg leg = departure.leg();
    boolean endsEarly = label.run.owedSlots() > 0 || label.move.kind() == Kind.CUT_SHORT;
    if (label.curve().isEmpty() || (endsEarly && label.run.action() == Plan.DISCHARGE)) {
      return;
    }
    Run none = Run.atArrival(leg.vehicle);
    for (Move move : departure.moves()) {
      if (move.kind() == Kind.SERVED) {
        leave(extend(label, label.curve(), departure, move, none, 0));
      } else if (!endsEarly
          && extend(label, label.curve(), departure, move, none, leg.shortfallFee) != null) {
        Curve undrained = label.curve().within(label.undrainedKwh(), leg.vehicle.capacityKwh());
        leave(extend(label, undrained, departure, move, none, leg.shortfallFee));
      }
    }
  }

  /** At the last departure a label's bound is its cost. */
  private void leave(@Nullable Label label) {
    if (label == null || label.curve().isEmpty()) {
      return;
    }
    if (label.stage.leg().vehicle.drivesOn()) {
      departed.add(label);
    } else {
      best = label;
      cutoff = label.bound;
    }
  }

  private void keep(@Nullable Label label) {
    if (label != null) {
      extended.get(label.run.action() - Plan.DISCHARGE).add(label);
    }
  }

  /** Null if it cannot beat the cutoff. */
  private @Nullable Label extend(
      Label label, Curve from, Stage stage, Move move, Run run, double extra) {
    double bound = from.leastWith(move.toGo()) + label.extra + extra;
    return bound < cutoff
        ? new Label(label, from, stage, move, run, label.extra + extra, bound)
        : null;
  }

  private List<Label> survivors(List<Label> labels) {
    List<Label> kept = new ArrayList<>();
    List<Label> outranked = new ArrayList<>();
    labels.sort(BY_BOUND);
    for (Label label : labels) {
      if (isOutranked(label, kept)) {
        outranked.add(label);
      } else if (!label.curve().isEmpty() && !isDominated(label, kept)) {
        kept.add(label);
      }
    }
    if (!outranked.isEmpty()) {
      droppedBound = Math.min(droppedBound, outranked.get(0).bound);
    }
    if (width > 1) {
      // Bounds know no switching rules, so the cheapest labels may all count on energy that the
      // rules deny them.
      outranked.sort(HIGHEST_FIRST);
      for (Label label : outranked) {
        if (isFullest(label, kept) && !label.curve().isEmpty()) {
          kept.add(label);
        }
      }
    }
    return kept;
  }

  private boolean isOutranked(Label label, List<Label> kept) {
    int rivals = 0;
    for (int k = kept.size() - 1; k >= 0 && rivals < width; k--) {
      rivals += kept.get(k).run.allowsAllOf(label.run) ? 1 : 0;
    }
    return rivals == width;
  }

  private boolean isDominated(Label label, List<Label> kept) {
    for (int k = 0; width > 1 && k < kept.size(); k++) {
      Label rival = kept.get(k);
      if (rival.run.allowsAllOf(label.run)
          && rival.curve().isBelow(label.curve(), label.extra - rival.extra + trifle)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFullest(Label label, List<Label> kept) {
    for (Label rival : kept) {
      if (rival.run.allowsAllOf(label.run)
          && rival.highestKwh() > label.highestKwh() - Curve.SLACK_KWH) {
        return false;
      }
    }
    return true;
  }

  /**
   * Walks back from the best plan's last label, and leaves its powers in each leg's storage.
   *
   * @return whether any plan has beaten the cutoff
   */
  boolean writePowers(List<Leg> legs) {
    if (best == null) {
      return false;
    }
    legs.forEach(leg -> leg.storage.idle(leg.vehicle));
    double levelKwh = best.curve().cheapestKwh();
    for (Label label = best; label != null; label = label.parent) {
      Curve gains = label.move.gain();
      Curve splits = gains.plus(label.before.mirrored(levelKwh));
      double gainKwh =
          splits.isEmpty()
              ? gains.clamp(levelKwh - label.before.clamp(levelKwh))
              : splits.cheapestKwh();
      levelKwh = label.before.clamp(levelKwh - gainKwh);
      write(label.stage.leg(), label.stage.slot(), label.move.kind(), gainKwh);
    }
    return true;
  }

  private static void write(Leg leg, int slot, Kind kind, double gainKwh) {
    if (kind == Kind.DISCHARGE) {
      leg.storage.discharge[slot] =
          StorageSolver.snap(
              -gainKwh / leg.kwhPerKw(slot, -1), leg.leastKw(-1), leg.mostKw(slot, -1));
    } else if (kind == Kind.CHARGE || kind == Kind.CUT_SHORT) {
      double kw = gainKwh / leg.kwhPerKw(slot, 1);
      leg.storage.charge[slot] =
          kind == Kind.CHARGE
              ? StorageSolver.snap(kw, leg.leastKw(1), leg.mostKw(slot, 1))
              : StorageSolver.snap(kw, 0, leg.leastKw(1));
    }
  }
}
