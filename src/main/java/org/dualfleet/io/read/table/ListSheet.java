package org.dualfleet.io.read.table;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rows that are already in memory. */
final class ListSheet implements Sheet {
  private final Header header;
  private final List<Map<String, Object>> rows;
  private int row;

  /** The columns are the rows' keys, in the order in which they first appear. */
  ListSheet(String file, String title, List<Map<String, Object>> rows) {
    List<String> names =
        rows.stream().flatMap(cells -> cells.keySet().stream()).distinct().toList();
    this.header = new Header(file, names, title);
    this.rows = rows;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() {
    return ++row <= rows.size();
  }

  @Override
  public @Nullable Object cell(int column) {
    return rows.get(row - 1).get(header.names().get(column));
  }

  @Override
  public Place place() {
    return new Place(header.table(), header.table().isEmpty() ? 0 : row);
  }
}
