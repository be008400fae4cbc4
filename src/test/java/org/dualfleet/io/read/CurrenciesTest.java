package org.dualfleet.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrenciesTest {
  @ParameterizedTest
  @CsvSource({
    "Day-ahead Price [EUR/MWh], EUR",
    "Deutschland/Luxemburg [€/MWh], EUR",
    "SpotPriceDKK, DKK",
    "NOK_per_kWh, NOK",
    "price_gbp_mwh, GBP",
    "RRP ($/MWh), $",
    "Price in $ (AUD/MWh), AUD",
    "TRY/MWh, TRY",
    "RON, RON",
    "price,",
    "price (ct/kWh),",
    "ALL zones TOP price,",
    "Europe,",
    "EUR or NOK,"
  })
  void aCurrencyIsShownOnlyWhereOneIsNamed(String text, String currency) {
    assertThat(Currencies.namedIn(List.of("", text)).orElse(null)).isEqualTo(currency);
  }
}
