package org.dualfleet.io.read.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.dualfleet.api.InvalidInputException;
import org.dualfleet.spark.HadoopFiles;

/**
 * What a Parquet file says of itself.
 *
 * @param readableBySpark whether its name, codecs, encodings and times are ones that Spark SQL
 *     takes
 * @param wanted the stretches of row groups that may hold a row asked for
 * @param rowsLeftOut those of the other groups
 */
record Footer(
    DataFile file,
    List<Type> fields,
    boolean readableBySpark,
    long rows,
    List<Split> wanted,
    long rowsLeftOut) {
  private static final Set<String> CODECS =
      Set.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW");

  /** Spark passes over such a file, even where it is asked for by name. */
  private static final Pattern HIDDEN = Pattern.compile("(?s)[_.].*|.*\\._COPYING_");

  static Footer of(DataFile file, Configuration hadoop, Predicate<BlockMetaData> isWanted) {
    try (ParquetSheet sheet = ParquetSheet.open(Split.whole(file), hadoop)) {
      return of(file, sheet.footer(), isWanted);
    } catch (IOException | InvalidInputException e) {
      // Reading the file will report it.
      return new Footer(file, List.of(), false, 0, List.of(Split.whole(file)), 0);
    }
  }

  boolean isLike(Footer other) {
    return fields.equals(other.fields)
        && List.copyOf(file.partition().keySet())
            .equals(List.copyOf(other.file.partition().keySet()));
  }

  private static Footer of(
      DataFile file, ParquetMetadata footer, Predicate<BlockMetaData> isWanted) {
    List<BlockMetaData> groups =
        footer.getBlocks().stream().filter(group -> group.getRowCount() > 0).toList();
    List<Split> wanted = new ArrayList<>();
    long leftOut = 0;
    boolean adjoins = false;
    for (BlockMetaData group : groups) {
      boolean taken = isWanted.test(group);
      if (taken) {
        long start = adjoins ? wanted.remove(wanted.size() - 1).start() : group.getStartingPos();
        wanted.add(new Split(file, start, group.getStartingPos() + group.getCompressedSize(), 0));
      }
      leftOut += taken ? 0 : group.getRowCount();
      adjoins = taken;
    }
    return new Footer(
        file,
        footer.getFileMetaData().getSchema().getFields(),
        !HadoopFiles.hasColon(file.path())
            && !HIDDEN.matcher(file.path().getName()).matches()
            && groups.stream()
                .flatMap(group -> group.getColumns().stream())
                .allMatch(Footer::isUsual),
        groups.stream().mapToLong(BlockMetaData::getRowCount).sum(),
        leftOut == 0 ? List.of(Split.whole(file)) : wanted,
        leftOut);
  }

  private static boolean isUsual(ColumnChunkMetaData column) {
    return CODECS.contains(column.getCodec().name())
        && !overflowsMicroseconds(column)
        && column.getEncodings().stream()
            .noneMatch(each -> each.name().equals("BYTE_STREAM_SPLIT"));
  }

  /** As where the largest number stands for a stay that has not ended. */
  private static boolean overflowsMicroseconds(ColumnChunkMetaData column) {
    return column.getPrimitiveType().getLogicalTypeAnnotation()
            instanceof TimestampLogicalTypeAnnotation time
        && time.getUnit() == TimeUnit.MILLIS
        && column.getStatistics() instanceof LongStatistics known
        && (known.getMax() > Long.MAX_VALUE / 1000 || known.getMin() < Long.MIN_VALUE / 1000);
  }
}
