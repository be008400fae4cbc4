package org.dualfleet.io.read.table;

import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** A Dataset, or a table of the catalog. Its rows have no numbers. */
final class DatasetTable extends Table {
  private final Dataset<Row> dataset;

  DatasetTable(String name, Dataset<Row> dataset, ReadOptions options) {
    super(new Header(name, List.of(dataset.columns()), ""), Notation.assumed(options, true));
    this.dataset = dataset;
  }

  static Table inCatalog(SparkSession spark, String location, String name, ReadOptions options) {
    try {
      return new DatasetTable(location, lookUp(spark, name), options);
    } catch (AnalysisException e) {
      throw new InvalidInputException(
          "%s cannot be read from the Spark catalog; check the name and the catalog's --conf (%s)"
              .formatted(location, e.getSimpleMessage().strip().lines().findFirst().orElse("")),
          e);
    }
  }

  /** Declares what Scala throws undeclared. */
  private static Dataset<Row> lookUp(SparkSession spark, String name) throws AnalysisException {
    return spark.table(name);
  }

  @Override
  JavaRDD<Rows.Opener> parts(int[] columns) {
    int width = header().names().size();
    int[] fields = new int[width];
    org.apache.spark.sql.Column[] selected = new org.apache.spark.sql.Column[columns.length];
    for (int field = 0; field < columns.length; field++) {
      fields[columns[field]] = field;
      selected[field] = functions.col("c" + columns[field]);
    }
    // By position, since names may repeat or hold dots.
    String[] positional = IntStream.range(0, width).mapToObj(i -> "c" + i).toArray(String[]::new);
    Place place = new Place(header().table(), 0);
    return dataset
        .toDF(positional)
        .select(selected)
        .javaRDD()
        .mapPartitions(
            rows -> List.<Rows.Opener>of(() -> new Cursor(rows, fields, place)).iterator());
  }

  private static final class Cursor implements Rows {
    private final Iterator<Row> rows;
    private final int[] fields;
    private final Place place;
    private Row row = RowFactory.create();

    Cursor(Iterator<Row> rows, int[] fields, Place place) {
      this.rows = rows;
      this.fields = fields;
      this.place = place;
    }

    @Override
    public boolean next() {
      if (!rows.hasNext()) {
        return false;
      }
      row = rows.next();
      return true;
    }

    @Override
    public @Nullable Object cell(int column) {
      Object value = row.get(fields[column]);
      if (value instanceof Float number) {
        return Numbers.widen(number);
      } else if (value == null || value instanceof Number || value instanceof String) {
        return value;
      } else if (value instanceof Timestamp time) {
        return Stamp.of(time.toInstant(), Stamp.Kind.INSTANT);
      } else if (value instanceof Instant time) {
        return Stamp.of(time, Stamp.Kind.INSTANT);
      } else if (value instanceof LocalDateTime time) {
        return Stamp.of(time.toInstant(ZoneOffset.UTC), Stamp.Kind.LOCAL);
      } else if (value instanceof Date date) {
        return Stamp.ofDay(date.toLocalDate().toEpochDay());
      } else if (value instanceof byte[] bytes) {
        return ParquetValues.text(bytes);
      }
      return value.toString();
    }

    @Override
    public Place place() {
      return place;
    }
  }
}
