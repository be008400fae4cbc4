package org.dualfleet.ev.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds curves with whole breakpoints to tables of their values. */
class CurveTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int REACH = 40;

  /** A curve, and its plain twin. */
  private record Drawn(Curve curve, int from, double[] costs) {
    static Drawn of(SplittableRandom random) {
      int from = random.nextInt(-8, 8);
      double[] slopes = random.ints(random.nextInt(12), -5, 6).sorted().asDoubleStream().toArray();
      double[] costs = new double[slopes.length + 1];
      costs[0] = random.nextInt(-9, 9);
      Curve curve = Curve.point(from, costs[0]);
      for (int k = 0; k < slopes.length; k++) {
        costs[k + 1] = costs[k] + slopes[k];
        curve = curve.convolve(Curve.line(0, 1, 0, slopes[k]));
      }
      return new Drawn(curve, from, costs);
    }

    double at(int kwh) {
      return kwh < from || kwh >= from + costs.length ? NONE : costs[kwh - from];
    }
  }

  private static double least(IntToDoubleFunction cost) {
    return IntStream.rangeClosed(-REACH, REACH).mapToDouble(cost).min().orElseThrow();
  }

  private static void assertEqual(Curve curve, IntToDoubleFunction expected, int seed) {
    for (int kwh = -REACH; kwh <= REACH; kwh++) {
      assertThat(curve.leastWith(Curve.point(kwh, 0)))
          .as("seed %d at %d", seed, kwh)
          .isCloseTo(expected.applyAsDouble(kwh), within(1e-9));
    }
  }

  @Test
  void eachOperationEqualsItsDefinition() {
    for (int seed = 0; seed < 400; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Drawn f = Drawn.of(random);
      Drawn g = Drawn.of(random);

      assertEqual(f.curve.plus(g.curve), x -> f.at(x) + g.at(x), seed);
      assertEqual(f.curve.convolve(g.curve), x -> least(y -> f.at(y) + g.at(x - y)), seed);
      assertEqual(f.curve.mirrored(3), x -> f.at(3 - x), seed);
      assertEqual(f.curve.within(-2, 4), x -> x < -2 || x > 4 ? NONE : f.at(x), seed);
      assertThat(f.curve.leastWith(g.curve)).isEqualTo(least(x -> f.at(x) + g.at(x)));
      assertThat(f.at((int) f.curve.cheapestKwh())).isEqualTo(least(f::at));
      assertThat(f.curve.isBelow(g.curve, 2))
          .isEqualTo(IntStream.range(-REACH, REACH).allMatch(x -> f.at(x) <= g.at(x) + 2));
    }
  }

  @Test
  void theEnvelopeIsTheLowestChord() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Drawn f = Drawn.of(random);
      Drawn g = Drawn.of(random);
      IntToDoubleFunction lower = x -> Math.min(f.at(x), g.at(x));

      assertEqual(
          f.curve.envelope(g.curve),
          x -> Math.min(lower.applyAsDouble(x), least(a -> least(b -> chord(lower, a, b, x)))),
          seed);
    }
  }

  private static double chord(IntToDoubleFunction cost, int from, int to, int at) {
    return from < at && at < to
        ? ((to - at) * cost.applyAsDouble(from) + (at - from) * cost.applyAsDouble(to))
            / (to - from)
        : NONE;
  }
}
