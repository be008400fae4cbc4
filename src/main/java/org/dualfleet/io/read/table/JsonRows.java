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
import java.util.stream.IntStream;
import org.dualfleet.api.InvalidInputException;

/**
 * Finds the table in a JSON document: lists of objects at any depth, one object a line, or an
 * object of equally long lists. Text outside the table becomes its title. The rows of several lists
 * each name theirs, in the column {@link Header#LIST}.
 */
final class JsonRows {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final KnownNames known;
  private final Map<String, List<Map<String, Object>>> lists = new LinkedHashMap<>();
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
      found.search("", documents.get(0));
    }
    if (found.lists.isEmpty() && found.unknownRows.isEmpty()) {
      found.addObjects("", documents);
    }
    if (found.lists.size() > 1) {
      found.lists.forEach((path, rows) -> rows.forEach(row -> row.put(Header.LIST, path)));
    }
    return new ListSheet(
        file,
        found.title.toString(),
        found.lists.isEmpty()
            ? found.unknownRows
            : found.lists.values().stream().flatMap(List::stream).toList());
  }

  private void search(String path, JsonNode node) {
    if (node.isTextual()) {
      title.append(node.asText()).append('\n');
    } else if (node.isArray() && node.path(0).isObject()) {
      if (!addObjects(path, node)) {
        IntStream.range(0, node.size()).forEach(i -> search(path + "[" + i + "]", node.get(i)));
      }
    } else if (node.isObject()) {
      addLists(path, node);
      node.properties()
          .forEach(
              field ->
                  search((path.isEmpty() ? "" : path + ".") + field.getKey(), field.getValue()));
    }
  }

  /** Takes each object as a row, and says whether they had known names. */
  private boolean addObjects(String path, Iterable<JsonNode> objects) {
    List<Map<String, Object>> found = new ArrayList<>();
    for (JsonNode object : objects) {
      Map<String, Object> row = new LinkedHashMap<>();
      flatten("", object, row);
      found.add(row);
    }
    return add(path, found);
  }

  private void addLists(String path, JsonNode object) {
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
    add(path, found);
  }

  private boolean add(String path, List<Map<String, Object>> found) {
    boolean recognised =
        found.stream()
            .flatMap(row -> row.keySet().stream())
            .distinct()
            .anyMatch(name -> known.contains(name) && !isInPath(name));
    if (recognised) {
      lists.put(path, found);
    } else {
      unknownRows.addAll(found);
    }
    return recognised;
  }

  /** In {@code priceInfo.current.total} it is the way to the value that looks known. */
  private boolean isInPath(String name) {
    return name.contains(".") && known.contains(name.substring(0, name.lastIndexOf('.')));
  }

  private static void flatten(String name, JsonNode node, Map<String, Object> row) {
    if (node.isObject()) {
      String prefix = name.isEmpty() ? "" : name + ".";
      node.properties().forEach(field -> flatten(prefix + field.getKey(), field.getValue(), row));
    } else if (node.isNumber()) {
      row.put(name, node.numberValue());
    } else if (!name.isEmpty() && !node.path(0).isObject()) {
      row.put(name, node.isNull() ? "" : node.isArray() ? node.toString() : node.asText());
    }
  }
}
