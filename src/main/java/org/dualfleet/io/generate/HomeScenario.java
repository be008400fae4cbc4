package org.dualfleet.io.generate;

import static org.dualfleet.io.generate.Table.rounded;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.dualfleet.io.generate.Draws.Subject;
import org.jspecify.annotations.Nullable;

/**
 * An aggregator's day, from noon to noon UTC: one car at each home. A home is a site with a fuse, a
 * fee and an hourly base load. Homes hang on feeders, feeders on substations, and those on one
 * root. Each level carries the needs below it, but not in the cheapest hours alone.
 *
 * <p>Every feeder has the same households, in an order of its own. So the base load of any node,
 * which is the sum of the homes below it, takes no loop over them.
 */
public record HomeScenario(long homes, double v2gShare, long seed) implements Scenario {
  private static final int FEEDER_HOMES = 50;
  private static final int SUBSTATION_FEEDERS = 40;
  private static final int SUBSTATION_HOMES = FEEDER_HOMES * SUBSTATION_FEEDERS;
  private static final int HOURS = 24;

  /** Noon, in hours from the start of the other scenarios. */
  private static final int FIRST_HOUR = -4;

  private static final String ROOT = "root";

  /** A node rated for fewer homes could not carry one car's charger beside their base load. */
  private static final long LEAST_RATED_HOMES = 10;

  private static final double ROOT_KW_A_HOME = 1.95;
  private static final double FEE_PER_MWH = 80;
  private static final double SMALL_CHARGER_KW = 7.4;
  private static final double LARGE_CHARGER_KW = 11;
  private static final double CAPACITY_KWH = 77;
  private static final double MOST_NEED_KWH = 55;
  private static final double EFFICIENCY = 0.93;

  /** By hour from noon: an evening peak, a trough before dawn, a smaller peak in the morning. */
  private static final double[] PRICE_PER_MWH = {
    75, 76, 80, 88, 100, 116, 132, 122, 100, 86, 78, 71, 66, 63, 61, 60, 63, 68, 79, 90, 91, 80, 71,
    67
  };

  /** What a household of the mean size uses, by hour from noon. */
  private static final double[] HOUSEHOLD_KW = {
    0.42, 0.4, 0.42, 0.48, 0.62, 0.9, 1.2, 1.3, 1.15, 0.88, 0.62, 0.48, 0.42, 0.38, 0.36, 0.36,
    0.38, 0.45, 0.58, 0.78, 0.74, 0.55, 0.45, 0.42
  };

  /** The share of their rating that panels yield, by hour from noon. */
  private static final double[] SOLAR_SHARE = {
    0.95, 0.9, 0.8, 0.62, 0.4, 0.16, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.05, 0.28, 0.52, 0.72,
    0.86, 0.94
  };

  /** At [n][hour], the base load of the first n households. In whole watts, so sums are exact. */
  private static final long[][] CUMULATIVE_WATTS = cumulativeWatts();

  /** The most homes, in whole substations, whose grid has at most so many nodes. */
  public static long mostHomes(long nodes) {
    return (nodes - 1) / (1 + SUBSTATION_FEEDERS + SUBSTATION_HOMES) * SUBSTATION_HOMES;
  }

  /** Sizes and roofs are spread so that the first few households are like all fifty. */
  private static long[][] cumulativeWatts() {
    long[][] watts = new long[FEEDER_HOMES + 1][HOURS];
    for (int household = 0; household < FEEDER_HOMES; household++) {
      double size = 0.5 + ((household * 19 + 25) % FEEDER_HOMES + 0.5) / FEEDER_HOMES;
      boolean hasPanels = (household + 1) * 3 % 10 < 3;
      double panelsKw = hasPanels ? 3 + household * 7 % 11 / 2.0 : 0;
      for (int hour = 0; hour < HOURS; hour++) {
        double kw = size * HOUSEHOLD_KW[hour] - panelsKw * SOLAR_SHARE[hour];
        watts[household + 1][hour] = watts[household][hour] + Math.round(1000 * kw);
      }
    }
    return watts;
  }

  @Override
  public Table fleet() {
    return new Table(Table.STAYS, homes, this::vehicle);
  }

  private Row vehicle(long home) {
    Draws draws = new Draws(seed, Subject.VEHICLE, home);
    double powerKw = draws.chance(0.7) ? SMALL_CHARGER_KW : LARGE_CHARGER_KW;
    // The first car stays all day, so that the default horizon is the same for every fleet.
    long arrival = home == 0 ? 0 : Math.round(60 * arrivalHour(draws));
    long departure = home == 0 ? 60 * HOURS : Math.round(60 * departureHour(draws, arrival / 60.0));
    double wantedKwh = Math.min(1.2 + 4.9 * draws.chiSquared(3), MOST_NEED_KWH);
    double reachableKwh = draws.uniform(0.4, 0.9) * SMALL_CHARGER_KW * (departure - arrival) / 60;
    double initialKwh = rounded(draws.uniform(14, 24));
    return RowFactory.create(
        "ev-" + home,
        "home-" + home,
        startOf(0) + 60 * arrival,
        startOf(0) + 60 * departure,
        powerKw,
        draws.chance(v2gShare) ? powerKw : 0.0,
        CAPACITY_KWH,
        rounded(0.15 * CAPACITY_KWH),
        initialKwh,
        rounded(initialKwh + EFFICIENCY * Math.min(wantedKwh, reachableKwh)),
        EFFICIENCY,
        EFFICIENCY);
  }

  /** In hours from noon. Most come home after work, some late, and a few in the next morning. */
  private static double arrivalHour(Draws draws) {
    double kind = draws.uniform(0, 1);
    if (kind < 0.05) {
      return draws.uniform(18, 23.5);
    }
    return Math.min(Math.abs(kind < 0.6 ? draws.normal(4.4, 2) : draws.normal(8.6, 2.3)), 18);
  }

  /** The earlier a car comes, the likelier it leaves again soon. Others stay until the morning. */
  private static double departureHour(Draws draws, double arrivalHour) {
    boolean leavesSoon = draws.chance(Math.max(0.05, 0.72 - 0.06 * arrivalHour));
    double morning = draws.chance(0.27) ? HOURS : draws.normal(20, 1.5);
    double hour = leavesSoon ? arrivalHour + 0.8 * draws.chiSquared(3) : morning;
    return Math.min(Math.max(hour, arrivalHour + 0.4), HOURS);
  }

  @Override
  public Table prices() {
    return new Table("start TIMESTAMP, price DOUBLE", HOURS, this::price);
  }

  private Row price(long hour) {
    double price = new Draws(seed, Subject.PRICES, hour).normal(PRICE_PER_MWH[(int) hour], 2);
    return RowFactory.create(startOf((int) hour), Math.rint(100 * price) / 100);
  }

  @Override
  public Table grid() {
    return new Table(
        "node STRING, parent STRING, start TIMESTAMP, max_kw DOUBLE, base_kw DOUBLE, fee_per_mwh DOUBLE",
        (1 + groupsOf(SUBSTATION_HOMES) + groupsOf(FEEDER_HOMES) + homes) * HOURS,
        this::limit);
  }

  /** The root comes first, then the substations, the feeders and the homes. */
  private Row limit(long index) {
    int hour = (int) (index % HOURS);
    long substation = index / HOURS - 1;
    long feeder = substation - groupsOf(SUBSTATION_HOMES);
    long home = feeder - groupsOf(FEEDER_HOMES);
    if (home >= 0) {
      return home(home, hour);
    }
    if (feeder >= 0) {
      return shared(
          "feeder-" + feeder,
          "substation-" + feeder / SUBSTATION_FEEDERS,
          homesIn(feeder, FEEDER_HOMES),
          new Draws(seed, Subject.FEEDER, feeder).uniform(2.1, 3.1),
          hour);
    }
    if (substation >= 0) {
      return shared(
          "substation-" + substation,
          ROOT,
          homesIn(substation, SUBSTATION_HOMES),
          new Draws(seed, Subject.SUBSTATION, substation).uniform(1.8, 2.4),
          hour);
    }
    return shared(ROOT, null, homes, ROOT_KW_A_HOME, hour);
  }

  private Row home(long home, int hour) {
    int household = householdOf(home);
    return RowFactory.create(
        "home-" + home,
        "feeder-" + home / FEEDER_HOMES,
        startOf(hour),
        new Draws(seed, Subject.HOME, home).chance(0.5) ? 8.0 : 17.0,
        (CUMULATIVE_WATTS[household + 1][hour] - CUMULATIVE_WATTS[household][hour]) / 1000.0,
        FEE_PER_MWH);
  }

  /** A node above whole feeders, of which only the last may have fewer homes. */
  private static Row shared(
      String node, @Nullable String parent, long homesBelow, double kwAHome, int hour) {
    long watts =
        homesBelow / FEEDER_HOMES * CUMULATIVE_WATTS[FEEDER_HOMES][hour]
            + CUMULATIVE_WATTS[(int) (homesBelow % FEEDER_HOMES)][hour];
    double maxKw = Math.rint(kwAHome * Math.max(homesBelow, LEAST_RATED_HOMES));
    return RowFactory.create(node, parent, startOf(hour), maxKw, watts / 1000.0, null);
  }

  /**
   * A feeder of n homes has each of the first n households once: a stride that has no factor in
   * common with n visits them all.
   */
  private int householdOf(long home) {
    long feeder = home / FEEDER_HOMES;
    int count = (int) homesIn(feeder, FEEDER_HOMES);
    Draws draws = new Draws(seed, Subject.HOUSEHOLDS, feeder);
    int first = (int) draws.uniform(0, count);
    int stride = (int) draws.uniform(0, count);
    while (gcd(stride, count) != 1) {
      stride++;
    }
    return (first + stride * (int) (home % FEEDER_HOMES)) % count;
  }

  private static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  private long groupsOf(int size) {
    return (homes + size - 1) / size;
  }

  private long homesIn(long group, int size) {
    return Math.min(size, homes - group * size);
  }

  private static long startOf(int hour) {
    return Table.startOf(FIRST_HOUR + hour, 60);
  }
}
