package org.dualfleet.ev.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Plan;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Vehicle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InnerSolverTest {
  private static final int SLOTS = 80;
  private static final Shortfall SHORTFALL = Shortfall.above(1);

  private final InnerSolver scalar = new InnerSolver(SLOTS, new ScalarKernel());
  private final InnerSolver vector = new InnerSolver(SLOTS, new VectorKernel());

  /** Half of these have round figures in tenths, so that levels land exactly on their bounds. */
  private static Vehicle vehicle(SplittableRandom random, int slots, boolean v2g, boolean rules) {
    boolean round = random.nextBoolean();
    double[] draws = random.doubles(6).map(x -> round ? Math.floor(x * 10) / 10 : x).toArray();
    double capacity = 0.1 + draws[0] * slots / 5;
    int running = random.nextInt(-1, 2);
    Stay stay =
        new Stay(
            "car",
            0,
            0,
            slots * 3600L,
            0.1 + draws[1] / 2,
            Double.NaN,
            v2g ? 0.1 + draws[2] / 2 : 0,
            capacity,
            1.2 * draws[3] * capacity,
            1.3 * draws[4] * capacity,
            draws[5] * capacity / 2,
            round ? 1 : random.nextDouble(0.8, 1),
            round ? 1 : random.nextDouble(0.8, 1),
            rules ? 60 * random.nextInt(4) : 0,
            rules ? random.nextInt(4) : 0,
            0,
            Double.NaN,
            Double.NaN,
            Outlet.UNKNOWN,
            random.nextBoolean()
                ? null
                : new Stay.History(random.nextInt(2), 60 * running, new byte[slots]));
    return Vehicle.of(stay, new Horizon(Instant.EPOCH, 60, slots));
  }

  /** Some have ties, some negative prices, some forbidden slots, some prices near the penalty. */
  private static ActionCosts costs(SplittableRandom random, Vehicle vehicle) {
    ActionCosts costs = new ActionCosts(SLOTS, SHORTFALL);
    double lowest = random.nextBoolean() ? 0 : -0.5;
    double congestion = new double[] {0, 0.5, 5, 300}[random.nextInt(4)];
    double forbidden = random.nextInt(4) == 0 ? 0.3 : 0;
    boolean ties = random.nextBoolean();
    for (int slot = 0; slot < vehicle.slots(); slot++) {
      double price = ties ? random.nextInt(3) / 2.0 + lowest / 2 : random.nextDouble(lowest, 1);
      double shadow = congestion * (ties ? random.nextInt(-1, 2) : random.nextDouble(-0.3, 1));
      costs.energy[slot] = vehicle.chargeKw() * price;
      costs.steady[slot] = vehicle.chargeKw() * Math.min(shadow, 0);
      costs.charge[slot] =
          random.nextDouble() < forbidden
              ? Double.POSITIVE_INFINITY
              : vehicle.chargeKw() * (price + shadow);
      costs.discharge[slot] =
          random.nextDouble() < forbidden
              ? Double.POSITIVE_INFINITY
              : -vehicle.dischargeKw() * (1.1 * price + shadow);
    }
    return costs;
  }

  private static int[] actions(Plan plan, Vehicle vehicle) {
    return IntStream.range(0, vehicle.slots()).map(plan::action).toArray();
  }

  @ParameterizedTest(name = "V2G {0}, switching rules {1}")
  @CsvSource({"false,false,10", "true,false,7", "false,true,10", "true,true,7"})
  void equalsBruteForce(boolean v2g, boolean rules, int mostSlots) {
    for (int seed = 0; seed < 4000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Vehicle vehicle = vehicle(random, random.nextInt(1, mostSlots + 1), v2g, rules);
      ActionCosts costs = costs(random, vehicle);
      Plan plan = Plan.blank(SLOTS);

      double found = scalar.solve(vehicle, costs, plan);

      double optimum = BruteForce.minimum(vehicle, costs);
      double replayed = BruteForce.cost(vehicle, costs, actions(plan, vehicle));
      double tolerance = scalar.tolerance() + 1e-10;
      assertThat(found).as("seed %d", seed).isCloseTo(optimum, within(tolerance));
      assertThat(replayed).as("seed %d", seed).isCloseTo(optimum, within(2 * tolerance));
      assertThat(costs.of(vehicle, plan)).as("seed %d", seed).isCloseTo(replayed, within(1e-9));
      assertThat(tolerance).isLessThan(1e-4);
    }
  }

  @Test
  void theDueLevelIsWithinReachOnAFreeGrid() {
    for (int seed = 0; seed < 4000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Vehicle vehicle = vehicle(random, random.nextInt(1, 12), random.nextBoolean(), true);
      Plan plan = Plan.blank(SLOTS);

      assertThat(scalar.solve(vehicle, new ActionCosts(SLOTS, SHORTFALL), plan))
          .as("seed %d", seed)
          .isZero();
      assertThat(InnerSolver.serves(vehicle, plan)).as("seed %d", seed).isTrue();
    }
  }

  @Test
  void theVectorKernelEqualsItsTwin() {
    for (int seed = 0; seed < 1500; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean rules = seed % 5 == 0;
      Vehicle vehicle = vehicle(random, random.nextInt(1, rules ? 24 : SLOTS), true, rules);
      ActionCosts costs = costs(random, vehicle);
      Plan plain = Plan.blank(SLOTS);
      Plan fast = Plan.blank(SLOTS);

      assertThat(vector.solve(vehicle, costs, fast))
          .as("seed %d", seed)
          .isEqualTo(scalar.solve(vehicle, costs, plain));
      assertThat(actions(fast, vehicle)).as("seed %d", seed).isEqualTo(actions(plain, vehicle));
    }
  }

  @ParameterizedTest(name = "discharge {0} kW, minimum run {1} minutes")
  @CsvSource({"0,0", "1,0", "0,120", "1,120"})
  void equalPricesChargeAtOnceAndDoNotCycle(double dischargeKw, int minRunMinutes) {
    Stay stay =
        new Stay(
            "car",
            0,
            0,
            8 * 3600,
            1,
            Double.NaN,
            dischargeKw,
            10,
            4,
            7,
            0,
            1,
            1,
            minRunMinutes,
            0,
            0,
            Double.NaN,
            Double.NaN,
            Outlet.UNKNOWN,
            null);
    Horizon horizon = new Horizon(Instant.EPOCH, 60, 8);
    Vehicle vehicle = Vehicle.of(stay, horizon);
    double[] prices = {33, 33, 33, 33, 33, 33, 33, 33};
    ActionCosts costs = new ActionCosts(SLOTS, SHORTFALL);
    Market.of(horizon, new Tariff(prices, prices), PriceRange.NONE).quote(vehicle, costs);
    Plan plan = Plan.blank(SLOTS);

    vector.solve(vehicle, costs, plan);

    assertThat(actions(plan, vehicle)).containsExactly(1, 1, 1, 0, 0, 0, 0, 0);
  }
}
