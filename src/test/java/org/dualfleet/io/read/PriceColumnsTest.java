package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.dualfleet.api.PriceUnit;
import org.dualfleet.api.ScheduleInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which column of a price table is the price, and in what unit. */
class PriceColumnsTest extends ReadingTest {
  private ScheduleInput table(String names, String cells) {
    return prices("start,%s\n2025-01-14T16:00Z,%s\n2025-01-14T17:00Z,%2$s".formatted(names, cells));
  }

  private double price(ScheduleInput input) {
    return read(input).tariff().buy()[0];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "RRP,PRICE_STATUS; 120,FIRM",
        "spot_price,volume; 120,7",
        "price_forecast,load_forecast; 120,7",
        "Price 15 min,volume; 120,7",
        "FIN; 120",
        "end_user_price; 120",
        "West End; 120",
        "spot_price,loss_factor,congestion; 120,1.02,no",
        "price_forecast,temperature; 120,4",
        "CT Price ($/MWh); 120",
        "Price EUR/kWh (with one cent of fees); 0.12",
        "Price per kWh (with 2 ct of fees); 0.12",
        "price_eur_kwh,volume,uom; 0.12,30,MWh",
        "price,consumption,units; 120,30,kWh",
        "price_incl_losses,volume; 120,30",
        "price,uom,load_mw; 12,c/kWh,900",
        "price_per_mwh_cents; 12000",
        "price_eur_mwh,volume_mwh; 120,3000",
        "rate_pence,unit; 12,kWh",
        "Zone C EUR/MWh; 120",
        "price,price_unit; 12,ct/kWh",
        "price,currency,unit; 12,ct,kWh",
        "price per kWh,currency; 12,GBp",
        "price cEUR/kWh; 12",
        "Prix (centimes d'euro/kWh); 12",
        "precio (céntimos/kWh); 12",
        "price (paise/kWh); 12",
        "price/kWh; 0.12",
        "price (NOK/kWh); 0.12"
      })
  void aPriceThatLeavesNoDoubtIsRead(String names, String cells) {
    assertThat(price(table(names, cells))).isEqualTo(120);
    assertThat(warnings).isEmpty();
  }

  @Test
  void onlyColumnsThatCanBeThePriceAreOffered() {
    assertRefused(table("value,price_cap,node_id,note", "120,9000,17,x"), "several columns")
        .hasMessageEndingWith("one of 'value', 'price_cap'");
    assertRefused(table("price_kind,amount", "firm,120"), "does not say")
        .hasMessageEndingWith("one of 'amount'");
  }

  @Test
  void aTitleThatSpeaksOfCentsChangesNoUnit() {
    assertThat(
            price(
                prices(
                    "Prices per kWh to the cent\nstart,price\n2025-01-14T16:00Z,0.12\n2025-01-14T17:00Z,0.1")))
        .isEqualTo(120);
  }

  @Test
  void aTitleMaySayThatPricesAreInCents() {
    String table = "\nstart,price\n2025-01-14T16:00Z,12\n2025-01-14T17:00Z,10";

    assertThat(price(prices("Unit rates per kWh in pence" + table))).isEqualTo(120);
    assertRefused(prices("Prices in pence" + table), "--price-unit ct/kWh");
  }

  @ParameterizedTest
  @CsvSource({"MCP,Volume (MWh)", "Cena (EUR),Množství (MWh)", "rate,consumption_kwh"})
  void aVolumeIsNotTakenForThePrice(String price, String volume) {
    assertRefused(table(price + "," + volume, "120,3000"), "--price-column", "'" + price + "'");
  }

  @Test
  void aFoldersColumnIsNoPrice() {
    file("lake/year=2025/a.csv", "start,value\n2025-01-14T16:00Z,1\n2025-01-14T17:00Z,2");

    assertThat(price(ScheduleInput.of(file("f.csv", FLEET), at("lake/*/*.csv")).withMaxKw(9)))
        .isEqualTo(1);
  }

  @Test
  void documentsOfOneTableMayDifferInTheirLists() {
    String list = "[{\"start\": \"2025-01-14T%d:00Z\", \"value\": %1$d}]";
    String document = "{\"today\": %s, \"tomorrow\": %s}";
    file("days/a.json", document.formatted(list.formatted(16), list.formatted(17)));
    file("days/b.json", document.formatted(list.formatted(18), "[]"));
    ScheduleInput input = ScheduleInput.of(file("f.csv", FLEET), at("days")).withMaxKw(9);

    assertThat(read(input.withSlotMinutes(60)).tariff().buy()).containsExactly(16, 17, 18);
  }

  @Test
  void aPartOfANameSplitsNoNumber() {
    assertRefused(table("NO10,NO2", "1,2").withPriceColumn("NO1"), "no column 'NO1'");
    assertRefused(table("area,price", "NO10,1").withPriceColumn("NO1"), "the series 'NO10'");
    assertThat(price(table("NO10 2025,NO1 2025", "1,2").withPriceColumn("no1"))).isEqualTo(2);
  }

  @Test
  void aDoubtfulPricePerKwhIsWarnedOf() {
    price(table("price (mills/kWh)", "1.5"));
    assertWarned("'price (mills/kWh)'", "--price-unit ct/kWh");
    price(table("price (EUR/kWh)", "12"));
    assertWarned("over 2,000 per MWh");
    price(table("price (EUR/kWh)", "12").withPriceUnit(PriceUnit.KWH));
    assertThat(warnings).isEmpty();
    price(table("price (JPY/kWh)", "12"));
    assertThat(warnings).isEmpty();
  }
}
