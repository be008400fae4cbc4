package org.dualfleet.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToIntFunction;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.dualfleet.core.problem.Hashes;
import org.dualfleet.ev.model.Steps;
import org.dualfleet.ev.model.Texts;
import org.dualfleet.spark.Box;
import org.dualfleet.spark.Iterators;
import org.dualfleet.spark.Shards;
import scala.Tuple2;

/**
 * Rows of a table, packed for a shuffle: those of one name stand together in their order, and each
 * column is stored as {@link Steps}.
 *
 * @param ends for each name, the row after its last
 * @param labels what the columns of text refer to by number
 * @param columns first those of text, then those of numbers
 * @param order of this piece among all of its table
 */
public record RowsByName(Texts names, int[] ends, Texts labels, Steps[] columns, long order)
    implements Serializable {

  /** One of so many parts, evenly. */
  public static int partOf(String name, int parts) {
    return (int) Math.floorMod(Hashes.mix(name.hashCode(), 0), (long) parts);
  }

  /** Brings pieces to their parts. Each value of the RDD is a {@link Sorter}'s. */
  public static Shards<NamedRows> shuffle(JavaRDD<Map<Integer, RowsByName>> sorted, int parts) {
    JavaRDD<Tuple2<Integer, Box<RowsByName>>> pieces =
        sorted.mapPartitionsWithIndex(
            (partition, maps) -> {
              AtomicLong order = new AtomicLong((long) partition << Integer.SIZE);
              return Iterators.flatMap(
                  maps, map -> Shards.keyed(inOrder(map, order.getAndIncrement())));
            },
            false);
    return new Shards.Spread<>(
        Shards.gather(JavaPairRDD.fromJavaRDD(pieces), parts, NamedRows::new));
  }

  private static Map<Integer, RowsByName> inOrder(Map<Integer, RowsByName> pieces, long order) {
    Map<Integer, RowsByName> ordered = new HashMap<>(pieces);
    ordered.replaceAll((part, p) -> new RowsByName(p.names, p.ends, p.labels, p.columns, order));
    return ordered;
  }

  /** Takes consecutive rows, and packs them into a piece for each part. */
  public static final class Sorter {
    private static final int MOST_ROWS = 1 << 17;

    private final Map<Integer, Piece> pieces = new HashMap<>();
    private final Map<String, Group> groups = new HashMap<>();
    private final ToIntFunction<String> partOf;
    private final int texts;
    private final int width;
    private int rows;

    /** A name's piece, and its number there. */
    private record Group(Piece piece, int number) {}

    /** For rows of so many texts and numbers, beside their name. */
    public Sorter(int texts, int numbers, ToIntFunction<String> partOf) {
      this.texts = texts;
      this.width = texts + numbers;
      this.partOf = partOf;
    }

    public void add(String name, String[] labels, double[] numbers) {
      Group group = groups.get(name);
      if (group == null) {
        Piece piece = pieces.computeIfAbsent(partOf.applyAsInt(name), part -> new Piece(width));
        group = new Group(piece, piece.names.size());
        piece.names.add(name);
        groups.put(name, group);
      }
      Piece piece = group.piece;
      int at = piece.addRow(group.number);
      for (int k = 0; k < texts; k++) {
        piece.cells[at + k] = piece.labelled(labels[k]);
      }
      System.arraycopy(numbers, 0, piece.cells, at + texts, numbers.length);
      rows++;
    }

    public boolean isFull() {
      return rows >= MOST_ROWS;
    }

    @SuppressWarnings("NonApiType") // It has to be serializable.
    public HashMap<Integer, RowsByName> pack() {
      HashMap<Integer, RowsByName> packed = new HashMap<>();
      pieces.forEach((part, piece) -> packed.put(part, piece.pack()));
      return packed;
    }
  }

  private static final class Piece {
    final List<String> names = new ArrayList<>();
    private final Map<String, Integer> labels = new LinkedHashMap<>();
    private final int width;
    private int[] groupOf = new int[64];
    double[] cells;
    private int rows;

    Piece(int width) {
      this.width = width;
      cells = new double[groupOf.length * width];
    }

    /** Returns its first cell. */
    int addRow(int group) {
      if (rows == groupOf.length) {
        groupOf = Arrays.copyOf(groupOf, 2 * rows);
        cells = Arrays.copyOf(cells, 2 * rows * width);
      }
      groupOf[rows] = group;
      return rows++ * width;
    }

    int labelled(String label) {
      Integer number = labels.get(label);
      return number != null ? number : labels.computeIfAbsent(label, key -> labels.size());
    }

    RowsByName pack() {
      // A counting sort, after which each name's place has moved on to its end.
      int[] ends = new int[names.size() + 1];
      Arrays.stream(groupOf, 0, rows).forEach(group -> ends[group + 1]++);
      for (int group = 1; group < ends.length; group++) {
        ends[group] += ends[group - 1];
      }
      int[] sorted = new int[rows];
      for (int row = 0; row < rows; row++) {
        sorted[ends[groupOf[row]]++] = row;
      }
      Steps[] columns = new Steps[width];
      for (int column = 0; column < width; column++) {
        Steps.Builder steps = new Steps.Builder();
        for (int row : sorted) {
          steps.add(cells[row * width + column], 1);
        }
        columns[column] = steps.build();
      }
      return new RowsByName(
          Texts.of(names),
          Arrays.copyOf(ends, names.size()),
          Texts.of(labels.keySet()),
          columns,
          0);
    }
  }
}
