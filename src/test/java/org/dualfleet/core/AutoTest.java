package org.dualfleet.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.dualfleet.api.NoSolutionException;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.core.round.LocalEngine;
import org.dualfleet.core.round.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
  private static Solution solve(List<Boxes> blocks, double... weights) {
    return Auto.solve(
        new LocalEngine<>(blocks), Boxes.Shelves.bearing(weights), SolverOptions.defaults());
  }

  /** The cheap shelf bears the four boxes of weight 1 and two of weight 2: 6 · 1 + 6 · 2 = 18. */
  @ParameterizedTest(name = "in {0} blocks")
  @ValueSource(ints = {1, 2})
  void findsAndProvesTheOptimumOfTwelveBoxes(int blocks) {
    Solution solution = solve(Collections.nCopies(blocks, new Boxes(12 / blocks, 2, 0)), 8, 99);

    assertThat(solution.cost()).isEqualTo(18);
    assertThat(solution.certificate().bound()).isBetween(17.9, 18.0);
  }

  @Test
  void provesThatTheShelvesCannotBearAll() {
    assertThatThrownBy(() -> solve(List.of(new Boxes(12, 2, 0)), 8, 8))
        .isInstanceOf(NoSolutionException.class)
        .hasMessageContainingAll("cannot all be kept", "shelf");
  }

  @Test
  void aBoundAboveTheCostIsAnErrorAndNoGapOfZero() {
    assertThatThrownBy(() -> solve(List.of(new Boxes(12, 2, 0.5)), 8, 99))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("lies above the cost");
  }
}
