package org.dualfleet.io.read;

import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the currency that a price table names. It is only shown, and never converted. */
final class Currencies {
  private static final Set<String> CODES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toUnmodifiableSet());

  /** What means a currency wherever it stands. A sign that several share is shown as it is. */
  private static final Map<String, String> NAMES =
      Map.of("€", "EUR", "EURO", "EUR", "EUROS", "EUR", "£", "GBP", "PENCE", "GBP", "$", "$");

  /** Codes that are no words, and that tables write as in {@code SpotPriceDKK}. */
  private static final Set<String> PLAIN_CODES =
      Set.of(
          "EUR", "GBP", "USD", "AUD", "BRL", "CAD", "CHF", "CNY", "CZK", "DKK", "HUF", "INR", "JPY",
          "NOK", "NZD", "PLN", "SEK");

  private static final Pattern WORD =
      Pattern.compile("\\p{Sc}|\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+");

  private static final Pattern PER_ENERGY =
      Pattern.compile("(?i)(?<![a-z])([a-z]{3})[ _]*(?:/|per)?[ _]*[km]wh");

  private Currencies() {}

  /**
   * The currency of the first text that names just one. Codes such as ALL and TOP are words too, so
   * most count only alone or before a unit of energy.
   */
  static Optional<String> namedIn(List<String> texts) {
    return texts.stream()
        .map(Currencies::namedIn)
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0))
        .findFirst();
  }

  private static List<String> namedIn(String text) {
    List<String> codes =
        Stream.concat(
                Stream.of(text.strip()),
                PER_ENERGY.matcher(text).results().map(code -> code.group(1)))
            .map(code -> code.toUpperCase(Locale.ROOT))
            .filter(CODES::contains)
            .distinct()
            .toList();
    return !codes.isEmpty()
        ? codes
        : WORD.matcher(text)
            .results()
            .map(MatchResult::group)
            .map(word -> word.toUpperCase(Locale.ROOT))
            .flatMap(word -> Stream.ofNullable(PLAIN_CODES.contains(word) ? word : NAMES.get(word)))
            .distinct()
            .toList();
  }
}
