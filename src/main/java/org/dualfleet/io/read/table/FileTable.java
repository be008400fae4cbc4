package org.dualfleet.io.read.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A table in one or more files. Each file is read under its own header and types, so they need
 * agree only on which of the known columns they have.
 */
final class FileTable extends Table {
  private static final long MIN_PARTITION_BYTES = 4 << 20;
  private static final long FILE_COST_BYTES = 1 << 17;

  /** Each holds some hundred thousand rows. */
  private static final long SMALL_BYTES = 1 << 20;

  private static final long SMALL_TEXT_BYTES = 16 << 20;

  private final SparkSession spark;
  private final Configuration hadoop;
  private final List<DataFile> files;
  private final FileShape shape;

  private FileTable(
      SparkSession spark,
      Configuration hadoop,
      List<DataFile> files,
      FileShape shape,
      Notation assumed) {
    super(shape.header(), assumed);
    this.spark = spark;
    this.hadoop = hadoop;
    this.files = files;
    this.shape = shape;
  }

  static Table open(
      SparkSession spark,
      Configuration hadoop,
      List<DataFile> files,
      ReadOptions options,
      KnownNames known) {
    DataFile first = files.get(0);
    try (Sheet sheet = Split.whole(first).open(hadoop, options, known)) {
      Header header = FileShape.headerOf(sheet, first);
      if (header.names().isEmpty()) {
        throw new InvalidInputException(
            first.name() + " is empty; give a table with a header and rows");
      }
      FileShape shape =
          new FileShape(
              header, sheet instanceof ParquetSheet, sheet instanceof ListSheet, options, known);
      return new FileTable(
          spark, hadoop, files, shape, Notation.assumed(options, sheet.pointIsCustomary()));
    }
  }

  @Override
  public boolean isSmall() {
    boolean plain =
        !shape.parquet() && files.stream().allMatch(file -> file.name().endsWith(".csv"));
    return files.stream().mapToLong(DataFile::bytes).sum()
        <= (plain ? SMALL_TEXT_BYTES : SMALL_BYTES);
  }

  @Override
  public Set<String> columnsFromFolders() {
    return files.get(0).partition().keySet();
  }

  @Override
  <T extends Serializable> List<Batch<T>> collect(
      int[] columns, Notation notation, Packer.Factory<T> packers) {
    List<Split> whole = files.stream().map(Split::whole).toList();
    List<Batch<T>> all = new ArrayList<>();
    try (Batches<T> batches =
        new Batches<>(shape.openers(whole, columns, hadoop), notation, packers)) {
      batches.forEachRemaining(all::add);
    }
    return all;
  }

  @Override
  Parts parts(int[] columns, @Nullable Overlap overlap) {
    if (!shape.parquet()) {
      return new Parts(sheets(files.stream().map(Split::whole).toList(), columns), read -> 0);
    }
    List<Footer> footers =
        files.parallelStream()
            .map(
                file ->
                    Footer.of(
                        file, hadoop, group -> overlap == null || overlap.mayHold(group, header())))
            .toList();
    long leftOut = footers.stream().mapToLong(Footer::rowsLeftOut).sum();
    return ParquetScan.of(spark, footers, header(), columns, overlap)
        .orElseGet(
            () ->
                new Parts(
                    sheets(
                        footers.stream().flatMap(each -> each.wanted().stream()).toList(), columns),
                    read -> leftOut));
  }

  private JavaRDD<Rows.Opener> sheets(List<Split> wanted, int[] columns) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(hadoop));
    long bytes = partitionBytes(wanted, context.defaultParallelism());
    List<Split[]> partitions = group(cut(wanted, context, shared, bytes), bytes);
    FileShape form = shape;
    return context
        .parallelize(partitions, Math.max(partitions.size(), 1))
        .flatMap(splits -> form.openers(List.of(splits), columns, shared.value().value()));
  }

  private long partitionBytes(List<Split> wanted, int cores) {
    long total = wanted.stream().mapToLong(split -> split.bytes() + FILE_COST_BYTES).sum();
    String key = "spark.sql.files.maxPartitionBytes";
    long most = new SparkConf(false).set(key, spark.conf().get(key)).getSizeAsBytes(key);
    return Math.min(most, Math.max(MIN_PARTITION_BYTES, total / (2L * cores) + 1));
  }

  private List<Split> cut(
      List<Split> wanted,
      JavaSparkContext context,
      Broadcast<SerializableConfiguration> shared,
      long bytes) {
    List<Split> splits = new ArrayList<>();
    List<Split> ranges = new ArrayList<>();
    for (Split whole : wanted) {
      if (whole.bytes() <= bytes || shape.document()) {
        splits.add(whole);
        continue;
      }
      for (long start = whole.start(); start < whole.start() + whole.bytes(); start += bytes) {
        ranges.add(new Split(whole.file(), start, Math.min(start + bytes, whole.end()), 0));
      }
    }
    FileShape form = shape;
    splits.addAll(
        form.parquet() || ranges.isEmpty()
            ? ranges
            : CsvBlock.chain(
                context
                    .parallelize(ranges, ranges.size())
                    .map(range -> form.survey(range, shared.value().value()))
                    .collect()));
    return splits;
  }

  private static List<Split[]> group(List<Split> splits, long bytes) {
    List<List<Split>> groups = new ArrayList<>();
    long room = 0;
    for (Split split : splits) {
      if (split.bytes() > room) {
        groups.add(new ArrayList<>());
        room = bytes;
      }
      groups.get(groups.size() - 1).add(split);
      room -= split.bytes() + FILE_COST_BYTES;
    }
    return groups.stream().map(group -> group.toArray(Split[]::new)).toList();
  }
}
