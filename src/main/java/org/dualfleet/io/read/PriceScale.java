package org.dualfleet.io.read;

import java.io.Serializable;
import java.math.BigDecimal;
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
  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)(?:(?<!\\p{L})((?:euro?[ -]?)?(?:c|ct|cts|cents?)|c€|¢|p|pence|[øöo]re|rp|gr|snt|gbx|(?-i:[A-Z]{2}[cp]))\\.?"
              + "[ _]*(?:/|per|pro)?[ _]*)?([km])wh");

  private static final Pattern CENTS =
      Pattern.compile("(?iu)(?<!\\p{L})(ct|cents?|pence|[øö]re)(?!\\p{L})|[(\\[][pc¢][)\\]]");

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
    return CENTS.matcher(text).find();
  }

  /** Moves the decimal point, so that 8.223 ct/kWh is exactly 82.23 per MWh. */
  double perMwh(double price) {
    int places = (energy == PriceUnit.KWH ? 3 : 0) - (cents ? 2 : 0);
    return places == 0 || Double.isNaN(price)
        ? price
        : BigDecimal.valueOf(price).scaleByPowerOfTen(places).doubleValue();
  }
}
