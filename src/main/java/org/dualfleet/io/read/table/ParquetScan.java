package org.dualfleet.io.read.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.spark.Sessions;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files as one query of Spark SQL, which skips what lies outside the horizon. It needs
 * files that are alike, and types that Spark has: no nanoseconds, UUIDs or times of day.
 */
final class ParquetScan {
  private ParquetScan() {}

  /**
   * Empty if Spark cannot read these columns of the files as they are, or none is wanted.
   *
   * @param all of the table's files
   */
  static Optional<Table.Parts> of(
      SparkSession spark,
      List<Footer> all,
      Header header,
      int[] columns,
      @Nullable Overlap overlap) {
    List<Footer> footers = all.stream().filter(each -> !each.wanted().isEmpty()).toList();
    List<DataFile> files = footers.stream().map(Footer::file).toList();
    List<Type> fields = all.get(0).fields();
    int[] stored = Arrays.stream(columns).filter(column -> column < fields.size()).toArray();
    StructType schema = new StructType();
    for (int column : stored) {
      DataType type = typeOf(fields.get(column));
      String name = header.names().get(column);
      if (type == null || header.names().stream().filter(name::equalsIgnoreCase).count() > 1) {
        return Optional.empty();
      }
      schema = schema.add(name, type);
    }
    if (files.isEmpty()
        || !footers.stream().allMatch(each -> each.readableBySpark() && each.isLike(all.get(0)))) {
      return Optional.empty();
    }
    Dataset<Row> rows =
        Sessions.literalReader(Sessions.forFiles(spark))
            .schema(schema)
            .parquet(files.stream().map(file -> file.path().toString()).toArray(String[]::new))
            .select("*", "_metadata.file_path", "_metadata.row_index");
    Map<String, DataFile> byUri =
        files.stream()
            .collect(
                Collectors.toMap(
                    file -> file.path().toUri().getRawPath(), file -> file, (one, same) -> one));
    return Optional.of(
        DatasetTable.parts(
            rows,
            header,
            stored,
            overlap,
            byUri,
            () -> all.stream().mapToLong(Footer::rows).sum()));
  }

  private static @Nullable DataType typeOf(Type field) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return null;
    }
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    if (meaning instanceof TimestampLogicalTypeAnnotation time) {
      return time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS
          ? null
          : time.isAdjustedToUTC() ? DataTypes.TimestampType : DataTypes.TimestampNTZType;
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getPrecision() > 38
          ? null
          : DataTypes.createDecimalType(decimal.getPrecision(), decimal.getScale());
    }
    return switch (field.asPrimitiveType().getPrimitiveTypeName()
        + (meaning == null ? "" : " " + meaning)) {
      case "DOUBLE" -> DataTypes.DoubleType;
      case "FLOAT" -> DataTypes.FloatType;
      case "INT32", "INT32 INTEGER(32,true)", "INT32 INTEGER(16,true)", "INT32 INTEGER(8,true)" ->
          DataTypes.IntegerType;
      case "INT64", "INT64 INTEGER(64,true)" -> DataTypes.LongType;
      case "INT32 DATE" -> DataTypes.DateType;
      case "INT96" -> DataTypes.TimestampType;
      case "BINARY STRING" -> DataTypes.StringType;
      default -> null;
    };
  }
}
