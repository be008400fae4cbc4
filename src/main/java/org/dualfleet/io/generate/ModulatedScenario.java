package org.dualfleet.io.generate;

import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** Another scenario, with chargers that modulate down to a power. */
public record ModulatedScenario(Scenario onOff, double minPowerKw) implements Scenario {
  @Override
  public Table fleet() {
    Table fleet = onOff.fleet();
    Table.RowAt plain = fleet.rowAt();
    return new Table(
        fleet.schema() + ", min_power_kw DOUBLE",
        fleet.rows(),
        index -> extended(plain.row(index)));
  }

  private Row extended(Row row) {
    return RowFactory.create(
        IntStream.rangeClosed(0, row.size())
            .mapToObj(k -> k < row.size() ? row.get(k) : minPowerKw)
            .toArray());
  }

  @Override
  public Table prices() {
    return onOff.prices();
  }

  @Override
  public Table grid() {
    return onOff.grid();
  }
}
