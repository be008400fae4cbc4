package org.dualfleet.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** A piece of markup. Text enters one only by being escaped. */
record Html(String markup) {
  static final Html NOTHING = new Html("");

  /** Longer text is cut, so that no id or warning can blow up the page. */
  private static final int MAX_TEXT = 600;

  /** Fills each {@code %s} with a piece of markup, a list of them, or anything else as text. */
  static Html of(String template, Object... parts) {
    StringBuilder markup = new StringBuilder();
    String[] between = template.split("%s", -1);
    for (int i = 0; i < parts.length; i++) {
      markup.append(between[i]).append(markupOf(parts[i]));
    }
    return new Html(markup.append(between[parts.length]).toString());
  }

  private static String markupOf(Object part) {
    if (part instanceof Html html) {
      return html.markup;
    }
    if (part instanceof List<?> list) {
      return list.stream().map(Html::markupOf).collect(Collectors.joining("\n"));
    }
    return StringEscapeUtils.escapeHtml4(StringUtils.abbreviate(part.toString(), MAX_TEXT));
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Money, energy or power, with the decimals that matter at its size. */
  static String amount(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    return String.format(Locale.ROOT, Math.abs(value) < 10_000 ? "%,.2f" : "%,.0f", value);
  }

  static String money(double value, @Nullable String currency) {
    return amount(value) + (currency == null ? "" : " " + currency);
  }

  /** A share in percent: whole ones, or two digits where it is small. */
  static String percent(double share) {
    if (!Double.isFinite(share)) {
      return "–";
    }
    if (Math.abs(share) < 1e-8) {
      return "0 %";
    }
    return Math.abs(share) >= 0.1
        ? count(Math.round(100 * share)) + " %"
        : new BigDecimal(100 * share, new MathContext(2)).toPlainString() + " %";
  }
}
