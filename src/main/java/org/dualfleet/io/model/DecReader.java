package org.dualfleet.io.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.dualfleet.io.read.table.Fault;

/** Reads GCG's {@code .dec} format: which rows belong to which block. All other rows couple. */
final class DecReader {
  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final String MASTER = "MASTERCONSS";

  private final TextFile file;
  private final MpsModel model;
  private final Map<MpsModel.Row, String> places = new HashMap<>();
  private final Set<String> blocks = new HashSet<>();
  private String section = "";
  private String block = "";
  private int declaredBlocks = -1;
  private boolean hasMaster;
  private long line;

  private DecReader(TextFile file, MpsModel model) {
    this.file = file;
    this.model = model;
  }

  /** The subsystem of each row that does not couple. */
  static Map<MpsModel.Row, String> read(TextFile file, MpsModel model) {
    DecReader reader = new DecReader(file, model);
    file.read(reader::accept);
    // Blocks with no rows may be left out, unless the file could be cut short.
    if (reader.declaredBlocks < reader.blocks.size()
        || (reader.declaredBlocks > reader.blocks.size() && !reader.hasMaster)) {
      throw file.bad(
          reader.line,
          "the file has %d blocks, and NBLOCKS %s; give NBLOCKS, and each BLOCK with its rows"
              .formatted(
                  reader.blocks.size(),
                  reader.declaredBlocks < 0 ? "is missing" : "says " + reader.declaredBlocks));
    }
    reader.places.values().removeIf(MASTER::equals);
    return reader.places;
  }

  private void accept(long number, String text) {
    line = number;
    String content = uncommented(text.strip());
    if (model.rows.containsKey(content) && takesRows()) {
      place(content);
    } else if (!content.isEmpty()) {
      Arrays.stream(content.split("\\s+", -1)).forEach(this::word);
    }
  }

  /** A backslash begins a comment, unless it is in the name of a row. */
  private String uncommented(String text) {
    if (text.indexOf('\\') < 0 || model.rows.containsKey(text)) {
      return text;
    }
    return WORD.matcher(text)
        .results()
        .filter(word -> word.group().contains("\\") && !model.rows.containsKey(word.group()))
        .findFirst()
        .map(word -> text.substring(0, text.indexOf('\\', word.start())).strip())
        .orElse(text);
  }

  private boolean takesRows() {
    return section.equals("ROWS");
  }

  private void word(String word) {
    String keyword = word.toUpperCase(Locale.ROOT);
    if (keyword.matches("MASTERCONSS?")) {
      section = "ROWS";
      block = MASTER;
      hasMaster = true;
    } else if (keyword.matches(
        "PRESOLVED|INCOMPLETE|CONSDEFAULTMASTER|NBLOCKS|BLOCK(CONSS?)?|(BLOCK|MASTER|STATIC|LINKING)VARS?")) {
      section = keyword;
    } else {
      value(word);
    }
  }

  private void value(String word) {
    switch (section) {
      case "ROWS" -> place(word);
      case "PRESOLVED" -> whole(word); // It fits if the model has each of its rows.
      case "NBLOCKS" -> declaredBlocks = whole(word);
      case "BLOCK", "BLOCKCONS", "BLOCKCONSS" -> {
        block = "block " + whole(word);
        blocks.add(block);
        section = "ROWS";
      }
      case "LINKINGVAR", "LINKINGVARS" ->
          throw file.bad(
              line,
              "the variable "
                  + Fault.quote(word)
                  + " links blocks; move its rows into one block, or to MASTERCONSS");
      case "" ->
          throw file.bad(
              line,
              Fault.quote(word)
                  + " stands before any section; give a .dec file, with NBLOCKS and BLOCK");
      default -> {} // A variable's block follows from its rows.
    }
  }

  private void place(String name) {
    MpsModel.Row row = model.rows.get(name);
    if (row == null) {
      throw file.bad(
          line,
          "the model has no row "
              + Fault.quote(name)
              + "; give the .dec file of this model, not of a presolved one");
    }
    String before = places.put(row, block);
    if (before != null && !before.equals(block)) {
      throw file.bad(
          line,
          "the row %s is in %s and in %s; keep one".formatted(Fault.quote(name), before, block));
    }
  }

  private int whole(String word) {
    if (!word.matches("\\d{1,9}")) {
      throw file.bad(
          line, "%s is followed by %s; give a whole number".formatted(section, Fault.quote(word)));
    }
    return Integer.parseInt(word);
  }
}
