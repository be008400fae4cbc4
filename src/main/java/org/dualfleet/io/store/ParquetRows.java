package org.dualfleet.io.store;

import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.timestampType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.dualfleet.spark.Frame;
import org.jspecify.annotations.Nullable;

/** Hands the rows of a {@link Frame} to Parquet's writer, in the types that Spark SQL would use. */
final class ParquetRows extends WriteSupport<Row> {
  private static final String SCHEMA = "dualfleet.parquet.schema";

  /** By this key Spark knows that the times are in today's calendar, however old they are. */
  private static final String SPARK_VERSION = "org.apache.spark.version";

  private static final long MICROS_A_SECOND = 1_000_000;

  private String[] names = {};

  /** For each column, what a whole number is multiplied by: rows hold times in seconds. */
  private long[] factors = {};

  private @Nullable RecordConsumer consumer;

  /** Leaves in the job's configuration what the executors' writers need. */
  static void configure(Configuration job, StructType schema, String sparkVersion) {
    Type[] columns = Arrays.stream(schema.fields()).map(ParquetRows::column).toArray(Type[]::new);
    job.set(SCHEMA, new MessageType("spark_schema", columns).toString());
    job.set(SPARK_VERSION, sparkVersion);
  }

  private static Type column(StructField field) {
    Repetition repetition = field.nullable() ? Repetition.OPTIONAL : Repetition.REQUIRED;
    var type =
        switch (field.dataType().typeName()) {
          case "string" -> Types.primitive(BINARY, repetition).as(stringType());
          case "timestamp" ->
              Types.primitive(INT64, repetition).as(timestampType(true, TimeUnit.MICROS));
          case "double" -> Types.primitive(DOUBLE, repetition);
          case "integer" -> Types.primitive(INT32, repetition);
          case "long" -> Types.primitive(INT64, repetition);
          default -> throw new IllegalArgumentException("No Parquet type for " + field);
        };
    return type.named(field.name());
  }

  // Deprecated in some of the releases of Parquet that Spark ships, and abstract in all.
  @SuppressWarnings("deprecation")
  @Override
  public WriteContext init(Configuration job) {
    MessageType schema = MessageTypeParser.parseMessageType(job.get(SCHEMA));
    names = schema.getFields().stream().map(Type::getName).toArray(String[]::new);
    factors =
        schema.getFields().stream()
            .mapToLong(column -> column.getLogicalTypeAnnotation() == null ? 1 : MICROS_A_SECOND)
            .toArray();
    return new WriteContext(schema, Map.of(SPARK_VERSION, job.get(SPARK_VERSION)));
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    this.consumer = consumer;
  }

  @Override
  public void write(Row row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int column = 0; column < names.length; column++) {
      Object value = row.get(column);
      if (value != null) {
        out.startField(names[column], column);
        if (value instanceof Double real) {
          out.addDouble(real);
        } else if (value instanceof Long whole) {
          out.addLong(Math.multiplyExact(whole, factors[column]));
        } else if (value instanceof Integer whole) {
          out.addInteger(whole);
        } else {
          out.addBinary(
              Binary.fromConstantByteArray(((String) value).getBytes(StandardCharsets.UTF_8)));
        }
        out.endField(names[column], column);
      }
    }
    out.endMessage();
  }
}
