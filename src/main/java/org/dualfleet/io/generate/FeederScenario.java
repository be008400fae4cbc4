package org.dualfleet.io.generate;

import static org.dualfleet.io.generate.Table.rounded;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.dualfleet.io.generate.Draws.Subject;

/**
 * A winter night on residential feeders below one substation, in 64 quarter hours from 16:00 UTC.
 * Cars come home in the evening peak and leave in the morning. The ratings carry their needs, but
 * not in the cheapest hours alone.
 */
public record FeederScenario(long vehicles, int feeders, double v2gShare, long seed)
    implements Scenario {
  public static final int SLOTS = 64;

  private static final int SLOT_MINUTES = 15;
  private static final int SLOTS_PER_HOUR = 60 / SLOT_MINUTES;
  private static final String ROOT = "substation";

  /** A feeder of fewer homes could not carry one car's charger. */
  private static final long LEAST_HOMES = 20;

  private static final double[] CHARGER_KW = {3.7, 7.4, 11};
  private static final double[] CHARGER_SHARES = {0.3, 0.45, 0.25};
  private static final double[] BATTERY_KWH = {40, 58, 77};
  private static final double[] BATTERY_SHARES = {1 / 3.0, 1 / 3.0, 1 / 3.0};
  private static final double LOSS = 0.07;
  private static final double SELL_SHARE = 0.9;

  /** By hour of the night: an evening peak, a trough before dawn, a morning rise. */
  private static final double[] PRICE_PER_MWH = {
    110, 130, 150, 136, 122, 109, 95, 88, 82, 75, 69, 62, 68, 75, 100, 125
  };

  /** On the hour, with one more value for the night's end. */
  private static final double[] HOME_KW = {
    0.9, 1.1, 1.35, 1.35, 1.13, 0.96, 0.78, 0.6, 0.55, 0.5, 0.45, 0.4, 0.52, 0.64, 0.76, 0.88, 1
  };

  @Override
  public Table fleet() {
    return new Table(Table.STAYS, vehicles, this::vehicle);
  }

  private Row vehicle(long index) {
    Draws draws = new Draws(seed, Subject.VEHICLE, index);
    double powerKw = draws.pick(CHARGER_KW, CHARGER_SHARES);
    double capacityKwh = draws.pick(BATTERY_KWH, BATTERY_SHARES);
    // The first car stays all night, so that the default horizon is the same for every fleet.
    int arrival = index == 0 ? 0 : slotWithin(draws.normal(10, 6), 0, 30);
    int departure = index == 0 ? SLOTS : slotWithin(draws.normal(57, 4), 44, SLOTS);
    double initialKwh = draws.uniform(0.25, 0.6) * capacityKwh;
    double drivenKwh = 2.5 * draws.chiSquared(5);
    double roomKwh = 0.9 * capacityKwh - initialKwh - 3;
    double comfortableKwh = 0.72 * powerKw * (departure - arrival) / SLOTS_PER_HOUR;
    return RowFactory.create(
        "ev-" + index,
        feederName(index % feeders),
        Table.startOf(arrival, SLOT_MINUTES),
        Table.startOf(departure, SLOT_MINUTES),
        powerKw,
        draws.chance(v2gShare) ? powerKw : 0.0,
        capacityKwh,
        rounded(0.15 * capacityKwh),
        rounded(initialKwh),
        rounded(initialKwh + Math.min(drivenKwh, Math.min(roomKwh, comfortableKwh))),
        rounded(1 - LOSS),
        rounded(1 / (1 + LOSS)));
  }

  private static int slotWithin(double slot, int first, int last) {
    return (int) Math.max(first, Math.min(last, slot));
  }

  @Override
  public Table prices() {
    return new Table("start TIMESTAMP, price DOUBLE, sell_price DOUBLE", SLOTS, this::price);
  }

  private Row price(long slot) {
    int hour = (int) slot / SLOTS_PER_HOUR;
    double price = new Draws(seed, Subject.PRICES, hour).normal(PRICE_PER_MWH[hour], 3);
    return RowFactory.create(
        Table.startOf((int) slot, SLOT_MINUTES), rounded(price), rounded(SELL_SHARE * price));
  }

  @Override
  public Table grid() {
    return new Table(
        "node STRING, parent STRING, start TIMESTAMP, max_kw DOUBLE, min_kw DOUBLE, base_kw DOUBLE",
        (feeders + 1L) * SLOTS,
        this::limit);
  }

  private Row limit(long index) {
    long feeder = index / SLOTS - 1;
    int slot = (int) (index % SLOTS);
    boolean root = feeder < 0;
    long homes = root ? Math.max(vehicles, LEAST_HOMES * feeders) : homesOn(feeder);
    double ratingKwPerHome =
        root ? 2.65 : new Draws(seed, Subject.FEEDER, feeder).uniform(2.05, 3.25);
    return RowFactory.create(
        root ? ROOT : feederName(feeder),
        root ? null : ROOT,
        Table.startOf(slot, SLOT_MINUTES),
        rounded(homes * ratingKwPerHome),
        rounded(homes * -2.4),
        rounded(homes * homeKw(slot)));
  }

  /** A home for each of the feeder's cars. */
  private long homesOn(long feeder) {
    return Math.max(vehicles / feeders + (feeder < vehicles % feeders ? 1 : 0), LEAST_HOMES);
  }

  private static double homeKw(int slot) {
    int hour = slot / SLOTS_PER_HOUR;
    double partOfHour = (double) (slot % SLOTS_PER_HOUR) / SLOTS_PER_HOUR;
    return HOME_KW[hour] + partOfHour * (HOME_KW[hour + 1] - HOME_KW[hour]);
  }

  private static String feederName(long feeder) {
    return "feeder-" + feeder;
  }
}
