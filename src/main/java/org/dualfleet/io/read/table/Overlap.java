package org.dualfleet.io.read.table;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Asks only for the rows whose times, in two columns, may overlap a span in epoch seconds. A source
 * is free to give others too.
 */
public record Overlap(Column from, Column until, long start, long end) {
  /** Wider than any zone's offset, for times that have none. */
  private static final long ANY_ZONE_SECONDS = 19 * 3600;

  /**
   * Empty unless both columns are typed as times. A row with an empty or a reversed pair is kept.
   */
  Optional<org.apache.spark.sql.Column> predicate(
      IntFunction<org.apache.spark.sql.Column> field, IntFunction<DataType> typeOf) {
    if (!isInTwoColumns()) {
      return Optional.empty();
    }
    DataType type = typeOf.apply(from.index());
    if (!type.equals(typeOf.apply(until.index()))
        || !List.of(DataTypes.TimestampType, DataTypes.TimestampNTZType).contains(type)) {
      return Optional.empty();
    }
    org.apache.spark.sql.Column first = field.apply(from.index());
    org.apache.spark.sql.Column last = field.apply(until.index());
    Stream<org.apache.spark.sql.Column> sides =
        Stream.concat(
            time(start, -1, type).map(time -> last.gt(time).or(first.gt(time)).or(last.isNull())),
            time(end, 1, type).map(time -> first.lt(time).or(last.lt(time)).or(first.isNull())));
    return sides.reduce(org.apache.spark.sql.Column::and);
  }

  /**
   * The same of a Parquet row group, by its statistics. Spark uses those only for times with a
   * zone, and only once a task has opened the file.
   */
  boolean mayHold(BlockMetaData group, Header header) {
    if (!isInTwoColumns()) {
      return true;
    }
    Extent first = Extent.of(group, header.names().get(from.index()));
    Extent last = Extent.of(group, header.names().get(until.index()));
    return Math.max(first.latest, last.latest) > start
        && Math.min(first.earliest, last.earliest) < end;
  }

  private boolean isInTwoColumns() {
    return Stream.of(from, until).allMatch(column -> column.isPresent() && column.clockIndex() < 0);
  }

  /** Epoch seconds around all times of a column; all time, if one is empty or none is known. */
  private record Extent(long earliest, long latest) {
    static Extent of(BlockMetaData group, String name) {
      for (ColumnChunkMetaData chunk : group.getColumns()) {
        if (Arrays.equals(chunk.getPath().toArray(), new String[] {name})
            && chunk.getPrimitiveType().getLogicalTypeAnnotation()
                instanceof TimestampLogicalTypeAnnotation time
            && chunk.getStatistics() instanceof LongStatistics known
            && known.hasNonNullValue()
            && known.getNumNulls() == 0) {
          long ticks = ParquetValues.perSecond(time.getUnit());
          long margin = 1 + (time.isAdjustedToUTC() ? 0 : ANY_ZONE_SECONDS);
          return new Extent(known.getMin() / ticks - margin, known.getMax() / ticks + margin);
        }
      }
      return new Extent(Long.MIN_VALUE, Long.MAX_VALUE);
    }
  }

  private static Stream<Object> time(long second, int outward, DataType type) {
    if (second == Long.MIN_VALUE || second == Long.MAX_VALUE) {
      return Stream.empty();
    }
    return Stream.of(
        type.equals(DataTypes.TimestampType)
            ? Instant.ofEpochSecond(second)
            : LocalDateTime.ofEpochSecond(second + outward * ANY_ZONE_SECONDS, 0, ZoneOffset.UTC));
  }
}
