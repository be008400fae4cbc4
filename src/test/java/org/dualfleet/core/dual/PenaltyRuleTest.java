package org.dualfleet.core.dual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.dualfleet.core.problem.PeakLevels;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowStatistics;
import org.dualfleet.core.round.Multipliers;
import org.junit.jupiter.api.Test;

/** One row with a limit of 100, which a thousand subsystems of size 1 share. */
class PenaltyRuleTest {
  private static final RowCosts LIMIT =
      RowCosts.ofLimits(new double[] {Double.NEGATIVE_INFINITY}, new double[] {100}, 0);

  private final Multipliers multipliers = Multipliers.from(new double[] {1}, 1);
  private final PenaltyRule rule =
      new PenaltyRule(
          multipliers,
          new RowStatistics(
              new double[1],
              new double[] {1000},
              new double[] {1},
              new double[] {1000},
              new double[] {1}));

  private void answer(double... loads) {
    for (double load : loads) {
      rule.update(new int[] {0}, new double[] {load}, new PeakLevels(LIMIT), 0, 0.5, 2);
    }
  }

  @Test
  void aPenaltyGrowsWhileTheLoadStaysOffOnOneSide() {
    answer(120, 120, 120, 120);

    assertThat(multipliers.relativePenalty()).containsExactly(0.5 * 2 * 2 * 2);
    assertThat(multipliers.price()[0]).isGreaterThan(1);
  }

  @Test
  void itDecaysWhileTheLoadSwingsOrIsOffByChance() {
    answer(120, 80, 100.5, 100.5);

    assertThat(multipliers.relativePenalty()).containsExactly(1.0 / 16);
  }

  @Test
  void aPriceStopsAtZeroWhereThereIsRoom() {
    answer(DoubleStream.generate(() -> 0).limit(12).toArray());

    assertThat(multipliers.price()).containsExactly(0);
  }
}
