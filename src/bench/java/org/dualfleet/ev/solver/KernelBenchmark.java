package org.dualfleet.ev.solver;

import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Plan;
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

/** The V2G dynamic program on the paper's vehicles, in nanoseconds a vehicle. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.VEHICLES)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  static final int VEHICLES = 1000;
  private static final int SLOTS = 24;

  @Param({"scalar", "vector"})
  public String kernel;

  private final Vehicle[] vehicles = new Vehicle[VEHICLES];
  private final ActionCosts[] costs = new ActionCosts[VEHICLES];
  private final Lattice[] lattices = new Lattice[VEHICLES];
  private final int[][] walls = new int[VEHICLES][];
  private final Plan plan = Plan.blank(SLOTS);
  private V2gSolver solver;

  @Setup
  public void drawVehicles() {
    SplittableRandom random = new SplittableRandom(1);
    Horizon horizon = new Horizon(Instant.EPOCH, 20, SLOTS);
    double[] buy = random.doubles(SLOTS, 19, 35).toArray();
    Market market =
        Market.of(
            horizon,
            new Tariff(buy, Arrays.stream(buy).map(price -> 1.1 * price).toArray()),
            PriceRange.NONE);
    solver =
        new V2gSolver(SLOTS, kernel.equals("vector") ? new VectorKernel() : new ScalarKernel());
    for (int i = 0; i < VEHICLES; i++) {
      double power = random.nextDouble(3, 5);
      double capacity = random.nextDouble(8, 16);
      double loss = random.nextDouble(0.015, 0.075);
      Stay stay =
          new Stay(
              "ev",
              0,
              0,
              horizon.epochSecondOf(SLOTS),
              power,
              Double.NaN,
              power,
              capacity,
              capacity * random.nextDouble(0.2, 0.5),
              capacity * random.nextDouble(0.55, 0.8),
              1,
              1 - loss,
              1 / (1 + loss),
              0,
              0,
              0,
              Double.NaN,
              Double.NaN,
              Outlet.UNKNOWN,
              null);
      vehicles[i] = Vehicle.of(stay, horizon);
      costs[i] = new ActionCosts(SLOTS, market.shortfall);
      market.quote(vehicles[i], costs[i]);
      lattices[i] = new Lattice(SLOTS);
      lattices[i].measure(vehicles[i], false);
      walls[i] = lattices[i].buildWalls();
      solver.solve(vehicles[i], costs[i], plan);
    }
  }

  /** The kernel alone: all layers of each vehicle. */
  @Benchmark
  public int[] layers() {
    for (int i = 0; i < VEHICLES; i++) {
      solver.advance(vehicles[i], lattices[i], walls[i]);
    }
    return solver.values;
  }

  /** With the scalar work around it: rounding costs, finding the band, and the walk back. */
  @Benchmark
  public double wholeSolve() {
    double sum = 0;
    for (int i = 0; i < VEHICLES; i++) {
      sum += solver.solve(vehicles[i], costs[i], plan);
    }
    return sum;
  }
}
