package org.dualfleet.io.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Random;
import org.dualfleet.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers and times, one cell at a time. */
class SpellingsTest {
  private static final ReadOptions BERLIN =
      new ReadOptions(ZoneId.of("Europe/Berlin"), null, null, null);

  private static Instant time(String text) {
    return Instant.ofEpochSecond(Table.option("t", text, BERLIN, Cells::time).earliest());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-01-14T16:00:00Z",
        "2025-01-14 17:00",
        "2025-01-14T21:30+05:30",
        "2025-01-14 11:00:00-05",
        "2025-01-14T17:00:00.000+0100",
        "2025-01-14T17:00+01:00[Europe/Berlin]",
        "2025/01/14 16:00 UTC",
        "2025-01-14 15:59:59.2Z",
        "20250114T160000Z",
        "202501141700",
        "14.01.2025 17:00",
        "14.1.25 17.00",
        "14. 1. 2025 17:00 Uhr",
        "14/01/2025 17:00:00 (CET)",
        "1/14/25 5:00 PM",
        "1/14/2025, 5 p.m.",
        "14-Jan-2025 17:00",
        "14. Januar 2025 17:00",
        "Jan 14, 2025 5:00 PM",
        "Tue, 14 Jan 2025 16:00:00 GMT",
        "1736870400",
        "1736870400000",
        "1.7368704E15",
        "45671,708333",
        "14.01.2025 17:00 - 14.01.2025 18:00",
        "14.01.2025 17:00-18:00",
        "2025-01-14T16:00Z/2025-01-14T17:00Z",
        "2025-01-14 17:00 – 17:15"
      })
  void timesAreReadInTheirUsualSpellings(String text) {
    assertThat(time(text)).isEqualTo("2025-01-14T16:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "17:00",
        "15",
        "2025-02-30 10:00",
        "2025-01-14 25:00",
        "2025-01-14 13:00 PM",
        "2025-01-14 10:00 IST",
        "2025-01-14 04:00-05:00",
        "14 Foo 2025 10:00",
        "13/13/2025 10:00",
        "01/02/2025 10:00",
        "25-01-14 10:00",
        "9999-12-31 00:00",
        "2025-03-30 02:30"
      })
  void doubtfulTimesAreRefused(String text) {
    assertThatThrownBy(() -> time(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("t is '" + text + "'; ");
  }

  @Test
  void aDayMayEndAt24OrWithTheNextMidnight() {
    assertThat(time("14.01.2025 24:00")).isEqualTo("2025-01-14T23:00:00Z");
    assertThat(Table.option("t", "14.01.2025 23:00 - 00:00", BERLIN, Cells::endTime).earliest())
        .isEqualTo(time("15.01.2025 00:00").getEpochSecond());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          12        | 12      | 12
          -7.4      | -7.4    | NaN
          −7,4      | NaN     | -7.4
          1.234     | 1.234   | 1234
          0,123     | NaN     | 0.123
          1.234,5   | NaN     | 1234.5
          1,234,567 | 1234567 | NaN
          1 234,5   | NaN     | 1234.5
          1'234.5   | 1234.5  | NaN
          1.5E+2    | 150     | NaN
          .5        | 0.5     | NaN
          1,23,4    | NaN     | NaN
          7d        | NaN     | NaN
          0x10      | NaN     | NaN
          .         | NaN     | NaN
          """)
  void numbersHaveAReadingForEachMark(String text, double withPoint, double withComma) {
    assertThat(Numbers.of(text)).isEqualTo(new Numbers(withPoint, withComma));
  }

  @Test
  void theFastPathEqualsThePlainOne() {
    Random random = new Random(1);
    String alphabet = "00123456789.,-";
    for (int n = 0; n < 20_000; n++) {
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(18), 0, alphabet.length())
          .forEach(i -> text.append(alphabet.charAt(i)));
      assertThat(Numbers.of(text.toString()))
          .as(text.toString())
          .isEqualTo(Numbers.ofAnySpelling(text.toString()));
    }
  }

  @Test
  void aFloatWidensToTheDecimalThatItWasMadeFrom() {
    for (int thousandths = 0; thousandths < 1_000_000; thousandths += 37) {
      assertThat(Numbers.widen((float) (thousandths / 1000.0))).isEqualTo(thousandths / 1000.0);
    }
  }
}
