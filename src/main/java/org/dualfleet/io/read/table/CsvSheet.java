package org.dualfleet.io.read.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The rows below the header of a CSV file, without empty rows, comments and repeated headers. */
final class CsvSheet implements Sheet {
  /** Opens the bytes of the split. */
  interface Content {
    InputStream open() throws IOException;
  }

  private final Split split;
  private final Content content;
  private final Encoding encoding;
  private final CsvLayout layout;
  private final boolean packed;
  private final List<String> names;
  private @Nullable CsvParser parser;
  private String[] cells = {};
  private long line;

  CsvSheet(Split split, Content content, Encoding encoding, CsvLayout layout, boolean packed) {
    this.split = split;
    this.content = content;
    this.encoding = encoding;
    this.layout = layout;
    this.packed = packed;
    this.names = layout.header().names();
  }

  @Override
  public Header header() {
    return layout.header();
  }

  char separator() {
    return layout.separator();
  }

  boolean canBeCut() {
    return !packed && encoding.hasByteLines();
  }

  @Override
  public boolean pointIsCustomary() {
    return layout.separator() == ',';
  }

  @Override
  public boolean next() {
    try {
      if (parser == null) {
        parser = begin();
      }
      return advance(parser);
    } catch (IOException e) {
      throw split.file().unreadable(e);
    } catch (TextParsingException | IllegalStateException e) {
      IOException cause = ExceptionUtils.throwableOfType(e, IOException.class);
      throw cause == null ? openQuote() : split.file().unreadable(cause);
    }
  }

  private CsvParser begin() throws IOException {
    InputStream bytes = content.open();
    int skipped = split.start() == 0 ? encoding.markBytes() : 0;
    bytes.skipNBytes(skipped);
    long length = split.end() - split.start() - skipped;
    return CsvLayout.parser(layout.separator(), new LineReader(bytes, length, encoding.stream()));
  }

  private boolean advance(CsvParser from) {
    do {
      long before = from.getContext().currentLine();
      line = split.linesBefore() + before + 1;
      String[] read = from.parseNext();
      if (read == null) {
        return false;
      }
      cells = read;
      if (from.getContext().currentLine() > before + 1 && swallowsRows()) {
        throw openQuote();
      }
    } while (line <= layout.headerLine() || isEmpty() || isComment() || isHeader());
    return true;
  }

  /** A cell may span lines, but not ones with as many separators as a row has. */
  private boolean swallowsRows() {
    return Arrays.stream(cells)
        .flatMap(cell -> cell.lines().skip(1))
        .anyMatch(text -> text.chars().filter(c -> c == separator()).count() >= names.size() - 1);
  }

  private InvalidInputException openQuote() {
    return new InvalidInputException(
        place()
            + ": a quote opens here and takes in the rows below, or the row is far too long;"
            + " close or remove the quote");
  }

  private boolean isEmpty() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private boolean isComment() {
    return cells.length == 1
        && names.size() > 1
        && (cells[0].startsWith("#") || cells[0].startsWith("```"));
  }

  /** Files that were joined end to end repeat it. */
  private boolean isHeader() {
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).equals(Cells.show(cell(i)))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public @Nullable Object cell(int column) {
    return endsBefore(column) ? null : encoding.decode(cells[column]);
  }

  @Override
  public boolean endsBefore(int column) {
    return column >= cells.length;
  }

  @Override
  public @Nullable String surplus() {
    for (int i = layout.width(); i < cells.length; i++) {
      if (!cells[i].isEmpty()) {
        return Cells.show(cell(i));
      }
    }
    return null;
  }

  @Override
  public Place place() {
    return new Place(split.file().name(), line);
  }

  @Override
  public void close() {
    if (parser != null) {
      parser.stopParsing();
    }
  }
}
