package org.dualfleet.ev.solver;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.PowerPlan;
import org.dualfleet.ev.model.PriceRange;
import org.dualfleet.ev.model.Shortfall;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.ev.model.Tariff;
import org.dualfleet.ev.model.Vehicle;
import org.dualfleet.testing.StayBuilder;

/**
 * A seeded itinerary at modulated chargers, with part slots and losses, and the rows above it.
 *
 * @param spread for each slot, what a kW of mean power costs more above {@code kinkKw}
 */
record RandomVehicle(
    List<Vehicle> stays,
    Horizon horizon,
    Market market,
    double[] roomKw,
    double[] kinkKw,
    double[] spread) {

  /** What an itinerary may combine. */
  enum Feature {
    MINIMUM_POWER,
    V2G,
    TRIPS,
    SWITCHING_RULES,
    GAPS_IN_THE_LIMIT,
    /** In some slots it pays more than it charges. */
    METER;

    /** Those whose bits are set. */
    static Set<Feature> of(int bits) {
      return Set.copyOf(
          Arrays.stream(values()).filter(each -> (bits >> each.ordinal() & 1) == 1).toList());
    }
  }

  static RandomVehicle of(long seed, Set<Feature> features, int slots) {
    SplittableRandom random = new SplittableRandom(seed);
    Horizon horizon = new Horizon(Instant.EPOCH, random.nextBoolean() ? 15 : 30, slots);
    double[] buy = random.doubles(slots, random.nextInt(3) == 0 ? -60 : 30, 200).toArray();
    double margin = new double[] {0, 5, 40, -10}[random.nextInt(4)];
    Tariff tariff = new Tariff(buy, Arrays.stream(buy).map(price -> price - margin).toArray());
    boolean gaps = features.contains(Feature.GAPS_IN_THE_LIMIT);
    double mostSpread = features.contains(Feature.METER) ? horizon.slotHours() * 0.15 : 0;
    return new RandomVehicle(
        Vehicle.of(stays(random, features, horizon), horizon),
        horizon,
        Market.of(horizon, tariff, PriceRange.NONE),
        random.doubles(slots).map(u -> !gaps ? 99 : u < 0.2 ? 0 : 20 * (u - 0.2)).toArray(),
        random.doubles(slots, -3, 6).toArray(),
        random.doubles(slots).map(u -> (1.4 * u - 0.4) * mostSpread).toArray());
  }

  private static List<Stay> stays(SplittableRandom random, Set<Feature> features, Horizon horizon) {
    int count = features.contains(Feature.TRIPS) ? 2 + random.nextInt(2) : 1;
    long span = horizon.epochSecondOf(horizon.slots()) / count;
    double capacityKwh = random.nextDouble(8, 40);
    double minKwh = random.nextInt(2) * capacityKwh / 10;
    double initialKwh = random.nextDouble(0.8 * capacityKwh);
    List<Stay> stays = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double powerKw = new double[] {3.7, 7.4, 11}[random.nextInt(3)];
      double reachKwh = powerKw * (double) span / 3600;
      double tripKwh = k + 1 < count ? random.nextDouble(0.6 * reachKwh) : Double.NaN;
      double targetKwh = initialKwh + reachKwh * random.nextDouble(-0.1, 0.6);
      if (k + 1 < count) {
        targetKwh = Math.max(random.nextInt(3) == 0 ? targetKwh : 0, minKwh + tripKwh);
      }
      double leastKw = new double[] {1.4, 4.2, powerKw}[random.nextInt(3)];
      boolean rules = features.contains(Feature.SWITCHING_RULES);
      stays.add(
          new StayBuilder("car", horizon)
              .between(k * span + slack(random, span), (k + 1) * span - slack(random, span))
              .power(powerKw, random.nextBoolean() ? 1 : 0.9)
              .modulated(features.contains(Feature.MINIMUM_POWER) ? leastKw : 0)
              .battery(initialKwh, targetKwh, capacityKwh)
              .v2g(
                  !features.contains(Feature.V2G) ? 0 : random.nextBoolean() ? 3.7 : powerKw,
                  minKwh,
                  random.nextInt(2) * 20)
              .rules(rules ? 20 * random.nextInt(4) : 0, rules ? random.nextInt(4) : 0)
              .trip(tripKwh)
              .build());
    }
    return stays;
  }

  private static long slack(SplittableRandom random, long span) {
    return random.nextInt(3) == 0 ? 0 : random.nextLong(span / 5);
  }

  Shortfall shortfall() {
    return market.shortfall;
  }

  /** Gives a solver this problem, and returns the plans that it will write. */
  List<PowerPlan> pose(ModulatedSolver solver) {
    solver.clear();
    List<PowerPlan> plans = new ArrayList<>();
    for (Vehicle stay : stays) {
      plans.add(PowerPlan.blank(stay.slots()));
      PowerCosts costs = solver.add(stay, plans.get(plans.size() - 1));
      market.quote(stay, costs);
      for (int slot = 0; slot < stay.slots(); slot++) {
        int at = stay.first() + slot;
        costs.rows.weigh(stay.share(slot));
        costs.rows.addKnot(slot, kinkKw[at], spread[at], 0);
        costs.rows.weigh(1);
        costs.rows.narrow(slot, -roomKw[at], roomKw[at]);
      }
      costs.atMinimum = (slot, setPointKw, kw) -> meter(stay.first() + slot, kw * stay.share(slot));
    }
    return plans;
  }

  /** What the meter adds for a mean power over a whole slot. */
  double meter(int slot, double kw) {
    return spread[slot] * (Math.max(kw - kinkKw[slot], 0) - Math.max(-kinkKw[slot], 0));
  }
}
