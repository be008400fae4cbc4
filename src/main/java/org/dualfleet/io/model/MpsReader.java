package org.dualfleet.io.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.api.Listener;
import org.dualfleet.io.read.table.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Reads MPS, in the free form and else in the fixed one, whose names may hold spaces. OR-Tools has
 * a reader too, but does not tell its caller what is wrong or where.
 */
final class MpsReader {
  /** A bound or limit of this size is none. */
  private static final double INFINITE = 1e20;

  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
  private static final int[][] FIXED_FIELDS = {
    {1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}
  };
  private static final Set<String> BOUNDS_WITH_VALUE = Set.of("UP", "LO", "FX", "LI", "UI");

  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    LAZYCONS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    ENDATA
  }

  private final TextFile file;
  private final boolean fixed;
  private final boolean dollarComments;
  private final MpsModel model = new MpsModel();
  private final Map<Section, String> setNames = new HashMap<>();
  private Section section = Section.NAME;
  private long line;
  private boolean integers;
  private boolean metDollar;
  private @Nullable String objectiveName;
  private @Nullable Boolean declaredMaximize;
  private boolean commentSaysMaximize;

  private MpsReader(TextFile file, boolean fixed, boolean dollarComments) {
    this.file = file;
    this.fixed = fixed;
    this.dollarComments = dollarComments;
  }

  /**
   * In the first dialect that fits: free or fixed, with $ as a letter and then as a comment's
   * start. The error is that of the one which got furthest.
   */
  static MpsModel read(TextFile file, Listener listener) {
    TreeMap<Long, InvalidInputException> byLine = new TreeMap<>();
    boolean metDollar = false;
    for (boolean dollarComments : List.of(false, true)) {
      for (boolean fixed : List.of(false, true)) {
        MpsReader reader = new MpsReader(file, fixed, dollarComments);
        try {
          return reader.read(listener);
        } catch (InvalidInputException e) {
          byLine.putIfAbsent(reader.line, e);
          metDollar |= reader.metDollar;
        }
      }
      if (!metDollar) {
        break;
      }
    }
    throw byLine.lastEntry().getValue();
  }

  private MpsModel read(Listener listener) {
    file.read(this::accept);
    if (section != Section.ENDATA) {
      throw bad("the file ends without ENDATA, so it may be cut short; export it again");
    }
    if (model.columns.isEmpty()) {
      throw bad("the model has no variables; give a COLUMNS section");
    }
    if (objectiveName != null && model.objective == null) {
      throw bad("OBJNAME is " + Fault.quote(objectiveName) + ", which is no N row; name one");
    }
    model.maximize = declaredMaximize == null ? commentSaysMaximize : declaredMaximize;
    if (declaredMaximize == null && commentSaysMaximize) {
      listener.warning(
          file.location()
              + " is maximised, as its comment *SENSE says; an OBJSENSE section would overrule that");
    }
    completeBounds(listener);
    return model;
  }

  /** Solvers disagree on these two defaults, so each gets a warning. */
  private void completeBounds(Listener listener) {
    List<String> binary = new ArrayList<>();
    List<String> negative = new ArrayList<>();
    for (MpsModel.Column column : model.columns.values()) {
      if (column.integer && Double.isNaN(column.lower) && Double.isNaN(column.upper)) {
        binary.add(column.name);
        column.upper = 1;
      } else if (Double.isNaN(column.lower) && column.upper < 0) {
        negative.add(column.name);
        column.lower = Double.NEGATIVE_INFINITY;
      }
      column.lower = Double.isNaN(column.lower) ? 0 : column.lower;
      column.upper = Double.isNaN(column.upper) ? Double.POSITIVE_INFINITY : column.upper;
    }
    if (!binary.isEmpty()) {
      listener.warning(
          "%s: integer variables with no bound are taken as binary; give others a bound, if only PL: %s"
              .formatted(file.location(), Fault.quote(binary)));
    }
    if (!negative.isEmpty()) {
      listener.warning(
          "%s: variables with only a negative upper bound are taken to have no lower one: %s"
              .formatted(file.location(), Fault.quote(negative)));
    }
  }

  /** A word that begins with $ and is no declared name begins a comment. */
  private String uncommented(String text) {
    boolean hasDollar = text.indexOf('$') >= 0;
    metDollar |= hasDollar;
    if (!hasDollar || !dollarComments) {
      return text;
    }
    if (text.stripLeading().startsWith("$ ")) {
      return "";
    }
    return Pattern.compile("\\S+")
        .matcher(text)
        .results()
        .skip(section == Section.ROWS ? 2 : 1)
        .filter(
            word ->
                word.group().startsWith("$")
                    && !model.rows.containsKey(word.group())
                    && !model.columns.containsKey(word.group()))
        .findFirst()
        .map(word -> text.substring(0, word.start()))
        .orElse(text);
  }

  private void accept(long number, String whole) {
    line = number;
    if (section == Section.ENDATA) {
      // Some files give a quadratic objective as a second model, which is no comment.
      refuseUnsupported(whole.stripTrailing());
    }
    String text = section == Section.ENDATA ? "" : uncommented(whole);
    commentSaysMaximize |= text.startsWith("*SENSE:Max");
    if (text.isBlank() || text.startsWith("*")) {
      return;
    }
    List<String> words = List.of(SPACES.split(text.strip(), -1));
    if (!Character.isWhitespace(text.charAt(0)) && beginsSection(words)) {
      return;
    }
    List<String> fields = fixed && !text.contains("'MARKER'") ? fixedFields(text) : words;
    switch (section) {
      case OBJSENSE -> sense(words.get(0));
      case OBJNAME -> objectiveName = text.strip();
      case ROWS, LAZYCONS -> row(fields);
      case COLUMNS -> column(fields);
      case RHS, RANGES -> limits(fields);
      case BOUNDS -> bound(fields);
      case NAME, ENDATA ->
          throw bad(
              Fault.quote(text.strip())
                  + " stands outside the sections; give an MPS file, from ROWS to ENDATA, or a CPLEX LP file");
    }
  }

  private void refuseUnsupported(String word) {
    if (word.matches(
        "SOS|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|CSECTION|INDICATORS|GENCONS|PWLOBJ|USERCUTS")) {
      throw bad(
          "the section " + word + " is not supported; state the model with linear rows alone");
    }
  }

  /** Some writers do not indent their data, and a set of limits is often called RHS. */
  private boolean beginsSection(List<String> words) {
    String word = words.get(0).toUpperCase(Locale.ROOT);
    refuseUnsupported(word);
    Section next =
        Stream.of(Section.values())
            .filter(known -> known.name().equals(word))
            .findFirst()
            .orElse(null);
    if (next == null
        || (words.size() > 2 && next != Section.NAME)
        || (words.size() > 1 && next == section && next != Section.NAME)) {
      return false;
    }
    section = next;
    if (words.size() > 1 && next == Section.OBJSENSE) {
      sense(words.get(1));
    } else if (words.size() > 1 && next == Section.OBJNAME) {
      objectiveName = words.get(1);
    }
    return true;
  }

  /** The fields that are not blank. Text between them means that the file is not of this form. */
  private List<String> fixedFields(String text) {
    List<String> fields = new ArrayList<>();
    int end = 0;
    for (int[] field : FIXED_FIELDS) {
      int from = Math.min(field[0], text.length());
      if (!text.substring(end, from).isBlank()) {
        throw bad("text stands between the fields of fixed MPS; align it");
      }
      end = Math.min(field[1], text.length());
      fields.add(text.substring(from, end).strip());
    }
    if (end < text.length() && text.charAt(end) != ' ') {
      throw bad("a number is longer than its field of fixed MPS; shorten it");
    }
    fields.removeIf(String::isEmpty);
    return fields;
  }

  private void sense(String word) {
    if (!word.matches("(?i)(MAX|MIN)(IMI[ZS]E)?")) {
      throw bad("OBJSENSE is " + Fault.quote(word) + "; give MAX or MIN");
    }
    declaredMaximize = word.matches("(?i)MAX.*");
  }

  private void row(List<String> fields) {
    if (fields.size() != 2 || !fields.get(0).matches("(?i)[NLGE]")) {
      throw malformed(fields, "N, L, G or E, and a name");
    }
    String name = fields.get(1);
    MpsModel.Row row =
        new MpsModel.Row(name, Character.toUpperCase(fields.get(0).charAt(0)), model.rows.size());
    if (model.rows.put(name, row) != null) {
      throw bad("the row " + Fault.quote(name) + " is declared twice; rename one");
    }
    if (!row.limits()
        && model.objective == null
        && (objectiveName == null || objectiveName.equals(name))) {
      model.objective = row;
    }
  }

  private void column(List<String> fields) {
    if (fields.contains("'MARKER'")) {
      integers = fields.contains("'INTORG'");
      if (!integers && !fields.contains("'INTEND'")) {
        throw malformed(fields, "the marker 'INTORG' or 'INTEND'");
      }
      return;
    }
    if (fields.size() != 3 && fields.size() != 5) {
      throw malformed(fields, "a variable, and one or two pairs of row and number");
    }
    MpsModel.Column column =
        model.columns.computeIfAbsent(fields.get(0), name -> new MpsModel.Column(name, integers));
    for (int k = 1; k < fields.size(); k += 2) {
      if (column.entries.put(known(model.rows, fields.get(k), "ROWS"), finite(fields.get(k + 1)))
          != null) {
        throw bad(
            "%s has two coefficients in the row %s; keep one"
                .formatted(Fault.quote(column.name), Fault.quote(fields.get(k))));
      }
    }
  }

  private void limits(List<String> fields) {
    if (fields.size() < 2 || fields.size() > 5) {
      throw malformed(fields, "one or two pairs of row and number");
    }
    int first = fields.size() % 2;
    if (first == 1) {
      refuseSecondSet(fields.get(0));
    }
    for (int k = first; k < fields.size(); k += 2) {
      MpsModel.Row row = known(model.rows, fields.get(k), "ROWS");
      if (section == Section.RANGES) {
        row.range = number(fields.get(k + 1));
      } else {
        row.rhs = row.limits() ? number(fields.get(k + 1)) : finite(fields.get(k + 1));
      }
    }
  }

  private void bound(List<String> fields) {
    String type = fields.isEmpty() ? "" : fields.get(0).toUpperCase(Locale.ROOT);
    boolean hasValue = BOUNDS_WITH_VALUE.contains(type);
    if (fields.size() < (hasValue ? 3 : 2) || fields.size() > 4) {
      throw malformed(fields, "a type, a set's name, a variable and a number");
    }
    boolean named =
        fields.size() == 4
            || (fields.size() == 3 && !hasValue && model.columns.containsKey(fields.get(2)));
    if (named) {
      refuseSecondSet(fields.get(1));
    }
    MpsModel.Column column = known(model.columns, fields.get(named ? 2 : 1), "COLUMNS");
    double value = hasValue ? number(fields.get(fields.size() - 1)) : 0;
    column.integer |= type.matches("BV|LI|UI");
    switch (type) {
      case "UP", "UI" -> column.upper = value;
      case "LO", "LI" -> column.lower = value;
      case "MI" -> column.lower = Double.NEGATIVE_INFINITY;
      case "PL" -> column.upper = Double.POSITIVE_INFINITY;
      case "FX" -> setBounds(column, value, value);
      case "BV" -> setBounds(column, 0, 1);
      case "FR" -> setBounds(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      default ->
          throw bad(
              "the bound type "
                  + Fault.quote(type)
                  + " is not supported; use UP, LO, FX, MI, PL, FR, BV, LI or UI");
    }
  }

  private static void setBounds(MpsModel.Column column, double lower, double upper) {
    column.lower = lower;
    column.upper = upper;
  }

  private void refuseSecondSet(String name) {
    String first = setNames.computeIfAbsent(section, key -> name);
    if (!first.equals(name)) {
      throw bad(
          "%s has the sets %s and %s; keep one"
              .formatted(section, Fault.quote(first), Fault.quote(name)));
    }
  }

  private <T> T known(Map<String, T> declared, String name, String where) {
    T found = declared.get(name);
    if (found == null) {
      throw bad(Fault.quote(name) + " is not in " + where + "; declare it there");
    }
    return found;
  }

  private double finite(String text) {
    double value = number(text);
    if (Double.isInfinite(value)) {
      throw bad(Fault.quote(text) + " is infinite; give a number below 1e20 in size");
    }
    return value;
  }

  private double number(String text) {
    if (NUMBER.matcher(text).matches()) {
      double value = Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
      return Math.abs(value) < INFINITE ? value : value * Double.POSITIVE_INFINITY;
    }
    if (INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw bad(Fault.quote(text) + " is no number; give one such as -1.5e3");
  }

  private InvalidInputException malformed(List<String> fields, String expected) {
    return bad(
        "%s is no line of %s; give %s"
            .formatted(Fault.quote(String.join(" ", fields)), section, expected));
  }

  private InvalidInputException bad(String problem) {
    return file.bad(line, problem);
  }
}
