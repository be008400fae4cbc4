package org.dualfleet.io.generate;

import static org.dualfleet.io.generate.Table.rounded;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.dualfleet.io.generate.Draws.Subject;

/** The paper's parameter table: 24 slots of 20 minutes under one limit of 3 kW a vehicle. */
public record PaperScenario(long vehicles, double v2gShare, long seed) implements Scenario {
  private static final int SLOTS = 24;
  private static final int SLOT_MINUTES = 20;
  private static final double LIMIT_KW_PER_VEHICLE = 3;
  private static final double MIN_KWH = 1;
  private static final double SELL_MARKUP = 1.1;

  @Override
  public Table fleet() {
    return new Table(
        "vehicle_id STRING, power_kw DOUBLE, discharge_kw DOUBLE, capacity_kwh DOUBLE,"
            + " min_kwh DOUBLE, initial_kwh DOUBLE, target_kwh DOUBLE, charge_efficiency DOUBLE,"
            + " discharge_efficiency DOUBLE",
        vehicles,
        this::vehicle);
  }

  private Row vehicle(long index) {
    Draws draws = new Draws(seed, Subject.VEHICLE, index);
    double powerKw = rounded(draws.uniform(3, 5));
    double capacityKwh = rounded(draws.uniform(8, 16));
    double loss = draws.uniform(0.015, 0.075);
    return RowFactory.create(
        "ev-" + index,
        powerKw,
        draws.chance(v2gShare) ? powerKw : 0.0,
        capacityKwh,
        MIN_KWH,
        rounded(draws.uniform(0.2, 0.5) * capacityKwh),
        rounded(draws.uniform(0.55, 0.8) * capacityKwh),
        rounded(1 - loss),
        rounded(1 / (1 + loss)));
  }

  @Override
  public Table prices() {
    return new Table("start TIMESTAMP, price DOUBLE, sell_price DOUBLE", SLOTS, this::price);
  }

  private Row price(long slot) {
    double price = new Draws(seed, Subject.PRICES, slot).uniform(19, 35);
    return RowFactory.create(
        Table.startOf((int) slot, SLOT_MINUTES), rounded(price), rounded(SELL_MARKUP * price));
  }

  @Override
  public Table grid() {
    double limitKw = LIMIT_KW_PER_VEHICLE * vehicles;
    return new Table(
        "node STRING, max_kw DOUBLE, min_kw DOUBLE",
        1,
        index -> RowFactory.create("grid", limitKw, -limitKw));
  }
}
