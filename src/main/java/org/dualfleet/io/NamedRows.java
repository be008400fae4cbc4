package org.dualfleet.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All the {@link RowsByName} of some names. They are unpacked a name and a column at a time. */
public final class NamedRows implements Serializable {
  private static final long serialVersionUID = 1;

  public static final NamedRows NONE = new NamedRows(List.of());

  private final RowsByName[] pieces;

  /** Of pieces in any order; those of equal {@link RowsByName#order} stay as they are. */
  public NamedRows(List<RowsByName> pieces) {
    this.pieces =
        pieces.stream()
            .sorted(Comparator.comparingLong(RowsByName::order))
            .toArray(RowsByName[]::new);
  }

  /** Made anew by each call. */
  public Map<String, Rows> byName() {
    Map<String, Rows> all = new HashMap<>();
    for (RowsByName piece : pieces) {
      for (int k = 0; k < piece.ends().length; k++) {
        all.computeIfAbsent(piece.names().get(k), name -> new Rows())
            .add(new Range(piece, k == 0 ? 0 : piece.ends()[k - 1], piece.ends()[k]));
      }
    }
    return all;
  }

  private record Range(RowsByName piece, int from, int to) {}

  /** The rows of one name, in order. */
  public static final class Rows {
    private final List<Range> ranges = new ArrayList<>(2);
    private int size;

    private void add(Range range) {
      ranges.add(range);
      size += range.to - range.from;
    }

    public int size() {
      return size;
    }

    /** Of a column, counted over texts and numbers. */
    public double[] numbers(int column) {
      double[] all = new double[size];
      int at = 0;
      for (Range range : ranges) {
        range.piece.columns()[column].copy(range.from, range.to, all, at);
        at += range.to - range.from;
      }
      return all;
    }

    public String[] texts(int column) {
      double[] labels = numbers(column);
      String[] all = new String[size];
      int at = 0;
      for (Range range : ranges) {
        for (int row = range.from; row < range.to; row++, at++) {
          boolean repeats = row > range.from && labels[at] == labels[at - 1];
          all[at] = repeats ? all[at - 1] : range.piece.labels().get((int) labels[at]);
        }
      }
      return all;
    }
  }
}
