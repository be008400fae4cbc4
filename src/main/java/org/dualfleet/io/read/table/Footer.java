package org.dualfleet.io.read.table;

import java.util.LongSummaryStatistics;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.dualfleet.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.Type;

/**
 * What a Parquet file says of itself.
 *
 * @param wanted from the first to the last row group that may hold a row asked for; null for none
 * @param rowsLeftOut those outside that range
 */
record Footer(DataFile file, List<Type> fields, boolean usualCodecs, long rows, @Nullable Split wanted, long rowsLeftOut) {
  private static final Set<String> CODECS = Set.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW");

  static Footer of(DataFile file, Configuration hadoop, Predicate<BlockMetaData> isWanted) {
    try (ParquetSheet sheet = ParquetSheet.open(Split.whole(file), hadoop)) {
      return of(file, sheet.footer(), isWanted);
    } catch (IOException | InvalidInputException e) {
      // Reading the file will report it.
      return new Footer(file, List.of(), false, 0, Split.whole(file), 0);
    }
  }

  boolean isLike(Footer other) {
    return fields.equals(other.fields) && List.copyOf(file.partition().keySet()).equals(List.copyOf(other.file.partition().keySet()));
  }

  private static Footer of(DataFile file, ParquetMetadata footer, Predicate<BlockMetaData> isWanted) {
    List<BlockMetaData> groups = footer.getBlocks().stream().filter(group -> group.getRowCount() > 0).toList();
    LongSummaryStatistics starts = groups.stream().filter(isWanted).mapToLong(BlockMetaData::getStartingPos).summaryStatistics();
    long leftOut =
        groups.stream()
            .filter(group -> group.getStartingPos() < starts.getMin() || group.getStartingPos() > starts.getMax())
            .mapToLong(BlockMetaData::getRowCount)
            .sum();
    return new Footer(
        file,
        footer.getFileMetaData().getSchema().getFields(),
        groups.stream()
            .flatMap(group -> group.getColumns().stream())
            .map(ColumnChunkMetaData::getCodec)
            .allMatch(codec -> CODECS.contains(codec.name())),
        groups.stream().mapToLong(BlockMetaData::getRowCount).sum(),
        leftOut == 0 ? Split.whole(file) : starts.getCount() == 0 ? null : new Split(file, starts.getMin(), starts.getMax() + 1, 0),
        leftOut);
  }
}
