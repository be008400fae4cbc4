package org.dualfleet.io.generate;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * A working day at car parks below one substation, in 96 quarter hours from 00:00 UTC. Cars come
 * and go on any second. A car park carries about half of its uncontrolled peak, and the substation
 * seven tenths of all car parks, so both bind in the cheap hours at noon.
 */
public record WorkplaceScenario(long vehicles, int sites, double v2gShare, long seed)
    implements Scenario {
  public static final int SLOTS = 96;

  private static final int SLOT_MINUTES = 15;

  /** Midnight, in slots from the start of the other scenarios. */
  private static final int FIRST_SLOT = 32;

  private static final String ROOT = "substation";
  private static final double[] CHARGER_KW = {7.4, 11, 22};
  private static final double[] CHARGER_SHARES = {0.8, 0.15, 0.05};
  private static final double SITE_KW_A_CAR = 1.75;
  private static final double ROOT_SHARE = 0.7;
  private static final double CAPACITY_KWH = 60;
  private static final double SELL_SHARE = 0.9;

  /** By hour: a morning peak, a trough under the sun, an evening peak. */
  private static final double[] PRICE_PER_MWH = {
    70, 67, 65, 64, 66, 74, 92, 112, 118, 100, 86, 76, 70, 66, 68, 76, 88, 108, 128, 124, 104, 88,
    80, 72
  };

  @Override
  public Table fleet() {
    return new Table(Table.STAYS, vehicles, this::vehicle);
  }

  private Row vehicle(long index) {
    Draws draws = new Draws(seed, Draws.Subject.VEHICLE, index);
    double powerKw = draws.pick(CHARGER_KW, CHARGER_SHARES);
    boolean commutes = draws.chance(0.7);
    // The first car stays all day, so that the default horizon is the same for every fleet.
    double arrives =
        index == 0 ? 0 : within(commutes ? draws.normal(8, 1.3) : draws.uniform(6, 20), 0, 22);
    double leaves =
        index == 0
            ? 24
            : within(
                arrives + (commutes ? draws.normal(8.5, 1.7) : draws.uniform(0.3, 5)),
                arrives + 0.2,
                24);
    double initialKwh = Table.rounded(draws.uniform(12, 24));
    double needKwh =
        Math.min(Math.min(3.4 * draws.chiSquared(3), 34), 0.8 * powerKw * (leaves - arrives));
    return RowFactory.create(
        "ev-" + index,
        "site-" + index % sites,
        startOf(0) + Math.round(3600 * arrives),
        startOf(0) + Math.round(3600 * leaves),
        powerKw,
        draws.chance(v2gShare) ? powerKw : 0.0,
        CAPACITY_KWH,
        CAPACITY_KWH / 6,
        initialKwh,
        Table.rounded(initialKwh + needKwh),
        0.93,
        0.93);
  }

  private static double within(double hour, double first, double last) {
    return Math.max(first, Math.min(hour, last));
  }

  @Override
  public Table prices() {
    return new Table("start TIMESTAMP, price DOUBLE, sell_price DOUBLE", SLOTS, this::price);
  }

  private Row price(long slot) {
    int hour = (int) slot * SLOT_MINUTES / 60;
    double price = new Draws(seed, Draws.Subject.PRICES, hour).normal(PRICE_PER_MWH[hour], 3);
    return RowFactory.create(
        startOf((int) slot), Table.rounded(price), Table.rounded(SELL_SHARE * price));
  }

  @Override
  public Table grid() {
    return new Table("node STRING, parent STRING, max_kw DOUBLE", sites + 1L, this::limit);
  }

  private Row limit(long index) {
    // A car park can carry at least one charger.
    double siteKw = Math.max(SITE_KW_A_CAR * vehicles / sites, 22);
    return index == 0
        ? RowFactory.create(ROOT, null, Table.rounded(ROOT_SHARE * siteKw * sites))
        : RowFactory.create(
            "site-" + (index - 1),
            ROOT,
            Math.rint(siteKw * new Draws(seed, Draws.Subject.FEEDER, index).uniform(0.75, 1.25)));
  }

  static long startOf(int slot) {
    return Table.startOf(FIRST_SLOT + slot, SLOT_MINUTES);
  }
}
