package org.dualfleet.ev.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.ev.solver.RandomVehicle.Feature;
import org.dualfleet.ev.solver.VehicleMilp.Outcome;
import org.junit.jupiter.api.Test;

/** Holds single vehicles of every combination of features to an exact MILP. */
class ModulatedOptimumTest {
  private static final int COMBINATIONS = 1 << Feature.values().length;

  /** Larger runs set these as system properties. */
  private static final int VEHICLES = Integer.getInteger("vehicles", 5 * COMBINATIONS);

  private static final int FIRST_SEED = Integer.getInteger("seed", 0);

  @Test
  void losesNoEnergyAndNearlyNoMoney() {
    double[] excess = new double[VEHICLES];
    for (int k = 0; k < VEHICLES; k++) {
      int seed = FIRST_SEED + k;
      RandomVehicle car = RandomVehicle.of(seed, Feature.of(seed % COMBINATIONS), 8 + seed % 17);
      ModulatedSolver solver = new ModulatedSolver(car.horizon().slots(), car.shortfall());
      List<PowerPlan> plans = car.pose(solver);
      solver.solve();
      Outcome found = replay(car, plans);
      Outcome best = VehicleMilp.optimum(car);

      excess[k] = (found.bill() - best.bill()) / Math.max(Math.abs(best.bill()), 0.01);
      assertThat(found.missingKwh()).as("seed %d", seed).isLessThan(best.missingKwh() + 1e-4);
      if (found.missingKwh() < 1e-9) {
        assertThat(found.bill())
            .as("seed %d breaks a rule", seed)
            .isGreaterThan(best.bill() - 1e-5);
      }
    }

    Arrays.sort(excess);
    System.out.printf(
        "Bills above the MILP's: median %.4f %%, 95th percentile %.4f %%, worst %.4f %%%n",
        100 * excess[VEHICLES / 2], 100 * excess[VEHICLES * 95 / 100], 100 * excess[VEHICLES - 1]);
    assertThat(excess[VEHICLES / 2]).isLessThan(1e-4);
    assertThat(excess[VEHICLES * 95 / 100]).isLessThan(1e-2);
  }

  private static Outcome replay(RandomVehicle car, List<PowerPlan> plans) {
    double missingKwh = 0;
    double bill = 0;
    double levelKwh = car.stays().get(0).initialKwh();
    for (int k = 0; k < plans.size(); k++) {
      Vehicle stay = car.stays().get(k);
      PowerPlan plan = plans.get(k);
      bill += car.market().bill(stay, plan);
      for (int slot = 0; slot < stay.slots(); slot++) {
        bill += car.meter(stay.first() + slot, plan.meanKw(slot) * stay.share(slot));
      }
      levelKwh = plan.finalKwh(stay, levelKwh);
      missingKwh += Math.max(stay.dueKwh() - levelKwh, 0);
      levelKwh = stay.afterTrip(levelKwh);
    }
    return new Outcome(missingKwh, bill);
  }
}
