package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.Auto;
import org.dualfleet.core.round.Solution;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Node;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.testing.DenseGrid;
import org.dualfleet.testing.StayBuilder;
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
    double[] cutShort = new double[slots];
    List<Stay> stays = new ArrayList<>();
    for (int count = random.nextInt(2, 25); stays.size() < count; ) {
      double power = POWERS[random.nextInt(POWERS.length)];
      int first = random.nextInt(slots / 2);
      int end = slots - random.nextInt(slots / 3);
      double target = 10 - random.nextDouble(power / 5);
      int last = -1;
      for (int slot = first; slot < end; slot++) {
        if (random.nextInt(3) == 0) {
          last = slot;
          load[slot] += power;
          target += power / 4;
        }
      }
      boolean v2g = random.nextInt(4) == 0;
      boolean fills = random.nextBoolean();
      if (fills && last >= 0) {
        cutShort[last] += power;
      }
      stays.add(
          new StayBuilder("ev" + stays.size(), horizon)
              .between(horizon.epochSecondOf(first), horizon.epochSecondOf(end))
              .power(power, 1)
              .v2g(v2g ? power : 0, 5, 0)
              .battery(10, target, fills ? target : 200)
              .build());
    }
    double[] max = Arrays.stream(load).map(kw -> kw + random.nextDouble(aboveKw)).toArray();
    double[] min =
        IntStream.range(0, slots)
            .mapToDouble(slot -> load[slot] - cutShort[slot] - random.nextDouble(belowKw))
            .toArray();
    DenseGrid grid =
        new DenseGrid(
            new String[] {"grid"}, new int[] {Node.NO_PARENT}, slots, max, min, new double[slots]);
    return new TestFleet(stays, horizon, new Tariff(prices, prices), grid, stays.size());
  }
}
