package org.dualfleet.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Each inequality, on both sides of its threshold. */
class CriteriaTest {
  private static Residuals withRegret(double regret, double noise, double allowance) {
    return new Residuals(regret, 0, noise, 0, 0, allowance);
  }

  @Test
  void pricesConvergeWhenRegretIsLostInTheNoiseOrAllowed() {
    assertThat(Criteria.pricesConverged(withRegret(4, 100, 0), 0.05)).isTrue();
    assertThat(Criteria.pricesConverged(withRegret(6, 100, 0), 0.05)).isFalse();
    assertThat(Criteria.pricesConverged(withRegret(6, 100, 2), 0.05)).isTrue();
  }

  @Test
  void aGapHasToFallByAFifth() {
    assertThat(Criteria.sufficientDecrease(79, 100)).isTrue();
    assertThat(Criteria.sufficientDecrease(81, 100)).isFalse();
    assertThat(Criteria.sufficientDecrease(1e9, Double.POSITIVE_INFINITY)).isTrue();
    assertThat(Criteria.sufficientDecrease(0, 0)).isFalse();
  }

  @Test
  void theDualFunctionHasToRiseByAFifthOfTheLikelyGap() {
    assertThat(Criteria.sufficientIncrease(-97, -100, 10)).isTrue();
    assertThat(Criteria.sufficientIncrease(-99, -100, 10)).isFalse();
    assertThat(Criteria.sufficientIncrease(0, Double.NEGATIVE_INFINITY, 10)).isTrue();
  }

  @Test
  void aRepairIsAffordableWithinTheAllowance() {
    assertThat(Criteria.repairAffordable(0, 0)).isTrue();
    assertThat(Criteria.repairAffordable(2.1, 2)).isFalse();
  }

  @Test
  void aSearchStallsUnderATenthOfTheOpenGap() {
    assertThat(Criteria.searchStalled(9, 100)).isTrue();
    assertThat(Criteria.searchStalled(11, 100)).isFalse();
  }

  @Test
  void betterPricesPromiseAnAttemptUntilOneHasFailed() {
    assertThat(Criteria.attemptPromises(100, withRegret(30, 0, 0), 1, 0)).isTrue();
    assertThat(Criteria.attemptPromises(100, withRegret(10, 0, 0), 1, 0)).isFalse();
    assertThat(Criteria.attemptPromises(100, withRegret(30, 0, 0), 1, 1)).isFalse();
  }

  @Test
  void luckEvensOutOverComponentsAndWearsOffWithFailures() {
    Residuals noisy = withRegret(0, 500, 0);

    assertThat(Criteria.attemptPromises(100, noisy, 1, 3)).isTrue();
    assertThat(Criteria.attemptPromises(100, noisy, 1, 5)).isFalse();
    assertThat(Criteria.attemptPromises(100, noisy, 40, 0)).isFalse();
  }
}
