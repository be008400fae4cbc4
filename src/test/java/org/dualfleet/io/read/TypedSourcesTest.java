package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.junit.jupiter.api.Test;

/** Parquet, Datasets and the catalog. */
class TypedSourcesTest extends ReadingTest {
  private static final String TYPED =
      """
      select id as vehicle_id, cast(7.4 as float) as power_kw, cast(60.5 as decimal(5, 2)) as capacity_kwh,
        cast(id as smallint) as initial_kwh, '50,5' as target_kwh, cast(2.5 as decimal(30, 4)) as min_kwh,
        cast(null as double) as discharge_kw, array(1) as `other.column`, id + 1 as max_starts,
        timestamp '2025-01-14 16:00:00Z' as arrival, timestamp_ntz '2025-01-14 20:00:00' as departure
      from range(2)""";

  private void assertTyped(Source fleet) {
    assertThat(read(fleet(fleet).withTimezone(BERLIN)).stays()).containsExactly(typed(0), typed(1));
  }

  private static Stay typed(int id) {
    return new Stay(
        "" + id,
        0,
        T0,
        T0 + 10_800,
        7.4,
        Double.NaN,
        0,
        60.5,
        id,
        50.5,
        2.5,
        1,
        1,
        0,
        id + 1,
        0,
        Double.NaN,
        Double.NaN,
        Outlet.UNKNOWN,
        null);
  }

  @Test
  void everyTypeIsReadFromEverySource() {
    Dataset<Row> rows = spark().sql(TYPED);
    assertTyped(Source.of(rows));
    rows.write().partitionBy("max_starts").parquet(folder.resolve("parts").toString());
    assertTyped(at("parts"));
    assertRefused(fleet(at("parts")), "departure is '2025-01-14T20:00'", "--timezone");
    rows.createOrReplaceTempView("typed_fleet");
    assertTyped(Source.at("table:typed_fleet"));
    assertRefused(fleet(Source.at("table:no_such_fleet")), "table:no_such_fleet", "catalog");
  }

  @Test
  void theErrorOfADatasetDoesNotDependOnOrderOrPartitions() {
    Dataset<Row> rows =
        spark()
            .sql(
                "select id as vehicle_id, double('NaN') as power_kw, 1 as energy_kwh from range(9)");
    List<Row> backwards = new ArrayList<>(rows.collectAsList());
    Collections.reverse(backwards);
    for (Dataset<Row> form :
        List.of(rows, spark().createDataFrame(jsc().parallelize(backwards, 4), rows.schema()))) {
      assertRefused(
          fleet(Source.of(form)),
          "9 bad rows:\n  the fleet Dataset, vehicle '0': power_kw is 'NaN'",
          "vehicle '4': power_kw is 'NaN'; give a number, with no unit or other text\n  and 4 more");
    }
  }

  @Test
  void pricesAndGridMayBeDatasets() {
    String hours = "timestamp_seconds(" + T0 + " + 3600 * id) as start";
    ScheduleInput input =
        ScheduleInput.of(
                file("fleet.csv", FLEET),
                Source.of(
                    spark().sql("select " + hours + ", 10 + id as price from range(0, 3, 1, 2)")))
            .withGrid(
                Source.of(
                    spark()
                        .sql(
                            "select 'n' as node, "
                                + hours
                                + ", id as max_kw from range(0, 3, 1, 2)")))
            .withSlotMinutes(60);
    Read read = read(input);
    assertThat(read.tariff().buy()).containsExactly(10, 11, 12);
    assertThat(read.grid().maxKw()).containsExactly(0, 1, 2);
  }

  @Test
  void rowGroupsAreSplitAndNumberedAndNanosecondsRead() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            """
            message fleet { required binary vehicle_id (STRING); optional double power_kw;
              required int32 energy_kwh; required int64 arrival (TIMESTAMP(NANOS, true)); }""");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(folder.resolve("f").toUri()))
            .withType(schema)
            .withRowGroupSize(1000L)
            .build()) {
      for (int i = 1; i <= 1000; i++) {
        Group row = new SimpleGroup(schema).append("vehicle_id", "v" + i).append("energy_kwh", i);
        row.append("arrival", T0 * 1_000_000_000);
        writer.write(i == 777 ? row : row.append("power_kw", 3.7));
      }
    }
    Read read = inPieces(4000, () -> read(fleet(at("f")).withSkipBadRows(true)));
    assertWarned("row 777, vehicle 'v777': power_kw is empty");
    assertThat(read.stays())
        .hasSize(999)
        .allMatch(stay -> stay.arrival() == T0 && stay.id().equals("v" + (int) stay.targetKwh()));
  }

  @Test
  void nothingStaysCached() {
    Set<Integer> before = Set.copyOf(jsc().getPersistentRDDs().keySet());
    read(fleet(FLEET + "b,1,1\nb,1,1").withSkipBadRows(true));
    assertRefused(fleet(FLEET).withEnd("2025-01-15T00:00Z"), "hole");
    assertThat(before).containsAll(jsc().getPersistentRDDs().keySet());
  }
}
