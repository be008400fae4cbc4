package org.dualfleet.io.read.table;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The current row of a table, read as text, numbers and times. A cell that is not what was asked
 * for throws {@link BadCell}. Valid only during {@link Packer#add}.
 */
public final class Cells {
  private static final Set<String> NO_VALUE =
      Set.of("-", "--", "–", "—", "na", "n/a", "n.a.", "#n/a", "n/e", "null", "none", "\\n");

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grand total", "sum", "summe", "gesamt", "totaal", "totalt");

  private final Rows rows;
  private final Notation notation;
  private final TimeCells times;
  private Findings findings;
  private String noun = "";
  private String name = "";

  Cells(Rows rows, Notation notation, Findings findings) {
    this.rows = rows;
    this.notation = notation;
    this.findings = findings;
    this.times = new TimeCells(notation);
  }

  /** Starts on the row that the cursor has moved to. */
  void begin(Findings findings) {
    this.findings = findings;
    name = "";
    findings.rows++;
  }

  Findings findings() {
    return findings;
  }

  /** Whether text is empty, or one of the usual ways to say so, such as {@code NA}. */
  public static boolean meansNothing(String text) {
    return text.isEmpty()
        || (text.length() <= 4
            && !Character.isDigit(text.charAt(0))
            && NO_VALUE.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** Whether text is the label of a spreadsheet's row of sums. */
  public static boolean meansTotal(String text) {
    return !text.isEmpty()
        && Character.isLetter(text.charAt(text.length() - 1))
        && TOTALS.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Text without the spaces around it, no-break spaces included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF));
  }

  /** Names what this row is about, for its faults: {@code about("vehicle", id)}. */
  public void about(String noun, String name) {
    this.noun = noun;
    this.name = name;
  }

  public Place place() {
    return rows.place();
  }

  /** The cell as it is written; empty if there is none. {@code NA} is text like any other. */
  public String text(Column column) {
    Object cell = column.isPresent() ? rows.cell(column.index()) : null;
    if (cell instanceof Rows.Guessed guessed && guessed.looksGarbled()) {
      refuse(
          column,
          "it is neither UTF-8 nor Western text: give --encoding, such as windows-1251, or save the file as UTF-8");
    } else if (cell instanceof Rows.Guessed) {
      note(
          column, "it is not UTF-8 and was read as windows-1252: give --encoding if that is wrong");
    }
    String text = show(cell);
    return text.isEmpty() ? show(column.fallback()) : text;
  }

  /** Whether the row has such a cell at all, if only an empty one. */
  public boolean has(Column column) {
    return column.isPresent() && rows.cell(column.index()) != null;
  }

  /** Whether the cell holds something, so that the column's fallback is not used. */
  public boolean isFilled(Column column) {
    return column.isPresent() && !meansNothing(trim(show(rows.cell(column.index()))));
  }

  /** The cell as it is written, trimmed, and with no word on how it was decoded. */
  public String label(Column column) {
    return column.isPresent() ? trim(show(rows.cell(column.index()))) : "";
  }

  /** A finite number, or NaN if the cell is empty. */
  public double number(Column column) {
    double number = limit(column);
    if (Double.isInfinite(number)) {
      throw bad(column, "give a finite number");
    }
    return number;
  }

  /** A number that may be infinite, or NaN if the cell is empty. */
  public double limit(Column column) {
    Object cell = value(column);
    if (cell == null) {
      return Double.NaN;
    }
    double number = cell instanceof Number typed ? typed.doubleValue() : parse(show(cell), column);
    if (Double.isNaN(number)) {
      throw bad(column, "give a number, with no unit or other text");
    }
    return number;
  }

  /** As {@link #number}, in a column of percentages, whose cells may have the sign. */
  public double percentage(Column column) {
    String text = label(column);
    double number =
        text.endsWith("%") ? parse(trim(text.substring(0, text.length() - 1)), column) : Double.NaN;
    return Double.isFinite(number) ? number : number(column);
  }

  private double parse(String text, Column column) {
    Numbers numbers = Numbers.of(text);
    double point = numbers.withPoint();
    double comma = numbers.withComma();
    if (Double.isNaN(point) != Double.isNaN(comma)) {
      findings.decimal.narrow(Double.isNaN(comma) ? 0b01 : 0b10);
      return Double.isNaN(comma) ? point : comma;
    }
    if (point != comma && !Double.isNaN(point)) {
      add(findings.decimal.cells(rows.pointIsCustomary() && text.contains(".")), column);
    }
    return notation.decimal() == 0 ? point : comma;
  }

  /** A time, or the start of a range, rounded up to a second; null if the cell is empty. */
  public @Nullable Time time(Column column) {
    return times.read(this, column, false, false);
  }

  /** Likewise, where a date alone is what is expected. */
  public @Nullable Time day(Column column) {
    return times.read(this, column, false, true);
  }

  /** A time, or the end of a range, rounded down to a second; null if the cell is empty. */
  public @Nullable Time endTime(Column column) {
    return times.read(this, column, true, false);
  }

  /** The fault of a cell in this row; {@code problem} includes the cure. */
  public BadCell bad(Column column, String problem) {
    return new BadCell(fault(column, problem));
  }

  /** Warns of a cell. All cells with the same warning are reported as one. */
  public void note(Column column, String warning) {
    add(findings.noted(warning), column);
  }

  void refuse(Column column, String problem) {
    add(findings.refused(problem), column);
  }

  void add(Faults faults, Column column) {
    faults.add(place(), () -> fault(column, ""));
  }

  /** The cell if it holds something, with text trimmed; else the column's fallback. */
  @Nullable Object value(Column column) {
    if (!column.isPresent()) {
      return column.fallback();
    }
    String surplus = rows.surplus();
    if (surplus != null) {
      String cure = "quote any cell that holds the separator, or name the column";
      throw new BadCell(
          new Fault(place(), subject(), "the cell after the last column", surplus, cure));
    }
    Object cell = rows.cell(column.index());
    if (cell == null && rows.endsBefore(column.index())) {
      note(column, "the row ends before this column, which is taken as empty");
    }
    if (cell instanceof String || cell instanceof Rows.Guessed) {
      String text = trim(show(cell));
      return meansNothing(text) ? column.fallback() : text;
    }
    return cell == null ? column.fallback() : cell;
  }

  /** The time of day that goes with a column of dates; empty if there is none. */
  String clock(Column column) {
    return column.clockIndex() < 0 ? "" : trim(show(rows.cell(column.clockIndex())));
  }

  private Fault fault(Column column, String problem) {
    String cell = column.isPresent() ? show(rows.cell(column.index())) : "";
    String value = trim((cell.isEmpty() ? show(column.fallback()) : cell) + " " + clock(column));
    return new Fault(place(), subject(), column.name(), value, problem);
  }

  private String subject() {
    return name.isEmpty() ? "" : noun + " " + Fault.quote(name);
  }

  /** Whole numbers show no decimals: data frames turn a column of ids with gaps into doubles. */
  static String show(@Nullable Object cell) {
    if (cell instanceof String text) {
      return text;
    } else if (cell instanceof Rows.Guessed guessed) {
      return guessed.text();
    } else if (cell instanceof Double number && number % 1 == 0 && Math.abs(number) < 1e18) {
      return Long.toString(number.longValue());
    } else if (cell instanceof BigDecimal number) {
      return number.stripTrailingZeros().toPlainString();
    } else if (cell instanceof Time time) {
      return Instant.ofEpochSecond(time.earliest()).toString();
    }
    return Objects.toString(cell, "");
  }
}
