package org.dualfleet.core.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowCostsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** A row with walls, of which one may be absent, and up to three kinks. */
  static RowCosts row(SplittableRandom random) {
    RowCostsBuilder row =
        new RowCostsBuilder(1, 0)
            .add(random.nextInt(3) == 0 ? -INF : -5, random.nextInt(3) == 0 ? INF : 5);
    for (int at : random.ints(random.nextInt(4), -4, 5).sorted().toArray()) {
      double below = random.nextDouble(-2, 1);
      row.kink(at, below, below + random.nextDouble(2), false);
    }
    return row.build();
  }

  private static DoubleStream loads(RowCosts row) {
    return IntStream.rangeClosed(-4000, 4000)
        .mapToDouble(k -> k / 100.0)
        .filter(load -> row.excess(0, load) == 0);
  }

  @Test
  void theConjugateIsTheMostThatPriceTimesLoadLessCostCanBe() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 300; trial++) {
      RowCosts row = row(random);
      double price = row.admissible(0, random.nextDouble(-4, 4));

      assertThat(row.conjugate(0, price))
          .isCloseTo(
              loads(row).map(load -> price * load - row.kinks().cost(0, load)).max().orElseThrow(),
              within(1e-9));
    }
  }

  @Test
  void theNextPriceIsTheProximalPointOfTheConjugate() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 300; trial++) {
      RowCosts row = row(random);
      double load = random.nextDouble(-9, 9);
      double price = random.nextDouble(-4, 4);
      double penalty = random.nextDouble(0.1, 2);
      DoubleUnaryOperator gain =
          p -> p * load - row.conjugate(0, p) - (p - price) * (p - price) / (2 * penalty);

      assertThat(gain.applyAsDouble(row.nextPrice(0, load, price, penalty)))
          .isGreaterThan(
              IntStream.rangeClosed(-4000, 4000)
                      .mapToDouble(k -> k / 100.0)
                      .map(gain)
                      .max()
                      .orElseThrow()
                  - 1e-9);
    }
  }

  @Test
  void aRowMattersOnlyIfSomeLoadCostsOrBreaksIt() {
    RowCosts walls = RowCosts.ofLimits(new double[] {-5}, new double[] {5}, 0);

    assertThat(walls.matters(0, -5, 5)).isFalse();
    assertThat(walls.matters(0, 0, 5.1)).isTrue();
    assertThat(walls.matters(0, -5.1, 0)).isTrue();
  }
}
