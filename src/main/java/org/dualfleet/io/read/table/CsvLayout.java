package org.dualfleet.io.read.table;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.Reader;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The separator and the header of a CSV file: of all the rows at its top, split at each usual
 * separator, the one that looks most like the header that the reader expects.
 *
 * @param headerLine the line on which the header begins, from 1
 * @param width its cells, with those at the end that have no name
 */
record CsvLayout(char separator, long headerLine, int width, Header header) {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_ROWS = 100;
  private static final int MAX_COLUMNS = 4096;
  private static final Pattern VALUE = Pattern.compile("[-+]?\\d[\\d.,:/ TZ+-]*");

  static CsvLayout of(String file, String head, Encoding encoding, KnownNames known) {
    String text = head.replace("\r\n", "\n").replace('\r', '\n');
    CsvLayout best = new CsvLayout(',', 0, 0, new Header(file, List.of(), ""));
    long bestScore = Long.MIN_VALUE;
    for (char separator : SEPARATORS) {
      if (separator != ',' && text.indexOf(separator) < 0) {
        continue;
      }
      CsvParser parser = parser(separator, new StringReader(text));
      StringBuilder title = new StringBuilder();
      for (int row = 0; row < MAX_TITLE_ROWS; row++) {
        long line = parser.getContext().currentLine() + 1;
        String[] cells = next(parser);
        if (cells == null) {
          break;
        }
        List<String> names = names(cells, encoding);
        long score = score(names, known);
        if (score > bestScore) {
          bestScore = score;
          best =
              new CsvLayout(
                  separator, line, cells.length, new Header(file, names, title.toString()));
        } else if (score < 0 && !names.isEmpty() && bestScore >= 3L * MAX_COLUMNS) {
          break;
        }
        title.append(String.join(" ", names)).append('\n');
      }
    }
    return best;
  }

  private static String @Nullable [] next(CsvParser parser) {
    try {
      return parser.parseNext();
    } catch (TextParsingException e) {
      // The wrong separator, or a fault that reading the rows will name.
      return null;
    }
  }

  /** A row's cells up to the last that holds something. */
  private static List<String> names(String[] cells, Encoding encoding) {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return Arrays.stream(cells, 0, width)
        .map(cell -> Cells.trim(Cells.show(encoding.decode(cell))))
        .toList();
  }

  /** Known names count most, then width. A row of values is the last resort. */
  private static long score(List<String> names, KnownNames known) {
    if (names.isEmpty()) {
      return Long.MIN_VALUE;
    }
    long filled = names.stream().filter(name -> !name.isEmpty()).count();
    long values = names.stream().filter(name -> VALUE.matcher(name).matches()).count();
    long recognised =
        names.stream()
            .filter(name -> !VALUE.matcher(name).matches() && known.contains(name))
            .count();
    if (values > 0 && recognised < 2) {
      return filled - MAX_COLUMNS - 1;
    }
    // One cell alone is a title, or a line split at the wrong separator, more often than a header.
    return filled == 1 ? recognised : recognised * MAX_COLUMNS + filled;
  }

  /** A parser that has begun on text whose lines all end in a line feed. */
  static CsvParser parser(char separator, Reader text) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.trimQuotedValues(true);
    settings.setMaxColumns(MAX_COLUMNS);
    settings.setMaxCharsPerColumn(1 << 18);
    settings.setInputBufferSize(1 << 16);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    parser.beginParsing(text);
    return parser;
  }
}
