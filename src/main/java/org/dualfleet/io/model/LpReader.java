package org.dualfleet.io.model;

import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualfleet.io.read.table.Fault;

/** Reads the LP format of CPLEX. OR-Tools' reader is for another format of that name. */
final class LpReader {
  private static final String OBJECTIVE = "(?:min|max)(?:imi[sz]e|imum)?";
  private static final String ROWS = "subject\\s+to|such\\s+that|s\\.?t\\.?|lazy\\s+constraints";
  private static final String BOUNDS = "bounds?";
  private static final String INTEGERS = "gen(?:erals?)?|integers?";
  private static final String BINARIES = "bin(?:ary|aries)?";
  private static final String UNSUPPORTED =
      "semi-continuous|semis?|sos|user\\s+cuts|general\\s+constraints|pwlobj";

  /** A keyword begins a line, and is neither a row's name nor a variable in a term. */
  private static final Pattern SECTION =
      Pattern.compile(
          "(?i)\\s*(%s)(?:\\s*$|\\s+(?![:<>=]|free\\b)(.*))"
              .formatted(
                  String.join(
                      "|", OBJECTIVE, ROWS, BOUNDS, UNSUPPORTED, INTEGERS, BINARIES, "end")));

  private static final Pattern COMMENT = Pattern.compile("\\\\\\*.*?\\*\\\\|\\\\.*");

  private final TextFile file;
  private final MpsModel model = new MpsModel();
  private final MpsModel.Row objective = new MpsModel.Row("", 'N', -1);
  private final Set<String> labels = new HashSet<>();
  private LpTokens tokens;
  private String section = "";
  private long line;

  private LpReader(TextFile file) {
    this.file = file;
    tokens = new LpTokens(file);
    model.objective = objective;
  }

  static boolean recognises(TextFile file) {
    return uncommented(file.firstLine(text -> !uncommented(text).isBlank()))
        .matches("(?i)\\s*" + OBJECTIVE + "(\\s.*)?");
  }

  private static String uncommented(String text) {
    return text.indexOf('\\') < 0 ? text : COMMENT.matcher(text).replaceAll(" ");
  }

  static MpsModel read(TextFile file) {
    LpReader reader = new LpReader(file);
    file.read(reader::accept);
    if (!reader.section.equals("end")) {
      throw file.bad(
          reader.line, "the file ends without End, so it may be cut short; export it again");
    }
    if (reader.model.columns.isEmpty()) {
      throw file.bad(reader.line, "the model has no variables; give an objective or rows");
    }
    return reader.model;
  }

  private void accept(long number, String raw) {
    line = number;
    String text = uncommented(raw);
    Matcher keyword = SECTION.matcher(text);
    if (section.equals("end")) {
      return;
    }
    if (keyword.matches() && (section.isEmpty() || !keyword.group(1).matches("(?i)" + OBJECTIVE))) {
      labels.addAll(tokens.labels());
      while (tokens.hasNext()) {
        statement();
      }
      tokens = new LpTokens(file);
      section = keyword.group(1).toLowerCase(Locale.ROOT);
      model.maximize |= section.startsWith("max");
      text = Objects.toString(keyword.group(2), "");
    }
    tokens.add(number, text);
  }

  private void statement() {
    if (section.startsWith("m")) {
      label();
      objective.rhs = -terms(objective);
      if (tokens.hasNext()) {
        throw tokens.expected("+, - or Subject To");
      }
    } else if (section.startsWith("bo")) {
      bound();
    } else if (section.matches(ROWS)) {
      row();
    } else if (section.matches(UNSUPPORTED)) {
      throw tokens.bad(
          "the section " + section + " is not supported; state the model with linear rows alone");
    } else {
      MpsModel.Column column = column(tokens.name());
      column.integer = true;
      if (section.startsWith("bin")) {
        column.lower = Math.max(column.lower, 0);
        column.upper = Math.min(column.upper, 1);
      }
    }
  }

  private Optional<String> label() {
    Optional<String> label = Optional.of(tokens.peek(0)).filter(name -> tokens.peek(1).equals(":"));
    tokens.skip(label.isPresent() ? 2 : 0);
    return label;
  }

  private void row() {
    String name = label().orElseGet(this::unusedName);
    MpsModel.Row row = new MpsModel.Row(name, 'E', model.rows.size());
    if (model.rows.put(name, row) != null) {
      throw tokens.bad("the row " + Fault.quote(name) + " is declared twice; rename one");
    }
    double[] limits = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    boolean limited = limitFirst(limits);
    double constant = terms(row);
    if (!limited || tokens.isRelation(0)) {
      refuseTermsOnTheRight(name, tokens.isRelation(0) && tokens.isName(tokens.isSign(1) ? 2 : 1));
      limitLast(limits);
      refuseTermsOnTheRight(name, tokens.continuesLine() && !tokens.peek(1).equals(":"));
    }
    if (limits[0] > limits[1]) {
      throw tokens.bad(
          "the row " + Fault.quote(name) + " has a lower limit above its upper; correct one");
    }
    row.between(limits[0] - constant, limits[1] - constant);
  }

  /** They would pass for the start of the next row. */
  private void refuseTermsOnTheRight(String row, boolean found) {
    if (found) {
      throw tokens.bad(
          "the row %s has more than a number on its right; move its variables to the left, and begin each row on a new line"
              .formatted(Fault.quote(row)));
    }
  }

  private String unusedName() {
    String name = "c" + (model.rows.size() + 1);
    while (labels.contains(name)) {
      name += "'";
    }
    return name;
  }

  private void bound() {
    double[] limits = {Double.NaN, Double.NaN};
    boolean limited = limitFirst(limits);
    MpsModel.Column column = column(tokens.name());
    if (tokens.peek(0).equalsIgnoreCase("free")) {
      tokens.skip(1);
      limits = new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    } else if (!limited || tokens.isRelation(0)) {
      limitLast(limits);
    }
    column.lower = Double.isNaN(limits[0]) ? column.lower : limits[0];
    column.upper = Double.isNaN(limits[1]) ? column.upper : limits[1];
  }

  private boolean limitFirst(double[] limits) {
    if (!tokens.isLimitFirst()) {
      return false;
    }
    double value = tokens.number();
    char relation = tokens.relation();
    limits[0] = relation == 'G' ? limits[0] : value;
    limits[1] = relation == 'L' ? limits[1] : value;
    return true;
  }

  private void limitLast(double[] limits) {
    char relation = tokens.relation();
    double value = tokens.number();
    limits[0] = relation == 'L' ? limits[0] : value;
    limits[1] = relation == 'G' ? limits[1] : value;
  }

  /** Adds a sum of terms to a row, and returns its constant. */
  private double terms(MpsModel.Row row) {
    double constant = 0;
    for (boolean first = true;
        tokens.isSign(0) || (first && tokens.hasNext() && !tokens.isRelation(0));
        first = false) {
      double coefficient = tokens.sign();
      boolean numbered = tokens.isNumber(0);
      coefficient *= numbered ? tokens.number() : 1;
      if (Double.isInfinite(coefficient)) {
        throw tokens.bad("a coefficient is infinite; give a number below 1e20 in size");
      }
      if (numbered && !tokens.isName(0)) {
        constant += coefficient;
      } else {
        column(tokens.name()).entries.merge(row, coefficient, Double::sum);
      }
    }
    return constant;
  }

  private MpsModel.Column column(String name) {
    return model.columns.computeIfAbsent(
        name,
        unused -> {
          MpsModel.Column column = new MpsModel.Column(name, false);
          column.lower = 0;
          column.upper = Double.POSITIVE_INFINITY;
          return column;
        });
  }
}
