package org.dualfleet.ev.solver;

import java.time.Instant;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Vehicle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solver of modulated chargers, in microseconds a vehicle. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(LabelSearchBenchmark.VEHICLES)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class LabelSearchBenchmark {
  static final int VEHICLES = 20;

  /** A kind of vehicle, in quarter hours. */
  public enum Kind {
    /** Ten hours under sun that is weaker than its minimum power. */
    SUN(40, false, 0, 0),
    /** A night with V2G and switching rules. */
    NIGHT(56, true, 30, 3),
    WEEK(672, true, 60, 10);

    final int slots;
    final boolean v2g;
    final int minRunMinutes;
    final int maxStarts;

    Kind(int slots, boolean v2g, int minRunMinutes, int maxStarts) {
      this.slots = slots;
      this.v2g = v2g;
      this.minRunMinutes = minRunMinutes;
      this.maxStarts = maxStarts;
    }
  }

  @Param public Kind kind;

  private final ModulatedSolver[] solvers = new ModulatedSolver[VEHICLES];
  private final PowerPlan[] plans = new PowerPlan[VEHICLES];

  @Setup
  public void drawVehicles() {
    SplittableRandom random = new SplittableRandom(1);
    Horizon horizon = new Horizon(Instant.EPOCH, 15, kind.slots);
    double[] prices =
        IntStream.range(0, kind.slots)
            .mapToDouble(slot -> 100 + 40 * Math.cos(Math.PI * slot / 24) + random.nextDouble(15))
            .toArray();
    Market market = Market.of(horizon, new Tariff(prices, prices), PriceRange.NONE);
    for (int i = 0; i < VEHICLES; i++) {
      Vehicle vehicle = Vehicle.of(stay(random, horizon), horizon);
      solvers[i] = new ModulatedSolver(kind.slots, market.shortfall);
      plans[i] = PowerPlan.blank(kind.slots);
      PowerCosts costs = solvers[i].add(vehicle, plans[i]);
      market.quote(vehicle, costs);
      for (int slot = 0; kind == Kind.SUN && slot < kind.slots; slot++) {
        costs.rows.addKnot(slot, random.nextDouble(4), 0.03, 0);
      }
    }
  }

  private Stay stay(SplittableRandom random, Horizon horizon) {
    return new Stay(
        "car",
        0,
        0,
        horizon.epochSecondOf(kind.slots),
        11,
        kind.v2g ? 1.4 : 4.2,
        kind.v2g ? 11 : 0,
        58,
        random.nextDouble(15, 30),
        random.nextDouble(35, 50),
        8,
        0.93,
        0.93,
        kind.minRunMinutes,
        kind.maxStarts,
        0,
        Double.NaN,
        Double.NaN,
        Outlet.UNKNOWN,
        null);
  }

  /** The convex problem alone. */
  @Benchmark
  public double bound() {
    double sum = 0;
    for (ModulatedSolver solver : solvers) {
      sum += solver.bound();
    }
    return sum;
  }

  /** A plan that keeps every rule, with no earlier plan to prune the search by. */
  @Benchmark
  public PowerPlan[] solve() {
    for (int i = 0; i < VEHICLES; i++) {
      plans[i].idle(kind.slots);
      solvers[i].solve();
    }
    return plans;
  }
}
