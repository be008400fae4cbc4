package org.dualfleet.io.store;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.dualfleet.ev.plan.RunRows.LoadColumns;
import org.dualfleet.ev.plan.RunRows.LoadRow;
import org.dualfleet.ev.plan.RunRows.PeakRow;
import org.dualfleet.ev.plan.RunRows.SiteRow;
import org.dualfleet.io.NamedRows;
import org.dualfleet.io.RowsByName;
import org.dualfleet.spark.Shards;

/** A stored run's rows of {@code load}, {@code sites} and {@code peaks} for some nodes. */
public final class StoredNodes implements Serializable {
  private static final long serialVersionUID = 1;

  /** What the columns of {@code load} hold in a run that lacks them, from the last back. */
  private static final double[] ABSENT = {Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0, 0};

  private final NamedRows load;
  private final NamedRows sites;
  private final NamedRows peaks;

  /** Says which part a name goes to. */
  public interface Parts extends ToIntFunction<String>, Serializable {}

  StoredNodes(NamedRows load, NamedRows sites, NamedRows peaks) {
    this.load = load;
    this.sites = sites;
    this.peaks = peaks;
  }

  StoredNodes withSites(NamedRows rows) {
    return new StoredNodes(load, rows, peaks);
  }

  StoredNodes withPeaks(NamedRows rows) {
    return new StoredNodes(load, sites, rows);
  }

  /**
   * Sorts the rows of a table into parts by its first column, the node.
   *
   * @param width how many further columns it has today
   */
  static Shards<NamedRows> shuffle(Dataset<Row> table, int width, Parts partOf, int parts) {
    StructType schema = table.schema();
    JavaRDD<InternalRow> rows = table.queryExecution().toRdd().toJavaRDD();
    return RowsByName.shuffle(
        rows.mapPartitions(part -> new Sorting(part, schema, width, partOf)), parts);
  }

  private static final class Sorting implements Iterator<Map<Integer, RowsByName>> {
    private static final String[] NO_TEXTS = {};

    private final Iterator<InternalRow> rows;
    private final Parts partOf;
    private final boolean[] isTime;
    private final double[] numbers;
    private UTF8String encoded = UTF8String.EMPTY_UTF8;
    private String name = "";

    Sorting(Iterator<InternalRow> rows, StructType schema, int width, Parts partOf) {
      this.rows = rows;
      this.partOf = partOf;
      isTime = new boolean[schema.size() - 1];
      numbers = new double[width];
      for (int k = 0; k < width; k++) {
        if (k < isTime.length) {
          isTime[k] = schema.fields()[k + 1].dataType() instanceof TimestampType;
        } else {
          numbers[k] = ABSENT[width - 1 - k];
        }
      }
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public Map<Integer, RowsByName> next() {
      RowsByName.Sorter sorter = new RowsByName.Sorter(0, numbers.length, partOf);
      while (rows.hasNext() && !sorter.isFull()) {
        InternalRow row = rows.next();
        UTF8String node = row.isNullAt(0) ? UTF8String.EMPTY_UTF8 : row.getUTF8String(0);
        if (!node.equals(encoded)) {
          encoded = node.clone();
          name = node.toString();
        }
        for (int k = 0; k < isTime.length; k++) {
          numbers[k] =
              row.isNullAt(k + 1)
                  ? Double.NaN
                  : isTime[k] ? row.getLong(k + 1) / 1e6 : row.getDouble(k + 1);
        }
        sorter.add(name, NO_TEXTS, numbers);
      }
      return sorter.pack();
    }
  }

  /** Ready to be looked up. */
  public Index index() {
    return new Index(load.byName(), sites.byName(), peaks.byName());
  }

  /** The rows by node, in the order in which they are stored. */
  public record Index(
      Map<String, NamedRows.Rows> loadRows,
      Map<String, NamedRows.Rows> siteRows,
      Map<String, NamedRows.Rows> peakRows) {
    public List<LoadRow> load(String node) {
      NamedRows.Rows rows = loadRows.get(node);
      return rows == null
          ? List.of()
          : new LoadColumns(node, columns(rows, RunSchemas.LOAD)).rows();
    }

    public List<SiteRow> sites(String node) {
      NamedRows.Rows rows = siteRows.get(node);
      if (rows == null) {
        return List.of();
      }
      double[][] columns = columns(rows, RunSchemas.SITES);
      return IntStream.range(0, rows.size())
          .mapToObj(
              row ->
                  new SiteRow(
                      node, Arrays.stream(columns).mapToDouble(column -> column[row]).toArray()))
          .toList();
    }

    public List<PeakRow> peaks(String node) {
      NamedRows.Rows rows = peakRows.get(node);
      if (rows == null) {
        return List.of();
      }
      double[][] c = columns(rows, RunSchemas.PEAKS);
      return IntStream.range(0, rows.size())
          .mapToObj(k -> new PeakRow(node, c[0][k], c[1][k], c[2][k], c[3][k], c[4][k], c[5][k]))
          .toList();
    }

    private static double[][] columns(NamedRows.Rows rows, StructType schema) {
      return IntStream.range(0, schema.size() - 1).mapToObj(rows::numbers).toArray(double[][]::new);
    }
  }
}
