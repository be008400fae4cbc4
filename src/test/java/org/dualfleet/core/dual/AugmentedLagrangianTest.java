package org.dualfleet.core.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.core.problem.Marginals;
import org.dualfleet.core.problem.RowCharges;
import org.dualfleet.core.problem.RowCosts;
import org.dualfleet.core.problem.RowCostsBuilder;
import org.junit.jupiter.api.Test;

class AugmentedLagrangianTest {
  @Test
  void eachFurtherUnitCostsThePriceThatTheRowWouldGetThere() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      RowCostsBuilder kinks = new RowCostsBuilder(1, 0).add(-5, 5);
      IntStream.range(0, trial % 4).forEach(k -> kinks.kink(2 * k - 1, -0.5, 0.7 * k, false));
      RowCosts row = kinks.build();
      double load = random.nextDouble(-9, 9);
      double amount = random.nextDouble(-9, 9);
      double price = random.nextDouble(-3, 3);
      double penalty = random.nextDouble(0.1, 2);
      double integral =
          IntStream.range(0, 2000)
              .mapToDouble(
                  k ->
                      row.nextPrice(0, load + amount * (k + 0.5) / 2000, price, penalty)
                          * amount
                          / 2000)
              .sum();

      RowCharges charges =
          new AugmentedLagrangian(
              new double[] {load}, row, new double[] {price}, new double[] {penalty});
      Marginals marginals = new Marginals(1);
      marginals.reset(0, -9, 9);
      charges.addMarginals(0, 1, marginals, 0);

      assertThat(charges.of(0, amount)).isCloseTo(integral, within(1e-4));
      assertThat(marginals.charge(0, amount)).isCloseTo(integral, within(1e-4));
    }
  }
}
