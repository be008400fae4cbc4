package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.spark.sql.functions;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.api.Source;
import org.dualfleet.ev.model.Stay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders, globs and the horizon that is pushed down. */
class LakeTest extends ReadingTest {
  private static final String NIGHTS =
      """
      select concat('ev', id) as vehicle_id, 7.4 as power_kw, 5 as energy_kwh, '007' as node,
        if(id = 9, null, timestamp_seconds(%1$d + 86400 * (id - 4))) as arrival, timestamp_seconds(%1$d + 86400 * (id - 4) + 3600) as departure
      from range(0, 10, 1, 2)"""
          .formatted(T0);

  @Test
  void rowsOutsideTheHorizonAreCountedThoughNotRead() {
    // Read, the row of power -1 would earn a warning.
    spark()
        .sql(NIGHTS)
        .withColumn("power_kw", functions.expr("if(vehicle_id = 'ev0', -1, 7.4D)"))
        .write()
        .partitionBy("node")
        .parquet(folder + "/year");
    spark().read().parquet(folder + "/year").createOrReplaceTempView("year");

    for (Source source : List.of(at("year"), at("year/*/*"), Source.at("table:year"))) {
      Read read = read(fleet(source).withStart("2025-01-14T16:00Z").withEnd("2025-01-14T20:00Z"));

      assertThat(read.ids()).containsExactly("ev4", "ev9");
      assertThat(read.outside()).isEqualTo(8);
      assertThat(warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "NANOS, true, 1000000000",
    "NANOS, false, 1000000000",
    "MILLIS, false, 1000",
    "MICROS, true, 1000000"
  })
  void filesAndRowGroupsAreSkippedByTheirStatistics(String unit, boolean zoned, long ticks)
      throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            """
            message fleet {
              required int32 vehicle_id; required double power_kw;
              optional int64 arrival (TIMESTAMP(%1$s,%2$s)); optional int64 departure (TIMESTAMP(%1$s,%2$s));
            }"""
                .formatted(unit, zoned));
    for (int file = 0; file < 3; file++) {
      try (ParquetWriter<Group> writer =
          ExampleParquetWriter.builder(
                  new org.apache.hadoop.fs.Path(folder.resolve("year/f" + file).toUri()))
              .withType(schema)
              .withRowGroupSize(1L)
              .withMinRowCountForPageSizeCheck(1)
              .withMaxRowCountForPageSizeCheck(1)
              .build()) {
        for (int day = 3 * file; day < 3 * file + 3; day++) {
          writer.write(
              new SimpleGroup(schema)
                  .append("vehicle_id", day)
                  .append("power_kw", day == 4 ? 7.4 : -1)
                  .append("arrival", (T0 + 86_400 * (day - 4)) * ticks)
                  .append("departure", (T0 + 86_400 * (day - 4) + 3600) * ticks));
        }
      }
    }
    ScheduleInput year =
        fleet(at("year")).withDefault("energy_kwh", "1").withTimezone(ZoneId.of("UTC"));

    Read read = read(year.withStart("2025-01-14T16:00Z").withEnd("2025-01-14T20:00Z"));

    assertThat(read.ids()).containsExactly("4");
    assertThat(read.outside()).isEqualTo(8);
    assertThat(warnings).as("of a power of -1, had it been read").isEmpty();
    assertRefused(
        year.withStart("2024-01-14T16:00Z").withEnd("2024-01-14T20:00Z"),
        "no stay in the horizon",
        "Its 9 rows");
  }

  @Test
  void aGlobKeepsFolderColumnsAndPassesOverUnfinishedFiles() throws IOException {
    for (String name :
        List.of(
            "node=007/a.csv",
            "node=007/b.csv._COPYING_",
            "node=007/.c.csv",
            "e.TMP/e.csv",
            "_temporary/d.csv")) {
      Path file = folder.resolve("fleet/" + name);
      Files.createDirectories(file.getParent());
      Files.writeString(file, "power_kw,energy_kwh\n1,1\n");
    }
    Source grid = file("grid.csv", "node,parent,max_kw\nroot,,9\n007,root,9");

    Read read =
        read(
            ScheduleInput.of(at("fleet/*/*"), file("prices.csv", PRICES))
                .withGrid(grid)
                .withNumberRows(true));

    assertThat(read.stays())
        .extracting(Stay::id, Stay::node)
        .containsExactly(tuple("node=007/a.csv:2", 1));
    assertWarned("still being written", "b.csv._COPYING_");
  }

  @Test
  void aPartitionThatIsHalfWrittenIsWarnedOf() {
    file("fleet/day=1/a.csv", FLEET);
    file("fleet/day=1/_SUCCESS", "");
    file("fleet/day=1/000001_0", "");
    file("fleet/day=2/b.csv", "");
    file("fleet/day=3/_temporary/0/c.csv", FLEET);

    for (String location : List.of("fleet", "fleet/*/*")) {
      assertThat(read(fleet(at(location))).ids()).containsExactly("a");
      assertThat(warnings)
          .singleElement()
          .asString()
          .contains("still being written", "day=2/b.csv'", "day=3/_temporary'")
          .doesNotContain("day=1");
    }
    assertRefused(fleet(at("fleet/day=3")), "still being written", "_temporary");
  }

  @Test
  void aNameWithAColonIsReadButNotMatched() throws IOException {
    file("text/at=16:00/fleet-16:00.csv", FLEET);
    MessageType schema =
        MessageTypeParser.parseMessageType("message fleet { required int32 power_kw; }");
    Path plain = folder.resolve("plain");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(plain.toUri()))
            .withType(schema)
            .build()) {
      writer.write(new SimpleGroup(schema).append("power_kw", 11));
    }
    Files.move(plain, folder.resolve("fleet-16:00.parquet"));

    assertThat(read(fleet(at("text"))).ids()).containsExactly("a");
    assertThat(
            read(fleet(at("fleet-16:00.parquet"))
                    .withNumberRows(true)
                    .withDefault("energy_kwh", "1"))
                .ids())
        .containsExactly("fleet-16:00.parquet:1");
    assertRefused(fleet(at("text/*/*.csv")), "'at=16:00'", "rename it");
    assertRefused(fleet(at("fleet-17:00.csv")), "does not exist");
  }

  @Test
  void foldersThatThePathSpellsOutAddOnlyColumnsOfTheFleet() throws IOException {
    Files.createDirectories(folder.resolve("run=3/node=007/a/_in"));
    file("run=3/node=007/a/_in/fleet.csv", "vehicle_id,power_kw,energy_kwh\nev,1,1\n");
    Source prices = file("run=3/prices.csv", PRICES.replace("price", "value"));
    Source grid = file("grid.csv", "node,parent,max_kw\nroot,,9\n007,root,9");

    Read read = read(ScheduleInput.of(at("run=3/node=007/*/_in/fleet.csv"), prices).withGrid(grid));

    assertThat(read.stays()).extracting(Stay::node).containsExactly(1);
  }

  @Test
  void halfPrecisionAndUuidsAreRead() throws IOException {
    MessageType schema =
        org.apache.parquet.schema.Types.buildMessage()
            .required(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
            .length(16)
            .as(LogicalTypeAnnotation.uuidType())
            .named("vehicle_id")
            .required(PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
            .length(2)
            .as(LogicalTypeAnnotation.float16Type())
            .named("power_kw")
            .named("fleet");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(folder.resolve("f").toUri()))
            .withType(schema)
            .build()) {
      writer.write(
          new SimpleGroup(schema)
              .append("vehicle_id", Binary.fromConstantByteArray(new byte[16]))
              .append("power_kw", Binary.fromConstantByteArray(new byte[] {0x30, 0x39})));
    }

    assertThat(read(fleet(at("f")).withDefault("energy_kwh", "1")).stays())
        .extracting(Stay::id, Stay::powerKw)
        .containsExactly(tuple(new UUID(0, 0).toString(), 0.6484375));
  }

  @Test
  void unitsComeFromTheHeaderOrTheOption() {
    Read read =
        read(
            fleet("vehicle_id,power_w,Capacity (Wh),Initial (%),Goal,,\na,7400,60000,25 %,80,,note")
                .withColumn("target_kwh", "Goal")
                .withUnit("target_kwh", "%")
                .withDefault("min_kwh", "6"));

    assertThat(read.stays())
        .extracting(
            Stay::powerKw, Stay::capacityKwh, Stay::initialKwh, Stay::targetKwh, Stay::minKwh)
        .containsExactly(tuple(7.4, 60.0, 15.0, 48.0, 6.0));
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Peak (watts), POWER_KW, W",
    "maxWatts, POWER_KW, W",
    "kWatt, POWER_KW, KW",
    "peakKilowatts, POWER_KW, KW",
    "Mega-Watt, POWER_KW, MW",
    "watts_high, POWER_KW, W",
    "Wattage, POWER_KW,",
    "watt_hours, POWER_KW,",
    "watt_hours, ENERGY_KWH, WH",
    "totalWattHours, ENERGY_KWH, WH",
    "Kilowatt-hrs, ENERGY_KWH, KWH",
    "kwhTotal, ENERGY_KWH, KWH",
    "watt hours/km, ENERGY_KWH,",
    "power_k_w, POWER_KW, KW",
    "Power K.W., POWER_KW, KW",
    "energy_k_wh, ENERGY_KWH, KWH",
    "Moc w kW, POWER_KW, KW",
    "power_w_derating, POWER_KW,",
    "Limit (W) at night, POWER_KW, W",
    "Target 80% (kWh), TARGET_KWH, KWH",
    "Energy to 80%, ENERGY_KWH,"
  })
  void aUnitMayBeSpelledOut(String header, Field field, Unit unit) {
    assertThat(Unit.in(header, field).orElse(null)).isEqualTo(unit);
  }

  @Test
  void sharesBesideAnEnergyToDeliverDoNotReplaceIt() {
    String names = "vehicle_id,power_kw,energy_kwh,initial_pct,target_pct";

    assertThat(read(fleet(names + "\na,11,20,25,100")).stays())
        .extracting(Stay::initialKwh, Stay::targetKwh)
        .containsExactly(tuple(0.0, 20.0));
    assertThat(read(fleet(names + ",capacity_kwh\na,11,20,25,100,60")).stays())
        .extracting(Stay::initialKwh, Stay::targetKwh)
        .containsExactly(tuple(15.0, 35.0));
    assertWarned("target_pct is '100'", "ignored");
    assertThat(read(fleet(names + ",capacity_kwh\na,11,,25,100,60")).stays())
        .extracting(Stay::targetKwh)
        .containsExactly(60.0);
  }

  @ParameterizedTest
  @CsvSource({
    "split.parquet, split.parquet, true",
    "_a.parquet, _a.parquet, false",
    "_a.parquet, _*, false"
  })
  void parquetThatSparkWouldFailOnOrPassOverIsRead(
      String name, String location, boolean byteStreamSplit) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message fleet { required int32 vehicle_id; required double power_kw; }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(folder.resolve(name).toUri()))
            .withType(schema)
            .withDictionaryEncoding(false)
            .withByteStreamSplitEncoding(byteStreamSplit)
            .build()) {
      writer.write(new SimpleGroup(schema).append("vehicle_id", 1).append("power_kw", 7.4));
    }

    assertThat(read(fleet(at(location)).withDefault("energy_kwh", "1")).stays())
        .extracting(Stay::powerKw)
        .containsExactly(7.4);
  }

  @Test
  void aTimeThatSparkCannotHoldIsABadRow() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message fleet { required int32 vehicle_id; required int64 departure (TIMESTAMP(MILLIS,true)); }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(folder.resolve("open").toUri()))
            .withType(schema)
            .build()) {
      writer.write(
          new SimpleGroup(schema).append("vehicle_id", 1).append("departure", Long.MAX_VALUE));
    }

    assertRefused(
        fleet(at("open")).withDefault("energy_kwh", "1").withDefault("power_kw", "1"),
        "row 1",
        "departure");
  }

  @Test
  void aHeaderWithAUnitOfAnotherKindIsWarnedOf() {
    ScheduleInput input =
        fleet("vehicle_id,Limit (A),Energy (watt-hours)\na,16,800")
            .withColumn("power_kw", "Limit (A)");

    assertThat(read(input).stays()).extracting(Stay::targetKwh).containsExactly(0.8);
    assertWarned("'Limit (A)' names the unit 'A', but is read as kW", "--unit power_kw=kW");
    read(input.withUnit("power_kw", "kW"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aUnitColumnMustAgreeWithHowARowIsRead() {
    ScheduleInput input =
        fleet("vehicle_id,power_kw,Need,Unit\na,11,800,Wh\nb,11,5,kWh\nc,11,5,W-12")
            .withColumn("energy_kwh", "Need");

    assertRefused(input, "1 bad row", "row 2", "Unit is 'Wh'", "--unit energy_kwh=Wh");
    read(input.withUnit("energy_kwh", "Wh"));
    assertThat(warnings).singleElement().asString().contains("row 3", "Need is read as Wh");
  }

  @Test
  void valuesThatCannotBeKilowattsAreRefused() {
    ScheduleInput input =
        fleet("vehicle_id,Peak,Total\na,3700,900\nb,11000,22000\nc,7400,9000")
            .withColumn("power_kw", "Peak")
            .withColumn("energy_kwh", "Total");

    assertRefused(input, "Peak is '3700'", "--unit power_kw=W", "--unit energy_kwh=Wh");
    assertRefused(input.withUnit("power_kw", "Wh"), "give one of kW, W, MW");
    assertThat(
            read(input.withUnit("power_kw", "W").withUnit("energy_kwh", "Wh"))
                .stays()
                .get(0)
                .targetKwh())
        .isEqualTo(0.9);
  }

  @Test
  void emptyAndShortSessionsDoNotHideWattHours() {
    assertRefused(sessions("0 0 0 0 0 0 80 420 950 7000 31000"), "'7000'", "--unit energy_kwh=Wh");
    assertRefused(sessions("0 0 7000"), "--unit energy_kwh=Wh");

    for (String kwh : List.of("0 0 12 7000", "8 12 300 450 7000 8000")) {
      read(sessions(kwh));
      assertWarned("'7000'", "looks like Wh");
    }
  }

  private ScheduleInput sessions(String energies) {
    return fleet("power_kw,Need\n11," + energies.replace(" ", "\n11,"))
        .withColumn("energy_kwh", "Need")
        .withNumberRows(true);
  }

  @Test
  void aStayOfWeeksAndAFleetWithNoNodeAreWarnedOf() {
    Source fleet =
        file(
            "fleet.csv",
            "vehicle_id,power_kw,energy_kwh,arrival,departure\na,1,1,2025-01-14T16:00Z,2025-02-14T18:00Z\nb,1,1,2025-01-14T16:00Z,2025-01-14T18:00Z");

    read(
        ScheduleInput.of(fleet, file("prices.csv", PRICES))
            .withGrid(file("grid.csv", "node,parent,max_kw\nroot,,9\nwest,root,9"))
            .withEnd("2025-01-14T20:00Z"));

    assertThat(warnings)
        .anyMatch(text -> text.contains("vehicle 'a'") && text.contains("over a week"))
        .anyMatch(text -> text.contains("no column node"));
  }

  @Test
  void rowsWithAnEmptyNodeGetOneWarningOnAGridWithFeeders() {
    for (String node : List.of("root", "west", "NULL", "__HIVE_DEFAULT_PARTITION__")) {
      file("fleet/node=" + node + "/a.csv", "power_kw,energy_kwh\n1,1");
    }
    ScheduleInput input =
        ScheduleInput.of(at("fleet"), file("prices.csv", PRICES))
            .withGrid(file("grid.csv", "node,parent,max_kw\nroot,,9\nwest,root,9"))
            .withNumberRows(true);

    assertThat(read(input).staysPerNode()).containsExactly(3, 1);
    assertThat(warnings).singleElement().asString().contains("and 1 more", "--default node=");
    assertThat(read(input.withDefault("node", "west")).staysPerNode()).containsExactly(1, 3);
    assertThat(warnings).isEmpty();
    read(
        ScheduleInput.of(at("fleet/node=NULL"), at("prices.csv"))
            .withGrid(file("one.csv", "node,max_kw\nroot,9"))
            .withNumberRows(true));
    assertThat(warnings).isEmpty();
  }
}
