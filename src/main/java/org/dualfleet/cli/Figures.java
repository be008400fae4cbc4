package org.dualfleet.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** Figures as the terminal shows them, the same in every locale. A missing one is a dash. */
final class Figures {
  private Figures() {}

  /** Two decimals, or four where that would leave too few digits. */
  static String amount(double value) {
    int decimals = value != 0 && Math.abs(value) < 100 ? 4 : 2;
    return Double.isFinite(value) ? format("%,." + decimals + "f", value + 0.0) : "-";
  }

  /** A gap, to a millionth. */
  static String percent(double share) {
    return Double.isFinite(share) ? format("%.4f %%", 100 * share) : "-";
  }

  /** Such as "1 vehicle" and "1,000 vehicles". */
  static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Prints a line of the closing summary. */
  static void line(PrintWriter out, String label, String text) {
    out.println(format("%-13s%s", label, text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
