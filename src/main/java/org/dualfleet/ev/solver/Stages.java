package org.dualfleet.ev.solver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.Move.Kind;

/**
 * Lists the {@link Stage}s of an itinerary. It works from the last to the first, so that each move
 * knows its cost to go: the convex envelope of all that may follow, without the switching rules.
 */
final class Stages {
  /** A cost whose slope rises is followed by at most so many chords. */
  private static final int MOST_CHORDS = 4;

  private static final Curve NO_GAIN = Curve.point(0, 0);

  private final List<Stage> stages = new ArrayList<>();
  private final double resolution;
  private Curve toGo;

  private Stages(double capacityKwh, double resolution) {
    this.resolution = resolution;
    toGo = Curve.free(0, capacityKwh);
  }

  /**
   * In order of time.
   *
   * @param resolution the money by which a chord may lie above the cost that it follows
   */
  static List<Stage> of(List<Leg> legs, double resolution) {
    Stages built = new Stages(legs.get(0).vehicle.capacityKwh(), resolution);
    for (int k = legs.size() - 1; k >= 0; k--) {
      built.prependStay(legs.get(k), k == 0);
    }
    Collections.reverse(built.stages);
    return built.stages;
  }

  private void prependStay(Leg leg, boolean isFirst) {
    Vehicle vehicle = leg.vehicle;
    double lowestKwh =
        isFirst && !vehicle.mayDischarge() ? vehicle.initialKwh() : StorageSolver.floorKwh(vehicle);
    Curve battery = Curve.free(lowestKwh, vehicle.capacityKwh());
    List<Curve> onward = List.of(toGo);
    if (vehicle.drivesOn()) {
      List<Move> trip = trip(vehicle);
      onward = trip.stream().map(Move::toGo).toList();
      prepend(leg, vehicle.slots() + 1, trip);
    }
    Curve due = Curve.free(vehicle.dueKwh(), vehicle.capacityKwh()).plus(battery);
    Move served = departure(Kind.SERVED, due, onward);
    Move isShort = departure(Kind.SHORT, penalty(leg, lowestKwh), onward);
    prepend(leg, vehicle.slots(), List.of(served, isShort));
    Curve reserve = Curve.free(vehicle.minKwh(), vehicle.capacityKwh());
    for (int slot = vehicle.slots() - 1; slot >= 0; slot--) {
      List<Move> moves =
          new ArrayList<>(List.of(new Move(Kind.IDLE, NO_GAIN, battery, toGo.plus(battery))));
      for (Curve gain : gains(leg, slot, 1)) {
        moves.add(move(Kind.CHARGE, gain, battery));
      }
      for (Curve gain : gains(leg, slot, -1)) {
        moves.add(move(Kind.DISCHARGE, gain, reserve));
      }
      moves.add(Move.before(served.toGo(), Kind.CUT_SHORT, cutShort(leg, slot), battery));
      prepend(leg, slot, moves);
    }
  }

  private Move move(Kind kind, Curve gain, Curve level) {
    return Move.before(toGo, kind, gain, level);
  }

  /**
   * A trip forgives what the battery lacks for it, and only the departure's penalty makes that
   * convex. So the penalty is added before the envelope is taken.
   */
  private static Move departure(Kind kind, Curve level, List<Curve> onward) {
    Curve toGo = onward.stream().map(each -> each.plus(level)).reduce(Curve.EMPTY, Curve::envelope);
    return new Move(kind, NO_GAIN, level, toGo);
  }

  private void prepend(Leg leg, int slot, List<Move> moves) {
    Stage stage =
        new Stage(
            leg, slot, moves.stream().filter(move -> !move.toGo().isEmpty()).toArray(Move[]::new));
    stages.add(stage);
    toGo = stage.toGo();
  }

  /** It takes its energy, or else all that there is above {@code min_kwh}. */
  private List<Move> trip(Vehicle vehicle) {
    double minKwh = vehicle.minKwh();
    return List.of(
        move(
            Kind.TRIP,
            Curve.point(-vehicle.tripKwh(), 0),
            Curve.free(minKwh, vehicle.capacityKwh())),
        move(Kind.TRIP, Curve.free(-vehicle.tripKwh(), minKwh), Curve.point(minKwh, 0)));
  }

  /** By the level at which a stay ends below what is due. */
  private static Curve penalty(Leg leg, double lowestKwh) {
    Vehicle vehicle = leg.vehicle;
    Shortfall shortfall = leg.costs.shortfall;
    double stepKwh = (vehicle.dueKwh() - lowestKwh) / MOST_CHORDS;
    Curve penalty = Curve.EMPTY;
    for (int k = 0; stepKwh > 0 && k <= MOST_CHORDS; k++) {
      double missingKwh = k * stepKwh;
      penalty =
          penalty.envelope(
              Curve.point(vehicle.dueKwh() - missingKwh, shortfall.modulated(vehicle, missingKwh)));
    }
    return penalty;
  }

  /**
   * The cost of running in a direction, from the minimum power to the most, in convex parts. There
   * are several where a further kW gets cheaper, as at a meter that pays more than it charges.
   */
  private List<Curve> gains(Leg leg, int slot, int direction) {
    double leastKw = direction * leg.leastKw(direction);
    double mostKw = direction * leg.mostKw(slot, direction);
    double entry = mostKw == 0 ? Double.POSITIVE_INFINITY : leg.costAtMinimum(slot, direction);
    if (entry == Double.POSITIVE_INFINITY) {
      return List.of();
    }
    double fromKw = Math.min(leastKw, mostKw);
    double kwhPerKw = leg.kwhPerKw(slot, direction);
    PowerCosts costs = leg.costs;
    double cost =
        entry + costs.of(leg.vehicle, slot, fromKw) - costs.of(leg.vehicle, slot, leastKw);
    ConvexParts parts =
        new ConvexParts(
            Curve.point(fromKw * kwhPerKw, cost),
            kwhPerKw,
            costs.pricePerKwh(leg.vehicle, slot, direction));
    costs.rows.list(slot, fromKw, Math.max(leastKw, mostKw), parts);
    return parts.curves;
  }

  /** Joins the pieces of a marginal cost into curves, and begins a new one where it falls. */
  private final class ConvexParts implements Marginals.Pieces {
    final List<Curve> curves = new ArrayList<>();
    private final double kwhPerKw;
    private final double pricePerKwh;
    private double lastMarginal = Double.NEGATIVE_INFINITY;

    ConvexParts(Curve start, double kwhPerKw, double pricePerKwh) {
      curves.add(start);
      this.kwhPerKw = kwhPerKw;
      this.pricePerKwh = pricePerKwh;
    }

    @Override
    public void add(double widthKw, double first, double last) {
      if (first < lastMarginal - 1e-9 * (Math.abs(first) + Math.abs(pricePerKwh) * kwhPerKw)) {
        curves.add(curves.get(curves.size() - 1).rightEnd());
      }
      lastMarginal = last;
      double sag = (last - first) * widthKw / 8;
      int chords =
          sag <= resolution
              ? 1
              : (int) Math.min(Math.ceil(Math.sqrt(sag / resolution)), MOST_CHORDS);
      for (int k = 0, open = curves.size() - 1; k < chords; k++) {
        double slope = pricePerKwh + (first + (last - first) * (k + 0.5) / chords) / kwhPerKw;
        curves.set(
            open, curves.get(open).convolve(Curve.line(0, widthKw * kwhPerKw / chords, 0, slope)));
      }
    }
  }

  /** The cost of a slot that is cut short, from no energy to that of the whole slot. */
  private static Curve cutShort(Leg leg, int slot) {
    double minKw = leg.leastKw(1);
    if (leg.mostKw(slot, 1) == 0 || leg.costCutShort(slot, 0) == Double.POSITIVE_INFINITY) {
      return Curve.EMPTY;
    }
    List<Double> widthsKw = new ArrayList<>(List.of(0.0));
    leg.costs.rows.list(slot, 0, minKw, (widthKw, first, last) -> widthsKw.add(widthKw));
    Curve cut = Curve.EMPTY;
    double meanKw = 0;
    for (double widthKw : widthsKw) {
      meanKw += widthKw;
      cut =
          cut.envelope(Curve.point(meanKw * leg.kwhPerKw(slot, 1), leg.costCutShort(slot, meanKw)));
    }
    return cut;
  }
}
