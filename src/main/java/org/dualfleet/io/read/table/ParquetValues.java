package org.dualfleet.io.read.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** Turns the stored values of one Parquet column into cells. */
interface ParquetValues {
  long JULIAN_DAY_OF_1970 = 2_440_588;
  long NANOS_PER_SECOND = 1_000_000_000;

  Object read(ColumnReader column);

  static ParquetValues of(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> ColumnReader::getDouble;
      case FLOAT -> column -> Numbers.widen(column.getFloat());
      case BOOLEAN -> column -> Boolean.toString(column.getBoolean());
      case INT32 ->
          unsigned
              ? column -> Integer.toUnsignedLong(column.getInteger())
              : ofWhole(meaning, ColumnReader::getInteger);
      case INT64 ->
          unsigned
              ? column -> new BigDecimal(Long.toUnsignedString(column.getLong()))
              : ofWhole(meaning, ColumnReader::getLong);
      case INT96 -> ParquetValues::legacyTimestamp;
      case BINARY, FIXED_LEN_BYTE_ARRAY -> ofBytes(type, meaning);
    };
  }

  private static ParquetValues ofWhole(
      @Nullable LogicalTypeAnnotation meaning, ToLongFunction<ColumnReader> stored) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return column -> BigDecimal.valueOf(stored.applyAsLong(column), decimal.getScale());
    } else if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      Stamp.Kind kind = time.isAdjustedToUTC() ? Stamp.Kind.INSTANT : Stamp.Kind.LOCAL;
      long ticks = perSecond(time.getUnit());
      return column -> Stamp.of(stored.applyAsLong(column), ticks, kind);
    } else if (meaning instanceof DateLogicalTypeAnnotation) {
      return column -> Stamp.ofDay(stored.applyAsLong(column));
    } else if (meaning instanceof TimeLogicalTypeAnnotation time) {
      long ticks = perSecond(time.getUnit());
      return column ->
          LocalTime.MIDNIGHT.plusSeconds(stored.applyAsLong(column) / ticks).toString();
    }
    return stored::applyAsLong;
  }

  private static ParquetValues ofBytes(
      PrimitiveType type, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return column ->
          new BigDecimal(new BigInteger(column.getBinary().getBytes()), decimal.getScale());
    } else if (String.valueOf(meaning).equals("FLOAT16")) {
      return column -> Double.valueOf(type.stringifier().stringify(column.getBinary()));
    } else if (meaning instanceof UUIDLogicalTypeAnnotation) {
      return column -> type.stringifier().stringify(column.getBinary());
    } else if (meaning == null && type.getTypeLength() == 2) {
      // An older Parquet does not know FLOAT16, and its two bytes can look like digits.
      return column -> "0x" + HexFormat.of().formatHex(column.getBinary().getBytes());
    } else if (LogicalTypeAnnotation.stringType().equals(meaning)) {
      return column -> column.getBinary().toStringUsingUTF8();
    }
    return column -> text(column.getBinary().getBytes());
  }

  /** Bytes as the UTF-8 that they are, else in hexadecimal. */
  static String text(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)
        ? text
        : "0x" + HexFormat.of().formatHex(bytes);
  }

  private static Stamp legacyTimestamp(ColumnReader column) {
    ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    long second =
        (bytes.getInt() - JULIAN_DAY_OF_1970) * Stamp.DAY_SECONDS + nanos / NANOS_PER_SECOND;
    return new Stamp(second, nanos % NANOS_PER_SECOND != 0, Stamp.Kind.INSTANT, null);
  }

  static long perSecond(TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> 1_000;
      case MICROS -> 1_000_000;
      case NANOS -> NANOS_PER_SECOND;
    };
  }
}
