package org.dualfleet.ev.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualfleet.ev.solver.LinearPrograms.variable;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModulatedSolverTest {
  private static final int SLOTS = 9;
  private static final Horizon HORIZON = new Horizon(Instant.EPOCH, 30, SLOTS);

  /** A vehicle, and rows that have a price, a step in it and, in some draws, little room. */
  private record Draw(
      Vehicle vehicle,
      Market market,
      ModulatedSolver solver,
      PowerPlan plan,
      PowerCosts costs,
      double[] price,
      double[] step,
      double[] roomKw) {
    static final double STEP_KW = 2;

    static Draw of(int seed, boolean v2g, double minKw, boolean rules) {
      SplittableRandom random = new SplittableRandom(seed);
      double[] buy =
          random.ints(SLOTS, seed % 2 == 0 ? -3 : 1, 6).mapToDouble(k -> 20 * k).toArray();
      double sellShare = new double[] {0.8, 1, 1.2}[random.nextInt(3)];
      Market market =
          Market.of(
              HORIZON,
              new Tariff(buy, Arrays.stream(buy).map(price -> sellShare * price).toArray()),
              PriceRange.NONE);
      double capacity = random.nextDouble(3, 25);
      Stay stay =
          new StayBuilder("car", HORIZON)
              .between(random.nextInt(5000), random.nextInt(6000, 18_000))
              .power(random.nextDouble(4, 11), random.nextBoolean() ? 1 : 0.9)
              .modulated(minKw)
              .battery(random.nextDouble(capacity), random.nextDouble(1.1 * capacity), capacity)
              .v2g(
                  v2g ? random.nextDouble(2, 11) : 0,
                  random.nextDouble(capacity / 2),
                  random.nextInt(2) * 9)
              .rules(rules ? 25 * random.nextInt(4) : 0, rules ? random.nextInt(3) : 0)
              .build();
      Vehicle vehicle = Vehicle.of(stay, HORIZON);
      ModulatedSolver solver = new ModulatedSolver(SLOTS, market.shortfall);
      PowerPlan plan = PowerPlan.blank(SLOTS);
      Draw draw =
          new Draw(
              vehicle,
              market,
              solver,
              plan,
              solver.add(vehicle, plan),
              random.doubles(SLOTS, -0.01, seed % 5 == 0 ? 20 : 0.03).toArray(),
              random.doubles(SLOTS, 0, 0.02).toArray(),
              random.doubles(SLOTS, seed % 3 == 0 ? 0 : 11, 12).toArray());
      market.quote(draw.vehicle, draw.costs);
      for (int slot = 0; slot < draw.vehicle.slots(); slot++) {
        draw.costs.rows.addLine(slot, draw.price[slot], 0);
        draw.costs.rows.addKnot(slot, STEP_KW, draw.step[slot], 0);
        draw.costs.rows.narrow(slot, -draw.roomKw[slot], draw.roomKw[slot]);
      }
      draw.costs.atMinimum = draw::charge;
      return draw;
    }

    /** A price below 0 is a lower limit's, and pays nothing for a slot that is cut short. */
    private double charge(int slot, double setPointKw, double meanKw) {
      double whole = costs.rows.charge(slot, setPointKw);
      return meanKw == setPointKw ? whole : Math.max(whole, 0);
    }

    double objective() {
      return market.bill(vehicle, plan)
          + market.shortfall.at(vehicle, plan.finalKwh(vehicle))
          + IntStream.range(0, vehicle.slots())
              .mapToDouble(slot -> charge(slot, plan.setPointKw(vehicle, slot), plan.meanKw(slot)))
              .sum();
    }
  }

  @ParameterizedTest(name = "V2G {0}")
  @ValueSource(booleans = {false, true})
  void theConvexProblemEqualsAnLpSolver(boolean v2g) {
    Loader.loadNativeLibraries();
    for (int seed = 0; seed < 600; seed++) {
      Draw draw = Draw.of(seed, v2g, 0, false);

      assertThat(draw.solver.bound()).as("seed %d", seed).isCloseTo(byLp(draw), within(2e-4));
    }
  }

  /** The penalty's square is cut into many pieces. */
  private static double byLp(Draw draw) {
    Vehicle car = draw.vehicle;
    MPSolver lp = MPSolver.createSolver("GLOP");
    MPVariable level = lp.makeNumVar(car.initialKwh(), car.initialKwh(), "");
    for (int slot = 0; slot < car.slots(); slot++) {
      MPConstraint balance = lp.makeConstraint(0, 0);
      balance.setCoefficient(level, 1);
      level = lp.makeNumVar(Math.min(car.minKwh(), car.initialKwh()), car.capacityKwh(), "");
      balance.setCoefficient(level, -1);
      double most = Math.min(car.chargeKw(), draw.roomKw[slot]);
      double in = car.share(slot) * car.upKwh() / car.chargeKw();
      double price = car.share(slot) * draw.costs.buy[slot] + draw.price[slot];
      balance.setCoefficient(variable(lp, Math.min(most, Draw.STEP_KW), price), in);
      balance.setCoefficient(
          variable(lp, Math.max(most - Draw.STEP_KW, 0), price + draw.step[slot]), in);
      if (car.mayDischarge() && car.share(slot) == 1) {
        MPVariable out =
            variable(
                lp,
                Math.min(car.dischargeKw(), draw.roomKw[slot]),
                -draw.costs.sell[slot] - draw.price[slot]);
        balance.setCoefficient(out, -car.downKwh() / car.dischargeKw());
      }
    }
    MPConstraint due = lp.makeConstraint(car.dueKwh(), MPSolver.infinity());
    due.setCoefficient(level, 1);
    double piece = Math.max(car.dueKwh() - car.initialKwh(), 0) / 200;
    for (int k = 0; k < 200; k++) {
      due.setCoefficient(
          variable(lp, piece, draw.market.shortfall.slopeAt(car, (k + 0.5) * piece)), 1);
    }
    return LinearPrograms.minimum(lp);
  }

  @ParameterizedTest(name = "V2G {0}, at least {1} kW, switching rules {2}")
  @CsvSource({
    "false,0,false",
    "false,4,false",
    "false,99,false",
    "true,1.4,false",
    "true,99,false",
    "false,1.4,true",
    "true,0,true",
    "true,4,true"
  })
  void everyPlanCanBeFollowedAndServesOnAFreeGrid(boolean v2g, double minKw, boolean rules) {
    for (int seed = 0; seed < 3000; seed++) {
      Draw draw = Draw.of(seed, v2g, minKw, rules);
      Vehicle car = draw.vehicle;
      PowerPlan plan = draw.plan;
      draw.solver.solve();

      assertFollowable(draw, plan, "seed " + seed);
      assertThat(draw.objective()).as("seed %d", seed).isGreaterThan(draw.solver.bound() - 1e-9);
      if (seed % 3 != 0 && seed % 5 != 0) {
        assertThat(plan.finalKwh(car)).as("seed %d", seed).isGreaterThan(car.dueKwh() - 1e-9);
      }
    }
  }

  private static void assertFollowable(Draw draw, PowerPlan plan, String name) {
    Vehicle car = draw.vehicle;
    double level = car.initialKwh();
    for (int slot = 0; slot < car.slots(); slot++) {
      double kw = plan.setPointKw(car, slot);
      double rated = kw > 0 ? car.chargeKw() : car.share(slot) == 1 ? car.dischargeKw() : 0;
      if (kw != 0) {
        level += plan.gainKwh(car, slot);
        assertThat(Math.abs(kw))
            .as(name)
            .isBetween(
                Math.min(car.charger().minKw(), rated) - 1e-9,
                Math.min(rated, draw.roomKw[slot]) + 1e-9);
        assertThat(level)
            .as(name)
            .isBetween(kw > 0 ? 0 : car.minKwh() - 1e-9, car.capacityKwh() + 1e-9);
      }
    }
    assertThat(plan.cutSlot()).as(name).isIn(PowerPlan.UNCUT, plan.lastActive(car.slots()));
    assertKeepsSwitchingRules(car, plan, name);
  }

  private static void assertKeepsSwitchingRules(Vehicle car, PowerPlan plan, String name) {
    int last = plan.lastActive(car.slots());
    int starts = 0;
    double length = 0;
    for (int slot = 0; slot <= last; slot++) {
      double kw = plan.meanKw(slot);
      length += kw == 0 ? 0 : car.share(slot) * kw / plan.setPointKw(car, slot);
      if (kw != 0 && (slot == last || kw * plan.meanKw(slot + 1) <= 0)) {
        boolean excused = slot == last && kw > 0 && plan.finalKwh(car) > car.dueKwh() - 1e-7;
        assertThat(excused || length > car.charger().minRunSlots() - 1e-9).as(name).isTrue();
        starts++;
        length = 0;
      }
    }
    assertThat(starts).as(name).isLessThanOrEqualTo(car.rules().starts());
  }

  @Test
  void withNoMinimumAChargeIsTheConvexOptimum() {
    for (int seed = 0; seed < 1000; seed++) {
      Draw draw = Draw.of(seed, false, 0, false);
      draw.solver.solve();

      assertThat(draw.objective()).as("seed %d", seed).isCloseTo(draw.solver.bound(), within(1e-3));
    }
  }
}
