package org.dualfleet.io.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a summary record as {@code summary.json}. It streams, because setting up Jackson's data
 * binding for one small object would be felt in a short run.
 */
public final class SummaryJson {
  /** Raised only when a reader of the earlier format would misread the new one. */
  public static final int FORMAT_VERSION = 1;

  private SummaryJson() {}

  /**
   * The record's components in snake case, after {@code format_version}. Its null components are
   * left out. A number that is not finite becomes null, which JSON can say.
   */
  public static String write(Object summaryRecord) {
    return write(summaryRecord, null);
  }

  /** Likewise for a run, which states its {@link Revision} too. */
  public static String ofRun(Object summaryRecord) {
    return write(summaryRecord, Revision.CURRENT);
  }

  private static String write(Object summaryRecord, @Nullable Revision revision) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      json.writeStartObject();
      json.writeNumberField("format_version", FORMAT_VERSION);
      if (revision != null) {
        json.writeNumberField(Revision.KEY, revision.number());
      }
      writeComponents(json, summaryRecord, false);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void writeComponents(JsonGenerator json, Object owner, boolean withNulls)
      throws IOException {
    for (RecordComponent component : owner.getClass().getRecordComponents()) {
      Object value = valueOf(component, owner);
      if (value != null || withNulls) {
        json.writeFieldName(
            component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT));
        writeValue(json, value);
      }
    }
  }

  private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null || (value instanceof Number n && !Double.isFinite(n.doubleValue()))) {
      json.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else if (value instanceof Enum<?> constant) {
      json.writeString(constant.name().toLowerCase(Locale.ROOT));
    } else if (value instanceof Record) {
      json.writeStartObject();
      writeComponents(json, value, true);
      json.writeEndObject();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        writeValue(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeValue(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeString(value.toString());
    }
  }

  private static @Nullable Object valueOf(RecordComponent component, Object owner) {
    try {
      Method accessor = component.getAccessor();
      accessor.setAccessible(true);
      return accessor.invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read " + component, e);
    }
  }
}
