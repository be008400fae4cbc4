package org.dualfleet.io.read.table;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualfleet.api.InvalidInputException;

/**
 * Finds the table in a JSON document: lists of objects at any depth, one object a line, or an
 * object of equally long lists. Text outside the table becomes its title.
 */
final class JsonRows {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final KnownNames known;
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final List<Map<String, Object>> unknownRows = new ArrayList<>();
  private final StringBuilder title = new StringBuilder();

  private JsonRows(KnownNames known) {
    this.known = known;
  }

  static Sheet read(String file, String text, KnownNames known) throws IOException {
    List<JsonNode> documents = new ArrayList<>();
    try (JsonParser parser = MAPPER.createParser(text)) {
      while (parser.nextToken() != null) {
        documents.add(MAPPER.readTree(parser));
      }
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new InvalidInputException(
          "%s is not valid JSON (%s); correct it or download it again"
              .formatted(new Place(file, at == null ? 0 : at.getLineNr()), e.getOriginalMessage()),
          e);
    }
    JsonRows found = new JsonRows(known);
    if (documents.size() == 1) {
      found.search(documents.get(0));
    }
    if (found.rows.isEmpty() && found.unknownRows.isEmpty()) {
      found.addObjects(documents);
    }
    return new ListSheet(
        file, found.title.toString(), found.rows.isEmpty() ? found.unknownRows : found.rows);
  }

  private void search(JsonNode node) {
    if (node.isTextual()) {
      title.append(node.asText()).append('\n');
    } else if (node.isArray() && node.path(0).isObject()) {
      if (!addObjects(node)) {
        node.forEach(this::search);
      }
    } else if (node.isObject()) {
      addLists(node);
      node.forEach(this::search);
    }
  }

  /** Takes each object as a row, and says whether they had known names. */
  private boolean addObjects(Iterable<JsonNode> objects) {
    List<Map<String, Object>> found = new ArrayList<>();
    for (JsonNode object : objects) {
      Map<String, Object> row = new LinkedHashMap<>();
      flatten("", object, row);
      found.add(row);
    }
    return add(found);
  }

  private void addLists(JsonNode object) {
    List<Map<String, Object>> found = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode list = field.getValue();
      for (int i = 0; list.isArray() && list.path(i).isValueNode(); i++) {
        if (i == found.size()) {
          found.add(new LinkedHashMap<>());
        }
        flatten(field.getKey(), list.get(i), found.get(i));
      }
    }
    add(found);
  }

  private boolean add(List<Map<String, Object>> found) {
    boolean recognised =
        found.stream().flatMap(row -> row.keySet().stream()).distinct().anyMatch(known::contains);
    (recognised ? rows : unknownRows).addAll(found);
    return recognised;
  }

  private static void flatten(String name, JsonNode node, Map<String, Object> row) {
    if (node.isObject()) {
      String prefix = name.isEmpty() ? "" : name + ".";
      node.properties().forEach(field -> flatten(prefix + field.getKey(), field.getValue(), row));
    } else if (node.isNumber()) {
      row.put(name, node.numberValue());
    } else if (!name.isEmpty()) {
      row.put(name, node.isNull() ? "" : node.isArray() ? node.toString() : node.asText());
    }
  }
}
