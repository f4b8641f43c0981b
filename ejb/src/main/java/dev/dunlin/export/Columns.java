package dev.dunlin.export;

import dev.dunlin.platform.account.Address;
import dev.dunlin.platform.json.Json;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The CSV columns of a kind. They follow its JSON, so the two cannot drift apart. */
final class Columns {
  private final Map<String, Function<ObjectNode, JsonNode>> values = new LinkedHashMap<>();

  /** A record's fields, each under a prefix. An address is spread over columns of its own. */
  Columns of(Class<?> view, String prefix, Predicate<String> wanted) {
    for (RecordComponent component : view.getRecordComponents()) {
      String own = Json.snakeCase(component.getName());
      String name = prefix + own;
      if (wanted.test(own) && component.getType() == Address.class) {
        for (RecordComponent part : Address.class.getRecordComponents()) {
          String partName = Json.snakeCase(part.getName());
          values.put(name + "_" + partName, row -> row.path(name).path(partName));
        }
      } else if (wanted.test(own)) {
        values.put(name, row -> row.path(name));
      }
    }
    return this;
  }

  Columns of(Class<?> view, String... except) {
    return of(view, "", name -> !name.equals("object") && !Arrays.asList(except).contains(name));
  }

  Columns with(String name, Function<ObjectNode, JsonNode> value) {
    values.put(name, value);
    return this;
  }

  List<String> names() {
    return List.copyOf(values.keySet());
  }

  /** Lists and objects are JSON, and empty ones are empty cells. */
  List<@Nullable Object> cells(ObjectNode row) {
    List<@Nullable Object> cells = new ArrayList<>(values.size());
    for (Function<ObjectNode, JsonNode> column : values.values()) {
      JsonNode value = column.apply(row);
      if (value.isContainer()) {
        cells.add(value.isEmpty() ? null : Json.write(value));
      } else if (value.isNumber()) {
        cells.add(value.numberValue());
      } else {
        cells.add(value.isNull() || value.isMissingNode() ? null : value.asString());
      }
    }
    return cells;
  }
}
