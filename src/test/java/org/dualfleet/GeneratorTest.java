package org.dualfleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.SolverOptions;
import org.dualfleet.api.Source;
import org.dualfleet.testing.SparkTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeneratorTest extends SparkTest {
  @Test
  void thePapersFleetFillsTheRangesOfItsTable() {
    Generator generator = Generator.of(3000).withV2gShare(0.3);
    List<Row> fleet = generator.fleet(spark()).collectAsList();
    assertFills(fleet, row -> number(row, "power_kw"), 3, 5);
    assertFills(fleet, row -> number(row, "capacity_kwh"), 8, 16);
    assertFills(fleet, row -> number(row, "initial_kwh") / number(row, "capacity_kwh"), 0.2, 0.5);
    assertFills(fleet, row -> number(row, "target_kwh") / number(row, "capacity_kwh"), 0.55, 0.8);
    assertFills(fleet, row -> 1 - number(row, "charge_efficiency"), 0.015, 0.075);
    assertThat(fleet.stream().filter(row -> number(row, "discharge_kw") > 0).count())
        .isCloseTo(900, within(75L));
    assertThat(generator.prices(spark()).collectAsList())
        .hasSize(24)
        .allSatisfy(row -> assertThat(number(row, "price")).isBetween(19.0, 35.0));
    assertThat(generator.grid(spark()).first()).hasToString("[grid,9000.0,-9000.0]");
  }

  @Test
  void aVehicleDependsOnItsNumberAndTheSeedButNotOnItsPartition() {
    Generator large = Generator.of(600_000);
    Generator larger = Generator.of(900_001);
    String where = "vehicle_id = 'ev-210000'";
    assertThat(large.fleet(spark()).javaRDD().getNumPartitions()).isEqualTo(3);
    assertThat(large.fleet(spark()).where(where).collectAsList())
        .containsExactly(larger.fleet(spark()).where(where).first());
    assertThat(Generator.of(1).withSeed(2).fleet(spark()).first())
        .isNotEqualTo(Generator.of(1).fleet(spark()).first());
  }

  @Test
  void onFeedersEveryNeedFitsItsStayAndBaseLoadsAddUp() {
    Generator generator = Generator.of(1003).withFeeders(20);
    assertThat(generator.fleet(spark()).collectAsList())
        .hasSize(1003)
        .allSatisfy(
            row -> {
              double hours = (millis(row, "departure") - millis(row, "arrival")) / 3.6e6;
              assertThat(number(row, "target_kwh") - number(row, "initial_kwh"))
                  .isBetween(0.0, 0.8 * hours * number(row, "power_kw"));
            });
    List<Row> grid = generator.grid(spark()).collectAsList();
    Map<Boolean, Double> baseKwByIsRoot =
        grid.stream()
            .collect(
                Collectors.partitioningBy(
                    row -> row.getAs("parent") == null,
                    Collectors.summingDouble(row -> number(row, "base_kw"))));
    assertThat(grid).hasSize(21 * 64);
    assertThat(baseKwByIsRoot.get(true)).isCloseTo(baseKwByIsRoot.get(false), within(1e-3));
  }

  /** One home; a short feeder alone; and a second substation that ends in a short feeder. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "36, 1, 1", "2112, 43, 2"})
  void aboveHomesEveryBaseLoadIsTheSumOfThoseBelowIt(int homes, int feeders, int substations) {
    List<Row> grid = Generator.of(homes).withHomes().grid(spark()).collectAsList();
    Map<String, Double> belowKw =
        grid.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.getAs("parent") + "@" + millis(row, "start"),
                    Collectors.summingDouble(row -> number(row, "base_kw"))));
    assertThat(grid).hasSize(24 * (1 + substations + feeders + homes));
    assertThat(grid)
        .filteredOn(row -> row.getAs("fee_per_mwh") == null)
        .hasSize(24 * (1 + substations + feeders))
        .allSatisfy(
            row ->
                assertThat(belowKw.get(row.getAs("node") + "@" + millis(row, "start")))
                    .isCloseTo(number(row, "base_kw"), within(1e-9)));
  }

  @Test
  void threeHomesInTenExportAndTheSeedSaysWhich() {
    Generator generator = Generator.of(500).withHomes();
    assertThat(exportingHomes(generator))
        .hasSize(150)
        .isNotEqualTo(exportingHomes(generator.withSeed(2)));
  }

  private List<Row> exportingHomes(Generator generator) {
    return generator
        .grid(spark())
        .where("fee_per_mwh > 0 AND base_kw < 0")
        .select("node")
        .distinct()
        .sort("node")
        .collectAsList();
  }

  @Test
  void atHomesEveryNeedFitsItsStayAndChargersModulate() {
    Generator generator = Generator.of(3000).withHomes().withV2gShare(0.2);
    List<Row> fleet = generator.fleet(spark()).collectAsList();
    assertThat(fleet).extracting(row -> row.<String>getAs("node")).doesNotHaveDuplicates();
    assertThat(fleet)
        .allSatisfy(
            row -> {
              double hours = (millis(row, "departure") - millis(row, "arrival")) / 3.6e6;
              assertThat(number(row, "target_kwh") - number(row, "initial_kwh"))
                  .isBetween(0.1, 0.9 * hours * number(row, "power_kw"));
              assertThat(number(row, "target_kwh")).isLessThan(number(row, "capacity_kwh"));
              assertThat(number(row, "min_power_kw")).isEqualTo(1.4);
            });
    assertThat(fleet.stream().filter(row -> number(row, "discharge_kw") > 0).count())
        .isCloseTo(600, within(75L));
    assertThat(number(generator.withMinPowerKw(0).fleet(spark()).first(), "min_power_kw")).isZero();
  }

  @Test
  void homesAreScheduledFromNoonToNoonWithNoOptions() {
    Generator generator = Generator.of(3).withHomes();
    ScheduleInput input =
        ScheduleInput.of(Source.of(generator.fleet(spark())), Source.of(generator.prices(spark())))
            .withGrid(Source.of(generator.grid(spark())));
    try (ScheduleResult result = Scheduler.schedule(spark(), input, SolverOptions.defaults())) {
      assertThat(result.summary().start()).isEqualTo("2025-01-14T12:00:00Z");
      assertThat(result.summary().end()).isEqualTo("2025-01-15T12:00:00Z");
      assertThat(result.summary().slotMinutes()).isEqualTo(15);
      assertThat(result.summary().shortfallKwh()).isCloseTo(0, within(1e-6));
    }
  }

  private static void assertFills(
      List<Row> rows, ToDoubleFunction<Row> value, double low, double high) {
    var range = rows.stream().mapToDouble(value).summaryStatistics();
    assertThat(range.getMin()).isBetween(low - 1e-6, low + (high - low) / 100);
    assertThat(range.getMax()).isBetween(high - (high - low) / 100, high + 1e-6);
  }

  private static double number(Row row, String column) {
    return row.getDouble(row.fieldIndex(column));
  }

  private static long millis(Row row, String column) {
    return row.getTimestamp(row.fieldIndex(column)).getTime();
  }
}
