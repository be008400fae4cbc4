package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualfleet.api.ScheduleInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When the rows of a price table hold. */
class PriceTimesTest extends ReadingTest {
  /** Row k, from 1, has the price k. */
  private static String rows(int count, IntFunction<String> time) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(k -> time.apply(k) + "," + k + "\n")
        .collect(Collectors.joining());
  }

  private ScheduleInput local(String text) {
    return prices(text).withTimezone(BERLIN);
  }

  private void assertFillsDay(String text, String day, int count, int minutes) {
    Read read = read(local(text).withSlotMinutes(minutes));
    assertThat(read.horizon().start())
        .isEqualTo(LocalDate.parse(day).atStartOfDay(BERLIN).toInstant());
    assertThat(read.tariff().buy())
        .containsExactly(IntStream.rangeClosed(1, count).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "2025-01-14,24,60",
    "2025-01-14,48,30",
    "2025-01-14,288,5",
    "2025-03-30,46,30",
    "2025-10-26,100,15"
  })
  void aFullDayTellsTheLengthOfItsPeriods(String day, int count, int minutes) {
    assertFillsDay("Date,Period,price\n" + rows(count, k -> day + "," + k), day, count, minutes);
  }

  @Test
  void periodsOfUnknownLengthAreRefused() {
    String header = "SettlementDate,SettlementPeriod,price\n";
    assertRefused(local(header + rows(40, k -> "2025-01-14," + k)), "row 41", "'40'", "whole days");
    assertRefused(local(header + rows(20, k -> "2025-01-14," + k)), "fill no day", "--price-time");
    assertRefused(
        local(header + rows(24, k -> "2025-01-13," + k) + rows(96, k -> "2025-01-14," + k)),
        "all alike");
  }

  @Test
  void anHourMayHaveNumberedParts() {
    String header = "date,hour,interval,price\n";
    String quarters = header + rows(96, k -> "2025-01-14," + (k + 3) / 4 + "," + ((k - 1) % 4 + 1));
    assertFillsDay(quarters, "2025-01-14", 96, 15);
    assertRefused(local(quarters).withPriceFilter("interval", "1"), "a part of the time");
    assertRefused(local(quarters.replace(",1,4,", ",1,7,")), "row 5", "interval is '7'");
    assertFillsDay(header + rows(24, k -> "2025-01-14," + k + ",60"), "2025-01-14", 24, 60);
  }

  @Test
  void endsMayBeWrittenOddlyAtMidnightAndWhenTheClocksGoBack() {
    String header = "date,hour ending,price\n";
    assertFillsDay(header + rows(24, k -> "2025-01-14," + k % 24 + ":00"), "2025-01-14", 24, 60);
    assertFillsDay(
        header + rows(25, k -> "2025-10-26," + (k == 4 ? "3X" : k < 4 ? k : k - 1)),
        "2025-10-26",
        25,
        60);
    IntFunction<String> halfHour = k -> "2025-10-26 %02d:%02d".formatted(k / 2, k % 2 * 30);
    assertFillsDay(
        "interval_end,price\n" + rows(10, k -> halfHour.apply(k > 6 ? k - 2 : k)),
        "2025-10-26",
        10,
        30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"period_to", "Zeit bis", "Fin", "stop", "timeTo", "INTERVAL_DATETIME"})
  void aWordOfTheHeaderMarksEnds(String name) {
    assertFillsDay(
        name + ",price\n" + rows(2, k -> "2025-01-14 0" + k + ":00"), "2025-01-14", 2, 60);
  }

  @ParameterizedTest
  @CsvSource({
    "period_to,period_from,1,0",
    "period_from,period_to,0,1",
    "Fin,Début,1,0",
    "time,updated_at,0,5",
    "time,delivery,0,0",
    "time,received_at,0,5",
    "time,time_helsinki,0,1",
    "date,interval_end,0,1",
    "timestamp,expires_at,0,1",
    "timestamp,valid until,0,1",
    "nominal,start,1,0"
  })
  void twoTimesThatLeaveNoDoubtAreRead(String one, String other, int first, int second) {
    String rows =
        rows(
            2, k -> "2025-01-14 0%d:00,2025-01-14 0%d:00".formatted(k - 1 + first, k - 1 + second));
    assertFillsDay(one + "," + other + ",price\n" + rows, "2025-01-14", 2, 60);
  }

  @ParameterizedTest
  @CsvSource({
    "timestamp,snapshot,2025-01-13 12:45",
    "date,contract_end,2025-12-31 00:00",
    "delivery,contract_end,2025-12-31 00:00",
    "date,is_month_end,false",
    "date,Hour Ending,1",
    "Data do mercado,note,x",
    "time_to_use,note,x",
    "Time FIN,note,x"
  })
  void startsStayStartsBesideWhatOnlySoundsLikeATimeOrAnEnd(
      String time, String other, String cell) {
    String rows = rows(2, k -> "2025-01-14 0%d:00,%s".formatted(k - 1, cell));
    assertFillsDay(time + "," + other + ",price\n" + rows, "2025-01-14", 2, 60);
  }

  /** The first argument of the format is an hour in UTC, and the second that hour in Berlin. */
  private static String hours(String cells, int firstInUtc) {
    return rows(2, k -> cells.formatted(firstInUtc + k - 1, firstInUtc + k));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "hourutc; 2025-01-14 %1$d:00; 16",
        "UTCTimestamp; 2025-01-14 %1$d:00; 16",
        "Interval,GMTIntervalEnd; 2025-01-14 %2$d:00,2025-01-14 %1$d:00; 17",
        "UTC (Ending),Local (Beginning),Local (Ending); 2025-01-14 %1$d:00,2025-01-14 %1$d:00,2025-01-14 %2$d:00; 17",
        "interval_end,date,time; 2025-01-14 %2$d:00,2025-01-14,%2$d:00; 17",
        "SETTLEMENTDATE,date,hour; 2025-01-14 %2$d:00,2025-01-14,%2$d; 17",
        "valid_to_dt; 2025-01-14 %2$d:00; 17",
        "SettlementDate,Hour beginning; 2025-01-14,%2$d; 16",
        "Date,Hour Ending; 2025-01-14 00:00:00,%2$d.0; 17",
        "Date,Period Start,Period End; 2025-01-14,%1$d:00,%2$d:00; 17"
      })
  void theFirstPriceHoldsFromFiveInBerlin(String names, String cells, int firstInUtc) {
    Read read = read(local(names + ",price\n" + hours(cells, firstInUtc)));

    assertThat(read.horizon().start().getEpochSecond()).isEqualTo(T0);
    assertThat(read.tariff().buy()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "timestamp,interval_end_utc; 2025-01-14 %2$d:00,2025-01-14 %1$d:00; timestamp",
        "Hour Ending,Timestamp; %2$d,2025-01-14 %2$d:00; Timestamp"
      })
  void aTimeThatEqualsAnEndIsNotTakenForAStart(String names, String cells, String time) {
    ScheduleInput input = local(names + ",price\n" + hours(cells, 17));

    assertRefused(input, "--price-time 'end=" + time + "'");
    assertThat(read(input.withPriceTime("end=" + time)).horizon().start().getEpochSecond())
        .isEqualTo(T0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"publishTime", "timestamp", "time"})
  void ofTwoTimesThatDifferOneMustBeChosen(String first) {
    ScheduleInput input =
        prices(
            first
                + ",delivery,price\n2025-01-14T15:00Z,2025-01-14T16:00Z,1\n2025-01-14T16:00Z,2025-01-14T17:00Z,2");
    assertRefused(input, "--price-time", "'" + first + "', 'delivery'");
    assertThat(read(input.withPriceTime("start=delivery")).horizon().start().getEpochSecond())
        .isEqualTo(T0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,timezone,price\n2025-01-14 16:00,UTC,1\n2025-01-14 17:00,UTC,2",
        "date,hour beginning,tz,price\n2025-01-14,11,America/New_York,1\n2025-01-14,12,EST,2",
        "Datum;von;Zeitzone von;Preis\n14.01.2025;18:00;+02:00;1\n14.01.2025;19:00;+02:00;2"
      })
  void aColumnMayNameTheZone(String text) {
    assertThat(read(prices(text)).horizon().start().getEpochSecond()).isEqualTo(T0);
    assertThat(read(local(text)).horizon().start().getEpochSecond()).isEqualTo(T0);
    assertWarned("row 2", "differs from --timezone");
  }

  @Test
  void aSettlementDateThatBeginsOnTheHourMustBeSaidToStartOrEnd() {
    String table = "settlement_date,price\n" + rows(2, k -> "2025-01-14 0%d:00".formatted(k - 1));

    assertRefused(local(table), "--price-time 'start=settlement_date'");
    assertFillsDay(
        "settlement_date,price\n2025-01-14 00:30,1\n2025-01-14 01:00,2", "2025-01-14", 2, 30);
  }

  @Test
  void aZoneInAColumnYieldsToTheTimesOwn() {
    Read read =
        read(local("start,timezone,price\n2025-01-14T16:00Z,EST,1\n2025-01-14T17:00Z,EST,2"));
    assertThat(read.horizon().start().getEpochSecond()).isEqualTo(T0);
    assertThat(warnings).noneMatch(warning -> warning.contains("--timezone"));
  }
}
