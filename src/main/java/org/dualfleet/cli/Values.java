package org.dualfleet.cli;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualfleet.api.BillingPeriod;
import org.dualfleet.api.DateOrder;
import org.dualfleet.api.Method;
import org.dualfleet.api.OcppOptions;
import org.dualfleet.api.Output;
import org.dualfleet.api.PriceUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads options' values, with errors that say what to give instead. */
final class Values {
  private static final Pattern DURATION =
      Pattern.compile("(\\d+(?:\\.\\d+)?) ?(ms|s|m|min|h)?", Pattern.CASE_INSENSITIVE);

  private Values() {}

  static void registerWith(CommandLine line) {
    line.registerConverter(Duration.class, Values::duration)
        .registerConverter(ZoneId.class, hinted(ZoneId::of, "a zone such as Europe/Berlin or UTC"))
        .registerConverter(
            Charset.class, hinted(Charset::forName, "an encoding such as windows-1252"))
        .registerConverter(Double.class, hinted(Double::valueOf, "a number such as 7.4"))
        .registerConverter(Integer.class, hinted(Integer::valueOf, "a whole number"))
        .registerConverter(Long.class, hinted(Long::valueOf, "a whole number"))
        .registerConverter(Method.class, oneOf(Method.values()))
        .registerConverter(Output.Format.class, oneOf(Output.Format.values()))
        .registerConverter(PriceUnit.class, Values::priceUnit)
        .registerConverter(OcppOptions.RateUnit.class, oneOf(OcppOptions.RateUnit.values()))
        .registerConverter(BillingPeriod.class, oneOf(BillingPeriod.values()))
        .registerConverter(DateOrder.class, oneOf(DateOrder.values()))
        .registerConverter(InputOptions.BadRows.class, oneOf(InputOptions.BadRows.values()));
  }

  /** Applies an option if it was given, so that the defaults stay the API's. */
  static <T, V> T ifGiven(T settings, @Nullable V value, BiFunction<T, V, T> with) {
    return value == null ? settings : with.apply(settings, value);
  }

  private static PriceUnit priceUnit(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "mwh" -> PriceUnit.MWH;
      case "kwh" -> PriceUnit.KWH;
      case "ct/kwh", "c/kwh", "p/kwh", "øre/kwh", "öre/kwh", "ore/kwh" -> PriceUnit.HUNDREDTHS_KWH;
      default -> throw refusal(text, "mwh or kwh, or ct/kWh or p/kWh");
    };
  }

  /** Seconds, unless a unit follows. */
  static Duration duration(String text) {
    Matcher matcher = DURATION.matcher(text);
    if (!matcher.matches()) {
      throw refusal(text, "a time such as 90, 90s, 5m or 1.5h");
    }
    String unit = matcher.group(2) == null ? "s" : matcher.group(2).toLowerCase(Locale.ROOT);
    long unitMillis =
        switch (unit) {
          case "ms" -> 1;
          case "s" -> 1000;
          case "h" -> 3_600_000;
          default -> 60_000;
        };
    return Duration.ofNanos(Math.round(Double.parseDouble(matcher.group(1)) * unitMillis * 1e6));
  }

  private static <E extends Enum<E>> ITypeConverter<E> oneOf(E[] choices) {
    return text -> {
      for (E choice : choices) {
        if (choice.name().equalsIgnoreCase(text)) {
          return choice;
        }
      }
      throw refusal(
          text,
          Arrays.stream(choices)
              .map(choice -> choice.name().toLowerCase(Locale.ROOT))
              .collect(Collectors.joining(" or ")));
    };
  }

  private static <T> ITypeConverter<T> hinted(ITypeConverter<T> converter, String cure) {
    return text -> {
      try {
        return converter.convert(text);
      } catch (IllegalArgumentException | DateTimeException e) {
        throw refusal(text, cure);
      }
    };
  }

  private static TypeConversionException refusal(String text, String cure) {
    return new TypeConversionException("'" + text + "'; give " + cure);
  }
}
