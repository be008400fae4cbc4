package org.dualfleet.io.read.table;

import java.net.URI;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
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
  Parts parts(int[] columns, @Nullable Overlap overlap) {
    // By position, since names may repeat or hold dots.
    Dataset<Row> positional =
        dataset.toDF(
            IntStream.range(0, header().names().size())
                .mapToObj(i -> "c" + i)
                .toArray(String[]::new));
    Dataset<Row> selected =
        positional.select(
            Arrays.stream(columns)
                .mapToObj(i -> functions.col("c" + i))
                .toArray(org.apache.spark.sql.Column[]::new));
    return parts(selected, header(), columns, overlap, Map.of(), dataset::count);
  }

  /**
   * The rows of a query.
   *
   * @param selected these columns of the header and, if there are files, each row's file and its
   *     index there
   * @param files by the path of their URI
   */
  static Parts parts(
      Dataset<Row> selected,
      Header header,
      int[] columns,
      @Nullable Overlap overlap,
      Map<String, DataFile> files,
      LongSupplier count) {
    int[] fields = new int[header.names().size()];
    Arrays.setAll(fields, column -> Arrays.binarySearch(columns, column));
    Dataset<Row> rows =
        selected.toDF(
            IntStream.range(0, selected.columns().length)
                .mapToObj(i -> "f" + i)
                .toArray(String[]::new));
    Optional<org.apache.spark.sql.Column> wanted =
        Optional.ofNullable(overlap)
            .flatMap(
                span ->
                    span.predicate(
                        column -> functions.col("f" + fields[column]),
                        column ->
                            fields[column] < 0
                                ? DataTypes.StringType
                                : rows.schema().fields()[fields[column]].dataType()));
    return new Parts(
        wanted
            .map(rows::filter)
            .orElse(rows)
            .javaRDD()
            .mapPartitions(
                part ->
                    List.<Rows.Opener>of(() -> new Cursor(part, header, fields, files)).iterator()),
        read -> wanted.isPresent() ? count.getAsLong() - read : 0);
  }

  private static final class Cursor implements Rows {
    private final Iterator<Row> rows;
    private final Header header;
    private final int[] fields;
    private final Map<String, DataFile> files;
    private Row row = RowFactory.create();
    private String uri = "";
    private @Nullable DataFile file;

    Cursor(Iterator<Row> rows, Header header, int[] fields, Map<String, DataFile> files) {
      this.rows = rows;
      this.header = header;
      this.fields = fields;
      this.files = files;
    }

    @Override
    public boolean next() {
      if (!rows.hasNext()) {
        return false;
      }
      row = rows.next();
      if (!files.isEmpty() && !uri.equals(row.getString(row.size() - 2))) {
        uri = row.getString(row.size() - 2);
        file = Objects.requireNonNull(files.get(URI.create(uri).getRawPath()), uri);
      }
      return true;
    }

    @Override
    public @Nullable Object cell(int column) {
      if (fields[column] < 0) {
        return Objects.requireNonNull(file).partition().get(header.names().get(column));
      }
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
      return file == null
          ? new Place(header.table(), 0)
          : new Place(file.name(), row.getLong(row.size() - 1) + 1);
    }
  }
}
