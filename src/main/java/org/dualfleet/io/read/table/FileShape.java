package org.dualfleet.io.read.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * What the first file of a table showed. It fits each of the other files to that header.
 *
 * @param document whether it is JSON or XML, which is read whole
 */
record FileShape(
    Header header, boolean parquet, boolean document, ReadOptions options, KnownNames known)
    implements Serializable {

  /** A file's own columns, then those that its folders add. */
  static Header headerOf(Sheet sheet, DataFile file) {
    Header own = sheet.header();
    Stream<String> names =
        Stream.concat(
            own.names().stream(),
            file.partition().keySet().stream().filter(name -> !own.names().contains(name)));
    return new Header(own.table(), names.toList(), own.title());
  }

  Iterator<Rows.Opener> openers(List<Split> splits, int[] columns, Configuration hadoop) {
    return splits.stream().<Rows.Opener>map(split -> () -> open(split, columns, hadoop)).iterator();
  }

  CsvBlock survey(Split range, Configuration hadoop) throws IOException {
    try (Sheet sheet = Split.whole(range.file()).open(hadoop, options, known)) {
      return sheet instanceof CsvSheet csv && csv.canBeCut()
          ? CsvBlock.survey(range, csv.separator(), hadoop)
          : CsvBlock.uncut(range);
    } catch (InvalidInputException e) {
      // Reading the file will report it.
      return CsvBlock.uncut(range);
    }
  }

  private Rows open(Split split, int[] columns, Configuration hadoop) {
    Sheet sheet = split.open(hadoop, options, known);
    try {
      return fit(sheet, split.file(), columns);
    } catch (RuntimeException e) {
      sheet.close();
      throw e;
    }
  }

  private Rows fit(Sheet sheet, DataFile file, int[] columns) {
    Header own = headerOf(sheet, file);
    if (parquet != sheet instanceof ParquetSheet) {
      throw differs(own, "is of another format than");
    }
    if (sheet.header().names().isEmpty()) {
      return sheet;
    }
    boolean same = own.names().equals(header.names());
    if (!same && !knownIn(own).equals(knownIn(header))) {
      throw differs(own, "has the columns " + Fault.quote(own.names()) + ", unlike");
    }
    int width = sheet.header().names().size();
    int[] positions = new int[header.names().size()];
    String[] fromFolders = new String[positions.length];
    for (int column : columns) {
      String name = header.names().get(column);
      if (document && name.equals(Header.LIST) && !own.names().contains(name)) {
        // A document with one list does not name it.
        positions[column] = -1;
        fromFolders[column] = "";
        continue;
      }
      int position = same ? column : own.require(name, header.table() + " has it").index();
      positions[column] = position < width ? position : -1;
      fromFolders[column] = file.partition().getOrDefault(own.names().get(position), "");
    }
    sheet.select(Arrays.stream(columns).map(i -> positions[i]).filter(i -> i >= 0).toArray());
    return new Fitted(sheet, positions, fromFolders);
  }

  /** With their zones and units, as the first file's are taken to hold for all. */
  private Set<String> knownIn(Header other) {
    return other.names().stream()
        .filter(known::contains)
        .map(Header::plain)
        .collect(Collectors.toSet());
  }

  private InvalidInputException differs(Header own, String how) {
    return new InvalidInputException(
        "%s %s %s; make the files of a table alike, or move this one away"
            .formatted(own.table(), how, header.table()));
  }

  private record Fitted(Sheet sheet, int[] positions, String[] fromFolders) implements Rows {
    @Override
    public boolean next() {
      return sheet.next();
    }

    @Override
    public @Nullable Object cell(int column) {
      return positions[column] < 0 ? fromFolders[column] : sheet.cell(positions[column]);
    }

    @Override
    public Place place() {
      return sheet.place();
    }

    @Override
    public @Nullable String surplus() {
      return sheet.surplus();
    }

    @Override
    public boolean endsBefore(int column) {
      return sheet.endsBefore(positions[column]);
    }

    @Override
    public boolean pointIsCustomary() {
      return sheet.pointIsCustomary();
    }

    @Override
    public void close() {
      sheet.close();
    }
  }
}
