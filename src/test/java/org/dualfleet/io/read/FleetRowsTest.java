package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Horizon;
import org.dualfleet.ev.model.Itinerary;
import org.dualfleet.ev.model.Outlet;
import org.dualfleet.ev.model.Stay;
import org.dualfleet.io.read.table.Place;
import org.dualfleet.testing.StayBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes a fleet row valid, and what becomes of the others. */
class FleetRowsTest extends ReadingTest {
  private static final String TIMED = "vehicle_id,power_kw,energy_kwh,arrival,departure\n";

  @Test
  void everyColumnReachesItsField() {
    Read read =
        read(
            fleet(
                    """
                    vehicle_id,power_kw,discharge_kw,capacity_kwh,initial_kwh,target_kwh,min_kwh,\
                    charge_efficiency,discharge_efficiency,arrival,departure,min_run_minutes,\
                    max_starts,wear_per_mwh,measured_kwh,evse_id,energy_kwh
                    007,11,7,60,20,50,5,0.9,0.8,2025-01-14T16:00Z,2025-01-14T19:00Z,30,2,12,21,3,
                    b,4,NA,,,,-,,,,,,,,,,8
                    """)
                .withPrevious("earlier"));
    assertThat(read.stays())
        .containsExactly(
            new Stay(
                "007",
                0,
                T0,
                T0 + 10_800,
                11,
                Double.NaN,
                7,
                60,
                20,
                50,
                5,
                0.9,
                0.8,
                30,
                2,
                12,
                21,
                Double.NaN,
                new Outlet("", 3, 3, 0),
                null),
            new Stay(
                "b",
                0,
                T0,
                T0 + 10_800,
                4,
                Double.NaN,
                0,
                8,
                0,
                8,
                0,
                1,
                1,
                0,
                0,
                0,
                Double.NaN,
                Double.NaN,
                Outlet.UNKNOWN,
                null));
    assertThat(warnings).singleElement().asString().contains("row 3", "end of the horizon");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          b,fast,5,,                | power_kw is 'fast'; give a number
          b,NaN,5,,                 | power_kw is 'NaN'
          b,inf,5,,                 | power_kw is 'inf'; give a finite
          b,0,5,,                   | power_kw is '0'; give a charging power above 0
          b,,5,,                    | power_kw is empty
          b,11,-1,,                 | energy_kwh is '-1'; give 0 or more
          b,11,NA,,                 | energy_kwh is 'NA'; give energy_kwh, or
          ,11,5,,                   | vehicle_id is empty
          Total,11,5,,              | looks like a row of sums
          b,11,5,soon,              | arrival is 'soon'; give a date and time
          b,11,5,0015-01-14 16:00Z, | the year 15 is implausible
          b,11,5,,,7                | the cell after the last column is '7'
          b,11,5,2025-01-14T18:00Z,2025-01-14T17:00Z | before the arrival, '2025-01-14T18:00Z'
          """)
  void aBadRowIsNamed(String row, String message) {
    assertRefused(
        fleet(TIMED + "a,11,5,,\n" + row),
        "1 bad row",
        "fleet.csv, row 3",
        message,
        "--bad-rows skip");
  }

  @Test
  void sharesAndCountsHaveTheirRanges() {
    assertRefused(
        fleet("vehicle_id,power_kw,energy_kwh,charge_efficiency,max_starts\na,1,1,93,\nb,1,1,,1.5"),
        "charge_efficiency is '93'",
        "percent",
        "max_starts is '1.5'");
  }

  @Test
  void missingColumnsAndRowsAreNamed() {
    assertRefused(
        fleet("vehicle_id,kw,energy_kwh\na,1,1"), "no column 'power_kw'", "--default", "'kw'");
    assertRefused(fleet("vehicle_id,power_kw,capacity_kwh\na,1,1"), "no column 'initial_kwh'");
    assertRefused(fleet("vehicle_id,power_kw,energy_kwh\n"), "fleet.csv has no rows");
    assertRefused(fleet(""), "--fleet", "is empty");
    assertRefused(fleet(at("nowhere.csv")), "nowhere.csv does not exist");
    assertRefused(fleet(FLEET).withColumn("power", "x"), "'power' is no fleet column");
    assertRefused(fleet(FLEET).withColumn("power_kw", "x"), "no column 'x'", "--column power_kw=x");
    assertRefused(fleet(FLEET).withDefault("min_kwh", "low"), "--default min_kwh is 'low'");
    assertRefused(
        fleet("vehicle_id,Power (kW),POWER_KW,energy_kwh\na,1,2,1"), "could each be power_kw");
  }

  @Test
  void theErrorGivesTheCountAndTheFirstFew() {
    String rows =
        IntStream.range(0, 12).mapToObj(i -> "v" + i + ",0,1\n").collect(Collectors.joining());
    assertRefused(fleet(FLEET + rows), "12 bad rows", "row 3, vehicle 'v0'", "row 7,", "and 7 more")
        .hasMessageNotContaining("row 8");
  }

  @Test
  void skippedRowsComeWithTheirReason() {
    ScheduleInput input = fleet(FLEET + "b,-2,5\nc,1,1\nd,1,1\nc,2,2\n").withSkipBadRows(true);
    try (FleetInputs in = FleetInputs.read(spark(), input, listener)) {
      assertThat(in.itineraries().map(Itinerary::id).collect()).containsExactlyInAnyOrder("a", "d");
      assertThat(in.rejectedRows()).isEqualTo(3);
      assertThat(in.stays()).isEqualTo(2);
      assertThat(in.rejected().orElseThrow().dataset().collectAsList())
          .map(row -> row.getAs("row") + " " + row.getAs("vehicle_id") + " " + row.getAs("reason"))
          .satisfiesExactlyInAnyOrder(
              text ->
                  assertThat(text).isEqualTo("3 b power_kw is '-2'; give a charging power above 0"),
              text ->
                  assertThat(text)
                      .startsWith("4 c vehicle_id is 'c'; it is a duplicate")
                      .contains("row 6"),
              text ->
                  assertThat(text)
                      .startsWith("6 c vehicle_id is 'c'; it is a duplicate")
                      .contains("row 4"));
    }
    assertRefused(fleet(TIMED + "a,0,1,,").withSkipBadRows(true), "No valid stay is left");
  }

  @Test
  void rowsOutsideTheHorizonDoNotStopARun() {
    String rows =
        """
        a,11,5,2025-01-14T15:00Z,2025-01-14T18:00Z
        a,11,5,2025-01-13T15:00Z,2025-01-13T18:00Z
        b,oops,5,2025-01-13T15:00Z,2025-01-14T16:00Z
        c,11,5,2025-01-14T20:00Z,never
        d,11,5,lost,2025-01-14T10:00Z
        """;
    Read read =
        read(fleet(TIMED + rows).withStart("2025-01-14T16:00Z").withEnd("2025-01-14T20:00Z"));
    assertThat(read.ids()).containsExactly("a");
    assertThat(read.stays().get(0).arrival()).isEqualTo(T0 - 3600);
    assertThat(read.outside()).isEqualTo(4);
    assertWarned("outside the horizon", "row 4", "'oops'", "and 2 more");
  }

  @Test
  void anExportIsReadWithColumnsAndDefaults() {
    ScheduleInput input =
        fleet(
                """
                Nr;Garage;Dag;Inn;Ut;Levert
                1;X;14.01.2025;17:10;14.01.2025 20:30;12,25
                2;Y;02.01.2025;09:00;NA;3
                """)
            .withColumn("vehicle_id", "nr")
            .withColumn("arrival", "Dag+Inn")
            .withColumn("departure", "Ut")
            .withColumn("energy_kwh", "Levert")
            .withDefault("power_kw", "7.400")
            .withTimezone(ZoneId.of("Europe/Oslo"))
            .withStart("14.01.2025 17:00");
    assertRefused(input, "row 3", "Ut is 'NA'", "over a day before");
    assertThat(read(input.withSkipBadRows(true)).stays())
        .extracting(Stay::arrival, Stay::departure, Stay::powerKw, Stay::targetKwh)
        .containsExactly(tuple(T0 + 600, T0 + 12_600, 7.4, 12.25));
  }

  @Test
  void oddUnitsAndNamesGetAWarning() {
    read(
        fleet(
            """
            vehicle_id,power_kw,capacity_kwh,initial_kwh,target_kwh,dischage_kw,Arrival Time,colour,connector_id
            a,7400,60,10,50,1,x,red,
            b,11,60000,10000,50000,1,x,red,DE*1
            c,11,58,20,80,1,x,red,
            d,11,58,0.2,0.8,1,x,red,
            """));
    assertWarned("row 2", "'7400'", "looks like W,");
    assertWarned("row 3", "'60000'", "looks like Wh");
    assertWarned("row 4", "'80'", "percent");
    assertWarned("row 5", "'0.8'", "share");
    assertWarned("'dischage_kw' is ignored", "discharge_kw");
    assertWarned("'Arrival Time' is ignored", "arrival");
    assertWarned("'DE*1'", "OCPP");
    assertThat(warnings).hasSize(7);
  }

  @Test
  void timesUnderOtherNamesAndSharesGivenAsPercentGetAWarning() {
    read(
        fleet(
            "vehicle_id,power_kw,capacity_kwh,Initial (%),Target (%),plug_in\na,11,60,0.2,0.8,x"));

    assertWarned("'plug_in' is ignored", "--column arrival=NAME");
    assertWarned("'0.8'", "is read as percent");
    assertThat(warnings).hasSize(2);
  }

  @Test
  void aMeasuredLevelAboveTheBatteryGetsAWarning() {
    read(
        fleet(
            """
            vehicle_id,power_kw,capacity_kwh,initial_kwh,energy_kwh,measured_kwh
            a,11,,,10,12
            b,11,58,20,10,58
            c,11,58,20,10,80
            """));
    assertWarned("row 4", "'80'", "above the capacity");
    assertThat(warnings).noneMatch(each -> each.contains("row 2") || each.contains("row 3"));
  }

  @Test
  void theRepeatedHourShortensAStayAndTheSkippedOneIsAFault() {
    String prices = "start,price\n2024-01-01T00:00Z,50\n";
    Stay stay =
        read(tables(TIMED + "a,1,1,2024-10-27 02:30,2024-10-27 05:00", prices).withTimezone(BERLIN))
            .stays()
            .get(0);
    assertThat(Instant.ofEpochSecond(stay.arrival())).isEqualTo("2024-10-27T01:30:00Z");
    assertWarned("twice");
    assertRefused(
        tables(TIMED + "a,1,1,2024-03-31 02:30,2024-03-31 05:00", prices).withTimezone(BERLIN),
        "Europe/Berlin skip this time");
  }

  @ParameterizedTest
  @ValueSource(longs = {6, 5_000_000})
  void aRepeatedIdIsFoundAcrossChunks(long claimedSize) {
    assertThat(
            RepeatedIds.any(
                jsc().parallelize(List.of(chunk("a", "b"), chunk("c", "a")), 2), claimedSize))
        .isTrue();
    assertThat(
            RepeatedIds.any(
                jsc().parallelize(List.of(chunk("a", "b"), chunk("c", "d")), 2), claimedSize))
        .isFalse();
  }

  private static StayChunk chunk(String... ids) {
    StayChunk.Builder stays = new StayChunk.Builder();
    Stream.of(ids)
        .forEach(
            id ->
                stays.add(
                    new StayBuilder(id, new Horizon(Instant.EPOCH, 15, 1)).build(),
                    new Place("fleet", 0)));
    return stays.build();
  }

  @Test
  void aFleetOfSeveralChunksIsReadWhole() {
    String rows =
        IntStream.range(0, 20_000)
            .mapToObj(i -> i + "," + (1 + i / 9000) + "," + i + "\n")
            .collect(Collectors.joining());
    assertThat(read(fleet("vehicle_id,power_kw,energy_kwh\n" + rows)).stays())
        .hasSize(20_000)
        .allMatch(stay -> stay.id().equals("" + (int) stay.targetKwh()))
        .allMatch(stay -> stay.powerKw() == 1 + Integer.parseInt(stay.id()) / 9000);
  }
}
