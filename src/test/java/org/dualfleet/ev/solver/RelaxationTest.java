package org.dualfleet.ev.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.ev.solver.LinearPrograms.variable;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelaxationTest {
  private static final int SLOTS = 18;
  private static final Horizon HORIZON = new Horizon(Instant.EPOCH, 30, SLOTS);

  /** A stay, with a price for each slot's power and the most that fits. */
  private record Leg(Vehicle vehicle, PowerCosts costs, double[] price, double[] roomKw) {}

  @ParameterizedTest(name = "V2G {0}")
  @ValueSource(booleans = {false, true})
  void overTripsEqualsAnLpSolver(boolean v2g) {
    Loader.loadNativeLibraries();
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] buy =
          random.ints(SLOTS, seed % 2 == 0 ? -3 : 1, 6).mapToDouble(k -> 20 * k).toArray();
      Market market =
          Market.of(
              HORIZON,
              new Tariff(buy, Arrays.stream(buy).map(price -> price - 5).toArray()),
              PriceRange.NONE);
      ModulatedSolver solver = new ModulatedSolver(SLOTS, market.shortfall);
      List<Leg> legs = new ArrayList<>();
      for (Vehicle vehicle : Vehicle.of(chain(random, v2g), HORIZON)) {
        Leg leg =
            new Leg(
                vehicle,
                solver.add(vehicle),
                random.doubles(SLOTS, 0, seed % 5 == 0 ? 20 : 0.03).toArray(),
                random.doubles(SLOTS, seed % 3 == 0 ? 0 : 11, 12).toArray());
        market.quote(vehicle, leg.costs);
        for (int slot = 0; slot < vehicle.slots(); slot++) {
          leg.costs.rows.addLine(slot, leg.price[slot], 0);
          leg.costs.rows.narrow(slot, -leg.roomKw[slot], leg.roomKw[slot]);
        }
        legs.add(leg);
      }

      assertThat(solver.bound())
          .as("seed %d", seed)
          .isCloseTo(byLp(legs, market.shortfall), within(5e-4));
    }
  }

  /** Three stays at chargers of their own, with no target before a trip but the trip. */
  private static List<Stay> chain(SplittableRandom random, boolean v2g) {
    double capacity = random.nextDouble(8, 30);
    double min = random.nextDouble(capacity / 3);
    return IntStream.range(0, 3)
        .mapToObj(
            k -> {
              double trip = random.nextDouble(capacity);
              return new StayBuilder("bus", HORIZON)
                  .between(
                      10_800L * k + random.nextInt(4000),
                      10_800L * k + random.nextInt(5000, 10_800))
                  .power(random.nextDouble(4, 11), random.nextBoolean() ? 1 : 0.9)
                  .modulated(0)
                  .battery(
                      random.nextDouble(capacity),
                      k < 2 ? min + trip : random.nextDouble(capacity),
                      capacity)
                  .v2g(v2g ? random.nextDouble(2, 11) : 0, min, 9)
                  .trip(trip)
                  .build();
            })
        .toList();
  }

  private static double byLp(List<Leg> legs, Shortfall shortfall) {
    MPSolver lp = MPSolver.createSolver("GLOP");
    double initialKwh = legs.get(0).vehicle.initialKwh();

    MPVariable level = lp.makeNumVar(initialKwh, initialKwh, "");
    for (Leg leg : legs) {
      Vehicle bus = leg.vehicle;
      for (int slot = 0; slot < bus.slots(); slot++) {
        MPConstraint balance = lp.makeConstraint(0, 0);
        balance.setCoefficient(level, 1);
        level = lp.makeNumVar(Math.min(bus.minKwh(), bus.initialKwh()), bus.capacityKwh(), "");
        balance.setCoefficient(level, -1);
        balance.setCoefficient(
            variable(
                lp,
                Math.min(bus.chargeKw(), leg.roomKw[slot]),
                bus.share(slot) * leg.costs.buy[slot] + leg.price[slot]),
            bus.share(slot) * bus.kwhInPerKw());
        balance.setCoefficient(
            variable(
                lp,
                bus.share(slot) < 1 ? 0 : Math.min(bus.dischargeKw(), leg.roomKw[slot]),
                -leg.costs.sell[slot] - leg.price[slot]),
            -bus.kwhOutPerKw());
      }
      // What it has beyond what is due, less what it lacks, is what the next stay has beyond
      // min_kwh.
      MPConstraint due =
          lp.makeConstraint(bus.dueKwh() - bus.minKwh(), bus.dueKwh() - bus.minKwh());
      due.setCoefficient(level, 1);
      level = lp.makeNumVar(bus.minKwh(), bus.minKwh() + (bus.capacityKwh() - bus.dueKwh()), "");
      due.setCoefficient(level, -1);

      int pieces = bus.drivesOn() ? 1 : 400;
      double piece = bus.dueKwh() / pieces;
      for (int k = 0; k < pieces; k++) {
        due.setCoefficient(variable(lp, piece, shortfall.slopeAt(bus, (k + 0.5) * piece)), 1);
      }
    }
    return LinearPrograms.minimum(lp);
  }
}
