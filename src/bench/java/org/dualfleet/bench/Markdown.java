package org.dualfleet.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A Markdown table. Its rows also go to standard error as they come, for a long run to show. */
final class Markdown {
  static final String NONE = "–";

  private final List<String> lines = new ArrayList<>();

  Markdown(String title, String... header) {
    lines.add("### " + title + "\n");
    lines.add(line(List.of(header)));
    lines.add("| ---" + String.join("", Collections.nCopies(header.length - 1, " | ---:")) + " |");
  }

  void row(String... cells) {
    String line = line(List.of(cells));
    lines.add(line);
    System.err.println(line);
  }

  static String number(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%,." + decimals + "f", value)
        : NONE;
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |";
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
