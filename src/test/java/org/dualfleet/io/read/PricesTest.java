package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualfleet.api.PriceUnit;
import org.dualfleet.api.ScheduleInput;
import org.dualfleet.ev.model.Tariff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Price tables in the forms that publishers use. */
class PricesTest extends ReadingTest {
  private static final String ZONES =
      (char) 0xFEFF
          + """
          Datum von;Datum bis;Nordland [€/MWh] Original;Südland [€/MWh] Original;Südland Ost [€/MWh]
          31.03.2024 00:00;31.03.2024 01:00;1.001,5;1,5;-
          31.03.2024 01:00;30.03.2024 02:00;-2,25;2,5;-
          31.03.2024 03:00;31.03.2024 04:00;3;3,5;-
          27.10.2024 01:00;27.10.2024 02:00;4;4,5;-
          27.10.2024 02:00;27.10.2024 03:00;5;5,5;-
          27.10.2024 02:00;27.10.2024 03:00;6;6,5;-
          27.10.2024 03:00;27.10.2024 04:00;7;oops;-
          """;

  private double[] buy(ScheduleInput input) {
    return read(input).tariff().buy();
  }

  private ScheduleInput zones(String column, String start, String end) {
    return prices(ZONES).withPriceColumn(column).withTimezone(BERLIN).withStart(start).withEnd(end);
  }

  @Test
  void daysOf23And25HoursAreRead() {
    assertThat(buy(zones("nord", "2024-03-31 00:00", "2024-03-31 04:00")))
        .containsExactly(1001.5, -2.25, 3);
    assertThat(buy(zones("nord", "2024-10-27 01:00", "2024-10-27 04:00")))
        .containsExactly(4, 5, 6, 7);
  }

  @Test
  void rowsMayRunBackwards() {
    String rows =
        "start,price\n2024-10-27 03:00,7\n2024-10-27 02:00,6\n2024-10-27 02:00,5\n2024-10-27 01:00,4";
    assertThat(buy(prices(rows).withTimezone(BERLIN))).containsExactly(4, 5, 6, 7);
  }

  @Test
  void oneOfSeveralZonesMustBeChosen() {
    assertRefused(prices(ZONES), "--price-column", "'Nordland [€/MWh] Original'", "Südland Ost");
    assertRefused(prices(ZONES).withPriceColumn("Süd"), "several")
        .hasMessageNotContaining("Nordland");
    assertRefused(prices(ZONES).withPriceColumn("West"), "no column 'West'", "Nordland");
    assertRefused(prices(ZONES).withPriceColumn("Nord"), "row 2", "--timezone");
  }

  @Test
  void onlyFaultsInTheHorizonStopARun() {
    assertThat(buy(zones("sudland", "2024-10-27 01:00", "2024-10-27 03:00")))
        .containsExactly(4.5, 5.5, 6.5);
    assertWarned("outside the horizon", "row 8", "'oops'");
    assertRefused(
        zones("sudland", "2024-10-27 01:00", "2024-10-27 04:00"), "hole", "row 8", "'oops'");
    assertRefused(zones("ost", "2024-10-27 01:00", "2024-10-27 03:00"), "hole", "row 5", "is '-'");
  }

  @Test
  void aRangeInOneCellTakesItsZoneFromTheHeader() {
    ScheduleInput input =
        prices(
            """
            "MTU (CET/CEST)","Day-ahead Price [EUR/MWh]","Currency","BZN|XX-YY"
            "31.03.2024 01:00 - 31.03.2024 02:00","11.5","EUR"
            "31.03.2024 02:00 - 31.03.2024 03:00","",""
            "31.03.2024 03:00 - 31.03.2024 04:00","12.5","EUR"
            """);
    Read read = read(input);
    assertThat(read.horizon().start()).isEqualTo("2024-03-31T00:00:00Z");
    assertThat(read.tariff().buy()).containsExactly(11.5, 12.5);
    assertThat(read.zone()).isEqualTo(ZoneId.of("CET"));
    assertThat(warnings).isEmpty();
    assertThat(buy(input.withPriceColumn("XX-YY"))).containsExactly(11.5, 12.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Datum;Anfang;Ende;Preis [ct/kWh]\n14.01.2025;17:00;18:00;8,223\n14.01.2025;18:00;19:00;-0,5",
        "Spot prices in EUR/kWh\nDate,Hours,Here\n2025-01-14,17 - 18,0.08223\n2025-01-14,18 - 19,-0.005",
        "start,price\n,p/kWh\n1736870400,8.223\n1736874000,-0.5",
        "date,start,price\n2025-01-14,2025-01-14T16:00Z,82.23\n2025-01-14,2025-01-14T17:00Z,-5",
        "interval_end,price\n2025-01-14T17:00Z,82.23\n2025-01-14T18:00Z,-5",
        "Interval Ending (UTC),LMP\n2025-01-14 17:00,82.23\n2025-01-14 18:00,-5",
        "Delivery Date,Hour Ending,price\n01/14/2025,18:00,82.23\n01/14/2025,19:00,-5",
        "Datum;bis;Preis\n14.01.2025;18:00;82.23\n14.01.2025;19:00;-5",
        "timestamp,date,hour,price\n2025-01-14T16:00Z,2025-01-14,16,82.23\n2025-01-14T17:00Z,2025-01-14,17,-5",
        "Fra,Til,price\n2025-01-14 17:00,2025-01-14 18:00,82.23\n2025-01-14 18:00,2025-01-14 19:00,-5",
        "start,Price (GBp/kWh)\n2025-01-14T16:00Z,8.223\n2025-01-14T17:00Z,-0.5",
        "date,HE,price\n2025-01-14,18,82.23\n2025-01-14,19,-5",
        "date,hour beginning,price\n2025-01-14,17,82.23\n2025-01-14,18,-5",
        "Dag,,price\n14-01-2025,17 - 18,82.23\n14-01-2025,18 - 19,-5",
        "Fecha,Tramo,price\n14/01/2025,17:00-18:00,82.23\n14/01/2025,18:00-19:00,-5",
        ",price\n2025-01-14 17:00:00+01:00,82.23\n2025-01-14 18:00:00+01:00,-5",
        "Start date;Price\nJan 14, 2025 5:00 PM;82.23\nJan 14, 2025 6:00 PM;-5",
        "HourUTC,HourDK,PriceArea,SpotPrice\n2025-01-14T16:00,x,A,82.23\n2025-01-14T17:00,x,A,-5",
        """
        {"data": [{"start_timestamp": 1736870400000, "marketprice": 82.23, "unit": "Eur / MWh"},
                  {"start_timestamp": 1736874000000, "marketprice": -5, "unit": "Eur / MWh"}]}""",
        """
        {"start": "2025-01-14T17:00+01:00", "price": 82.23}
        {"start": "2025-01-14T18:00+01:00", "price": "-5"}""",
        """
        {"unix_seconds": [1736870400, 1736874000], "price": [0.08223, -0.005], "unit": "EUR/kWh"}"""
      })
  void publishedFormsGiveTheSamePrices(String text) {
    Read read = read(prices(text).withTimezone(BERLIN));
    assertThat(read.horizon().start().getEpochSecond()).isEqualTo(T0);
    assertThat(read.tariff().buy()).containsExactly(82.23, -5);
    assertThat(read.tariff().sell()).containsExactly(82.23, -5);
  }

  @ParameterizedTest
  @CsvSource({"time,24:00", "Interval Ending,00:00"})
  void midnightMayEndItsOwnDay(String column, String midnight) {
    String text =
        "date,%s,price\n2025-01-14,23:00,1\n2025-01-14,23:30,2\n2025-01-14,%s,4"
            .formatted(column, midnight);
    Read read = read(prices(text).withTimezone(BERLIN).withSlotMinutes(30));
    assertThat(read.horizon().end()).isEqualTo("2025-01-14T23:00:00Z");
    assertThat(read.tariff().buy()).containsExactly(1, 2, 4);
  }

  @Test
  void neitherATimeNorATotalIsGuessed() {
    assertRefused(
        prices("auction,delivery,price\n2025-01-13T16:00Z,2025-01-14T16:00Z,1"),
        "--price-time",
        "'auction', 'delivery'");
    assertRefused(
        prices("start,total,energy_price,mcc\n2025-01-14T16:00Z,3,2,1"),
        "--price-column",
        "'total'");
  }

  @ParameterizedTest(name = "{0}, hours {1} to {2}")
  @CsvSource({"2025-01-14,0,23", "2025-01-14,1,24", "2025-03-30,1,23", "2025-10-26,1,25"})
  void countedHoursFillTheirDay(String day, int first, int last) {
    String rows =
        IntStream.rangeClosed(first, last)
            .mapToObj(hour -> day + "," + hour + "," + (10 + hour) + "\n")
            .collect(Collectors.joining());
    ScheduleInput input = prices("date,hour,price\n" + rows).withTimezone(BERLIN);

    Read read = read(last == 23 && first == 1 ? input.withPriceTime("end=date+hour") : input);

    assertThat(read.horizon().start())
        .isEqualTo(LocalDate.parse(day).atStartOfDay(BERLIN).toInstant());
    assertThat(read.tariff().buy())
        .containsExactly(
            IntStream.rangeClosed(first, last).mapToDouble(hour -> 10 + hour).toArray());
  }

  @Test
  void whereThereIsAChoiceEveryCandidateIsListed() {
    String zones =
        "time,Name,price\n2025-01-14T16:00Z,EAST,1\n2025-01-14T16:00Z,WEST,2\n2025-01-14T17:00Z,EAST,3\n2025-01-14T17:00Z,WEST,4";

    assertRefused(prices(zones), "--price-filter 'Name'= with one of 'EAST', 'WEST'");
    assertThat(buy(prices(zones).withPriceFilter("name", "west"))).containsExactly(2, 4);
    assertRefused(prices(zones).withPriceFilter("Name", "NORTH"), "no row with 'NORTH'", "'EAST'");
    assertRefused(
        prices("start,congestion_price_da,total_da\n2025-01-14T16:00Z,1,2"),
        "'congestion_price_da', 'total_da'");
    assertRefused(
        prices("date,hour,price\n2025-01-14,5,9\n2025-01-14,6,9").withTimezone(BERLIN),
        "--price-time 'end=date+hour'");
  }

  @Test
  void listsOfADocumentAreJoinedOrChosen() {
    String days =
        """
        {"homes": [{"priceInfo": {"current": {"total": 9},
          "today": [{"total": 0.25, "tax": 0.1, "startsAt": "2025-01-14T16:00Z"}],
          "tomorrow": [{"total": 0.5, "tax": 0.1, "startsAt": "2025-01-14T17:00Z"}]}}]}""";
    String areas =
        """
        {"hours": [{"deliveryStart": "2025-01-14T16:00Z", "entry": {"N1": 30}}, {"deliveryStart": "2025-01-14T17:00Z", "entry": {"N1": 20}}],
         "blocks": [{"deliveryStart": "2025-01-14T16:00Z", "averagePrice": {"N1": {"mean": 25}}}]}""";

    assertRefused(prices(days), "'total', 'tax'");
    assertThat(buy(prices(days).withPriceColumn("total").withPriceUnit(PriceUnit.KWH)))
        .containsExactly(250, 500);
    assertRefused(prices(areas), "--price-column", "'entry.N1'");
    assertThat(buy(prices(areas).withPriceColumn("N1"))).containsExactly(30, 20);
  }

  @Test
  void hundredthsDoNotPassForAPricePerMwh() {
    String rows = "\n2025-01-14T16:00Z,24.5\n2025-01-14T17:00Z,9";

    assertRefused(prices("start,rate_pence" + rows), "--price-unit ct/kWh");
    assertThat(buy(prices("start,rate_pence" + rows).withPriceUnit(PriceUnit.HUNDREDTHS_KWH)))
        .containsExactly(245, 90);
    buy(prices("valid_from,value_inc_vat" + rows));
    assertWarned("'value_inc_vat' names no unit", "p/kWh");
  }

  private static String series(String area, int sequence, int minutes, String... points) {
    return """
        <TimeSeries><in_Domain.mRID>%s</in_Domain.mRID>
        <classificationSequence_AttributeInstanceComponent.position>%d\
        </classificationSequence_AttributeInstanceComponent.position>
        <price_Measure_Unit.name>MWH</price_Measure_Unit.name><curveType>A03</curveType>
        <Period><timeInterval><start>2025-01-14T16:00Z</start><end>2025-01-14T19:00Z</end></timeInterval>
        <resolution>PT%dM</resolution>%s</Period></TimeSeries>"""
        .formatted(
            area,
            sequence,
            minutes,
            Arrays.stream(points)
                .map(point -> point.replace("=", "</position><price.amount>"))
                .map(point -> "<Point><position>" + point + "</price.amount></Point>")
                .collect(Collectors.joining()));
  }

  private ScheduleInput xml(String series) {
    return prices("<?xml version=\"1.0\"?>\n<Document xmlns=\"urn:x\">" + series + "</Document>");
  }

  @Test
  void xmlRepeatsOmittedPositionsAndPrefersTheMainAuction() {
    ScheduleInput input =
        xml(series("N", 2, 30, "1=1", "2=3") + series("N", 1, 60, "1=10", "3=30.125"));
    assertThat(buy(input)).containsExactly(10, 10, 30.125);
    assertWarned("'N sequence 1 PT60M' is used", "--price-column");
    assertThat(buy(input.withPriceColumn("30M"))).containsExactly(2, 3, 3);
    assertRefused(
        xml(series("North", 1, 60, "1=1") + series("South", 1, 60, "1=2")),
        "North",
        "South",
        "--price-column");
    assertRefused(xml("<Reason><text>Nothing found</text></Reason>"), "Nothing found");
    assertRefused(xml("<TimeSeries>"), "download it again");
    assertRefused(prices("<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"), "not a table");
  }

  @Test
  void aMissingRowIsAHoleButAnUnevenTariffIsNot() {
    assertRefused(
        prices(PRICES + "2025-01-14T21:00Z,50"),
        "hole",
        "from 2025-01-14T20:00Z to 2025-01-14T21:00Z, after row 5");
    assertRefused(prices(PRICES).withEnd("2025-01-14T22:00Z"), "no price from 2025-01-14T20:00Z");
    assertRefused(prices(PRICES).withStart("2025-01-14T15:00Z"), "no price from 2025-01-14T15:00Z");
    String uneven =
        "start,price,sell_price\n2025-01-14T16:00Z,10,\n2025-01-14T16:15Z,30,2\n2025-01-14T19:00Z,50,\n";
    Tariff tariff = read(prices(uneven).withEnd("2025-01-14T19:00Z")).tariff();
    assertThat(tariff.buy()).containsExactly(25, 30, 30);
    assertThat(tariff.sell()).containsExactly(4, 2, 2);
  }

  @Test
  void theStepMayChange() {
    String quarters =
        Stream.of("00", "15", "30", "45")
            .map(minute -> "2025-01-14T20:" + minute + "Z,50\n")
            .collect(Collectors.joining());
    assertThat(buy(prices(PRICES + quarters))).containsExactly(10, 20, 30, 40, 50);
  }

  @Test
  void doubtfulRowsAreNamed() {
    assertThat(buy(prices(PRICES + "2025-01-14T17:00Z,20"))).containsExactly(10, 20, 30, 40);
    assertRefused(prices(PRICES + "2025-01-14T17:00Z,21"), "row 6", "also has the price 20");
    assertRefused(prices(PRICES.replace("start,price", "")), "no column 'start'", "header");
    assertRefused(prices(PRICES + "Total,100"), "row 6", "start is 'Total'");
    assertRefused(
        prices(PRICES.replace("2025-01-14T17", "0025-01-14T17"))
            .withStart("2025-01-14T16:00Z")
            .withEnd("2025-01-14T19:00Z"),
        "row 3",
        "year 25");
    assertRefused(prices("[{\"start\": 1736870400, \"price\": 1"), "not valid JSON");
  }

  @Test
  void theUnitComesFromTheFileOrTheOption() {
    String small = "start,price\n2025-01-14T16:00Z,0.25\n2025-01-14T17:00Z,0.3\n";
    assertThat(buy(prices(small))).containsExactly(0.25, 0.3);
    assertWarned("--price-unit kWh");
    assertThat(buy(prices(small).withPriceUnit(PriceUnit.KWH))).containsExactly(250, 300);
    assertRefused(
        prices(small.replace("price", "price_eur_mwh")).withPriceUnit(PriceUnit.KWH),
        "says otherwise");
  }
}
