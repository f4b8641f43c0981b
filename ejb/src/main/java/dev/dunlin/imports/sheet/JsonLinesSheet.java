package dev.dunlin.imports.sheet;

import dev.dunlin.platform.json.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** JSON Lines, with one object for each row. The objects' keys become a header, which is row 0. */
public final class JsonLinesSheet implements Sheet {
  private final BufferedReader text;
  private final List<String> keys;
  private int number = -1;

  public JsonLinesSheet(TextFile file) throws IOException {
    Set<String> all = new LinkedHashSet<>();
    try (BufferedReader first = file.open()) {
      int row = 1;
      for (var cells = read(first, row); cells != null; cells = read(first, ++row)) {
        all.addAll(cells.keySet());
        if (all.size() > FileLimits.MAX_COLUMNS) {
          throw FileLimits.rowTooLarge(row);
        }
      }
    }
    keys = List.copyOf(all);
    text = file.open();
  }

  public static boolean isJsonLines(TextFile file) throws IOException {
    try (BufferedReader start = file.open()) {
      return start.read() == '{';
    }
  }

  /** An address is spread over cells of its own, and other objects and lists stay JSON. */
  public static Map<String, Cell> cellsOf(ObjectNode object) {
    Map<String, Cell> cells = new LinkedHashMap<>();
    object.forEachEntry(
        (key, value) -> {
          if (key.endsWith("address") && value.isObject()) {
            value.forEachEntry((part, text) -> cells.put(key + "_" + part, cell(text)));
          } else if (!value.isNull()) {
            cells.put(key, cell(value));
          }
        });
    return cells;
  }

  @Override
  public @Nullable SheetRow next() throws IOException {
    if (++number == 0) {
      return new SheetRow(0, keys.stream().map(Cell::of).toList());
    }
    Map<String, Cell> cells = read(text, number);
    return cells == null
        ? null
        : new SheetRow(
            number, keys.stream().map(key -> cells.getOrDefault(key, Cell.EMPTY)).toList());
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private static Cell cell(JsonNode value) {
    if (value.isNull()) {
      return Cell.EMPTY;
    }
    return value.isString()
        ? Cell.of(value.stringValue())
        : new Cell(Json.write(value), value.isNumber());
  }

  private static @Nullable Map<String, Cell> read(BufferedReader text, int number)
      throws IOException {
    StringBuilder chars = new StringBuilder();
    int next = text.read();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n'; next = text.read()) {
      if (chars.append((char) next).length() > FileLimits.MAX_ROW_CHARS) {
        throw FileLimits.rowTooLarge(number);
      }
    }
    try {
      String json = chars.toString().strip();
      return json.isEmpty() || json.equals("null") ? Map.of() : cellsOf(Json.object(json));
    } catch (JacksonException | NumberFormatException malformed) {
      throw FileLimits.unreadable(
          "Line " + number + " is not a JSON object. JSON Lines has one on each line.");
    }
  }
}
