package org.dualfleet.io.generate;

import java.util.stream.LongStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/**
 * A day at bus depots below a substation that carries them all, in 96 quarter hours from 00:00 UTC.
 * Each bus has a morning and an afternoon trip, and ends the day as full as it began. A depot
 * carries about 23 kW for each bus, under a third of their chargers.
 */
public record DepotScenario(long vehicles, int depots, double v2gShare, long seed)
    implements Scenario {
  private static final int STAYS = 3;
  private static final double CHARGER_KW = 75;
  private static final double DEPOT_KW_A_BUS = 23;

  @Override
  public Table fleet() {
    return new Table(Table.STAYS + ", trip_kwh DOUBLE", STAYS * vehicles, this::stay);
  }

  private Row stay(long index) {
    long bus = index / STAYS;
    int stay = (int) (index % STAYS);
    Draws draws = new Draws(seed, Draws.Subject.VEHICLE, bus);
    double[] hours = {
      0,
      draws.uniform(4.5, 7),
      draws.uniform(9, 10.5),
      draws.uniform(11.5, 15),
      draws.uniform(18, 21.5),
      24
    };
    double levelKwh = Math.rint(draws.uniform(90, 200));
    double kwhAnHour = draws.uniform(20, 30);
    boolean last = stay == STAYS - 1;
    return RowFactory.create(
        "bus-" + bus,
        "depot-" + bus % depots,
        at(hours[2 * stay]),
        at(hours[2 * stay + 1]),
        CHARGER_KW,
        draws.chance(v2gShare) ? 50.0 : 0.0,
        400.0,
        40.0,
        stay == 0 ? levelKwh : null,
        last ? levelKwh : null,
        0.95,
        0.95,
        last ? null : Math.rint(kwhAnHour * (hours[2 * stay + 2] - hours[2 * stay + 1])));
  }

  private static long at(double hour) {
    return WorkplaceScenario.startOf(0) + 60 * Math.round(60 * hour);
  }

  @Override
  public Table prices() {
    return new WorkplaceScenario(vehicles, depots, v2gShare, seed).prices();
  }

  @Override
  public Table grid() {
    return new Table("node STRING, parent STRING, max_kw DOUBLE", depots + 1L, this::limit);
  }

  private Row limit(long index) {
    return index == 0
        ? RowFactory.create(
            "substation", null, LongStream.rangeClosed(1, depots).mapToDouble(this::depotKw).sum())
        : RowFactory.create("depot-" + (index - 1), "substation", depotKw(index));
  }

  private double depotKw(long index) {
    double typicalKw = Math.max(DEPOT_KW_A_BUS * vehicles / depots, CHARGER_KW);
    return Math.rint(typicalKw * new Draws(seed, Draws.Subject.FEEDER, index).uniform(0.9, 1.1));
  }
}
