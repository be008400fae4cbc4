package org.dualfleet.ev.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;

class ExchangeTest {
  private static final int SLOTS = 24;
  private static final Horizon HORIZON = new Horizon(Instant.EPOCH, 15, SLOTS);

  /** A stay with part slots, and a ragged plan that may end in a slot cut short. */
  private record Car(Vehicle vehicle, PowerPlan plan) {
    static Car of(SplittableRandom random) {
      double minKw = random.nextBoolean() ? 1.4 : 4.2;
      Vehicle vehicle =
          Vehicle.of(
              new StayBuilder("car", HORIZON)
                  .between(random.nextInt(3000), random.nextInt(15_000, 21_600))
                  .power(random.nextBoolean() ? 7.4 : 11, 0.9)
                  .modulated(minKw)
                  .build(),
              HORIZON);
      PowerPlan plan = PowerPlan.blank(SLOTS);
      int active = vehicle.slots() - random.nextInt(3);
      for (int slot = 0; slot < active; slot++) {
        plan.set(slot, random.nextInt(4) == 0 ? 0 : random.nextDouble(minKw, vehicle.chargeKw()));
      }
      if (random.nextBoolean()) {
        plan.set(active - 1, minKw / 2);
        plan.validate(active - 1);
      }
      return new Car(vehicle, plan);
    }

    double kw(int ofHorizon) {
      int slot = ofHorizon - vehicle.first();
      return slot < 0 || slot >= vehicle.slots() ? 0 : plan.setPointKw(vehicle, slot);
    }

    long setPoints() {
      return IntStream.range(0, SLOTS).filter(t -> kw(t) != 0 && kw(t) != kw(t - 1)).count();
    }

    void assertFollowable() {
      for (int slot = 0; slot < SLOTS; slot++) {
        if (kw(slot) != 0) {
          assertThat(kw(slot)).isBetween(vehicle.charger().minKw(), vehicle.chargeKw());
        }
      }
      assertThat(plan.cutSlot()).isIn(PowerPlan.UNCUT, plan.lastActive(vehicle.slots()));
    }
  }

  private static double[] load(Car one, Car other) {
    return IntStream.range(0, SLOTS).mapToDouble(slot -> one.kw(slot) + other.kw(slot)).toArray();
  }

  @Test
  void savesSetPointsAndChangesNeitherLoadNorEnergy() {
    Exchange exchange = new Exchange(SLOTS);
    int trades = 0;
    for (int seed = 0; seed < 2000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Car one = Car.of(random);
      Car other = Car.of(random);
      double[] load = load(one, other);
      double finalKwh = one.plan.finalKwh(one.vehicle);
      long setPoints = one.setPoints() + other.setPoints();

      boolean traded = exchange.attempt(one.vehicle, one.plan, other.vehicle, other.plan);

      assertThat(load(one, other)).containsExactly(load, within(1e-9));
      assertThat(one.plan.finalKwh(one.vehicle)).isCloseTo(finalKwh, within(1e-9));
      assertThat(one.setPoints() + other.setPoints())
          .isLessThanOrEqualTo(setPoints - (traded ? 1 : 0));
      one.assertFollowable();
      other.assertFollowable();
      trades += traded ? 1 : 0;
    }
    assertThat(trades).isGreaterThan(500);
  }
}
