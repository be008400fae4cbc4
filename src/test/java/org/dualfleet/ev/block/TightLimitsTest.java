package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.model.Grid;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants a schedule, draws the limits close around its load, and has {@code auto} find one. */
class TightLimitsTest {
  private static final double[] POWERS = {3.7, 7.4, 11, 22};

  @ParameterizedTest(name = "up to {0} kW above it and {1} kW below")
  @CsvSource({"4,1000", "4,15"})
  void servesAllWhereThatIsPossible(double aboveKw, double belowKw) {
    for (int seed = 0; seed < 25; seed++) {
      TestFleet fleet = planted(new SplittableRandom(seed), aboveKw, belowKw);
      TestFleet.Bench bench = fleet.bench();

      Solution solution = Auto.solve(bench.engine(), fleet.problem(), SolverOptions.defaults());

      assertThat(bench.worstExcessKw()).as("seed %d", seed).isLessThan(2e-9);
      assertThat(solution.penalty()).as("seed %d", seed).isZero();
    }
  }

  private static TestFleet planted(SplittableRandom random, double aboveKw, double belowKw) {
    int slots = random.nextInt(6, 25);
    Horizon horizon = new Horizon(Instant.EPOCH, 15, slots);
    double[] prices = random.doubles(slots, -20, 120).toArray();
    double[] load = new double[slots];
    List<Stay> stays = new ArrayList<>();
    for (int count = random.nextInt(2, 25); stays.size() < count; ) {
      double power = POWERS[random.nextInt(POWERS.length)];
      int first = random.nextInt(slots / 2);
      int end = slots - random.nextInt(slots / 3);
      double target = 10 - random.nextDouble(power / 5);
      for (int slot = first; slot < end; slot++) {
        if (random.nextInt(3) == 0) {
          load[slot] += power;
          target += power / 4;
        }
      }
      stays.add(
          new Stay(
              "ev" + stays.size(),
              0,
              horizon.epochSecondOf(first),
              horizon.epochSecondOf(end),
              power,
              random.nextInt(4) == 0 ? power : 0,
              random.nextBoolean() ? target : 200,
              10,
              target,
              5,
              1,
              1,
              0,
              0,
              0,
              Double.NaN,
              0,
              null));
    }
    double[] max = Arrays.stream(load).map(kw -> kw + random.nextDouble(aboveKw)).toArray();
    double[] min = Arrays.stream(load).map(kw -> kw - random.nextDouble(belowKw)).toArray();
    Grid grid =
        new Grid(
            new String[] {"grid"}, new int[] {Grid.NO_PARENT}, slots, max, min, new double[slots]);
    return new TestFleet(stays, horizon, new Tariff(prices, prices), grid, stays.size());
  }
}
