package org.dualfleet.spark;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.UnsafeRowWriter;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;

/** Makes rows in Spark's own form, cell by cell. Each takes the place of the one before. */
public final class RowBuffer {
  private final UnsafeRowWriter writer;
  private final boolean[] isTime;
  private String lastText = "";
  private UTF8String encoded = UTF8String.EMPTY_UTF8;
  private int column;

  RowBuffer(StructType schema) {
    writer = new UnsafeRowWriter(schema.size());
    isTime = new boolean[schema.size()];
    for (int k = 0; k < isTime.length; k++) {
      isTime[k] = schema.fields()[k].dataType() instanceof TimestampType;
    }
  }

  public RowBuffer begin() {
    writer.reset();
    writer.zeroOutNullBytes();
    column = 0;
    return this;
  }

  private RowBuffer empty() {
    writer.setNullAt(column++);
    return this;
  }

  /** Empty text is null. */
  public RowBuffer text(String text) {
    return text.isEmpty() ? empty() : literal(text);
  }

  private RowBuffer literal(String text) {
    if (!text.equals(lastText)) {
      lastText = text;
      encoded = UTF8String.fromString(text);
    }
    writer.write(column++, encoded);
    return this;
  }

  /** A figure, or a time in whole epoch seconds. One that is not finite is null. */
  public RowBuffer number(double value) {
    if (!Double.isFinite(value)) {
      return empty();
    }
    if (isTime[column]) {
      writer.write(column++, ((long) value) * 1_000_000);
    } else {
      writer.write(column++, value);
    }
    return this;
  }

  public RowBuffer count(int value) {
    writer.write(column++, value);
    return this;
  }

  /** 0 is null. */
  public RowBuffer id(int value) {
    return value == 0 ? empty() : count(value);
  }

  public InternalRow end() {
    return writer.getRow();
  }

  InternalRow of(Row row) {
    begin();
    while (column < isTime.length) {
      Object cell = row.get(column);
      if (cell == null) {
        empty();
      } else if (cell instanceof String text) {
        literal(text);
      } else if (cell instanceof Integer value) {
        count(value);
      } else if (cell instanceof Long value) {
        writer.write(column, isTime[column++] ? value * 1_000_000 : value);
      } else {
        writer.write(column++, ((Double) cell).doubleValue());
      }
    }
    return end();
  }
}
