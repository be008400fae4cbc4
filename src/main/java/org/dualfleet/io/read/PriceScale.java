package org.dualfleet.io.read;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualfleet.api.PriceUnit;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a price.
 *
 * @param cents whether it counts hundredths of the currency
 */
record PriceScale(PriceUnit energy, boolean cents) implements Serializable {
  /** Words for a hundredth that mean nothing else. */
  private static final String HUNDREDTH =
      "ct|cents?|c[eé]ntim[eo]s?|centavos?|centesimi|pence|[øö]re|pais[ae]|rappen|groszy?|gbx";

  private static final String PER = "/|per|pro|par|por|je";

  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)(?:(?<!\\p{L})((?:euro?[ -]?)?(?:c|cts|"
              + HUNDREDTH
              + ")(?:(?: d['’])?euro?|€)?|¢|p|ore|rp|gr|snt|(?-i:[A-Z]{2}[cp]))\\.?"
              + "[ _]*(?:"
              + PER
              + ")?[ _]*)?([km])wh");

  /** Not an amount, as in "with 2 ct of fees". */
  private static final Pattern CENTS =
      Pattern.compile(
          "(?iu)(?<!\\p{L}|(?<!\\p{L})\\d ?)("
              + HUNDREDTH
              + "|(?-i:GBp))(?!\\p{L})|[(\\[][pc¢][)\\]]");

  private static final Pattern IN_CENTS = Pattern.compile("(?iu)\\b[ie]n (?:" + HUNDREDTH + ")\\b");

  private static final Pattern BEFORE_ENERGY =
      Pattern.compile("(?iu)(\\p{Sc}|\\p{L}+?)\\.?[ _]*(?:(/)|per|pro)?[ _]*[km]wh");

  private static final Pattern PER_ENERGY = Pattern.compile("(?i)(" + PER + ")[ _]*[km]wh");

  /** Of these a kWh costs less than a few. */
  private static final Pattern LARGE_CURRENCY =
      Pattern.compile("(?i)[€$£]|eur|euros?|usd|dollars?|gbp|pounds?|chf|fr");

  private static final Pattern OTHER_CURRENCY = Pattern.compile("(?iu)\\p{Sc}|kr|zł|kč|ft|rs|lei");

  /** The unit in text such as {@code Price [ct/kWh]}, if there is one. */
  static @Nullable PriceScale in(String text) {
    // Parts the words of a name such as priceCentsPerKwh.
    Matcher unit = UNIT.matcher(text.replaceAll("(?<=\\p{Ll})(?=C)", " "));
    if (!unit.find()) {
      return null;
    }
    PriceUnit energy = unit.group(2).equalsIgnoreCase("k") ? PriceUnit.KWH : PriceUnit.MWH;
    return new PriceScale(energy, unit.group(1) != null);
  }

  static PriceScale of(PriceUnit option) {
    return new PriceScale(
        option == PriceUnit.MWH ? option : PriceUnit.KWH, option == PriceUnit.HUNDREDTHS_KWH);
  }

  /** Whether text names a hundredth of a currency, as {@code rate_pence} does. */
  static boolean namesCents(String text) {
    return CENTS.matcher(withoutCt(text)).find();
  }

  /** Likewise for a title, which may speak of cents for other reasons. */
  static boolean saysInCents(String title) {
    return IN_CENTS.matcher(withoutCt(title)).find();
  }

  /** Among small letters, CT is a time zone or a state. */
  private static String withoutCt(String text) {
    return text.chars().anyMatch(Character::isLowerCase) ? text.replace("CT", " ") : text;
  }

  /** Whether text names a unit of energy with no money to it, as a volume's does. */
  static boolean namesOnlyEnergy(String text) {
    PriceScale scale = in(text);
    return scale != null
        && !scale.cents
        && !PER_ENERGY.matcher(text).find()
        && !namesWholeCurrency(text);
  }

  /**
   * Whether a price per kWh that is not said to be in hundredths may be so all the same: its
   * currency is unknown, or it is too high for a currency that is large or not named.
   */
  static boolean mayBeCents(String text, boolean high) {
    Matcher unit = BEFORE_ENERGY.matcher(text);
    if (!unit.find() || LARGE_CURRENCY.matcher(unit.group(1)).matches()) {
      return high;
    }
    String word = unit.group(1);
    return !isCurrency(word) && (high || (unit.group(2) != null && !PriceColumns.isPrice(word)));
  }

  /** Whether a price is said to be in a whole currency, as in {@code EUR/kWh}. */
  static boolean namesWholeCurrency(String text) {
    Matcher unit = BEFORE_ENERGY.matcher(text);
    return unit.find() && isCurrency(unit.group(1));
  }

  private static boolean isCurrency(String word) {
    return LARGE_CURRENCY.matcher(word).matches()
        || OTHER_CURRENCY.matcher(word).matches()
        || Currency.getAvailableCurrencies().stream()
            .anyMatch(currency -> currency.getCurrencyCode().equalsIgnoreCase(word));
  }

  /** Moves the decimal point, so that 8.223 ct/kWh is exactly 82.23 per MWh. */
  double perMwh(double price) {
    int places = (energy == PriceUnit.KWH ? 3 : 0) - (cents ? 2 : 0);
    return places == 0 || Double.isNaN(price)
        ? price
        : BigDecimal.valueOf(price).scaleByPowerOfTen(places).doubleValue();
  }
}
