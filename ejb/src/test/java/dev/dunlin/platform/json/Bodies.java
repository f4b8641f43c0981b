package dev.dunlin.platform.json;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Writes a request's body briefly enough for a table. */
public final class Bodies {
  private Bodies() {}

  /**
   * Reads fields such as {@code currency=USD amount_atom=500}. A field that is left out is null.
   */
  public static <T> T read(@Nullable String fields, Class<T> type) {
    return Json.read(json(fields).toString(), type);
  }

  public static ObjectNode json(@Nullable String fields) {
    ObjectNode body = Json.object(null);
    Matcher field = Pattern.compile("(\\w+)=(\\S*)").matcher(requireNonNullElse(fields, ""));
    while (field.find()) {
      String name = field.group(1);
      String value = field.group(2);
      if (value.matches("-?\\d{1,18}")) {
        body.put(name, Long.parseLong(value));
      } else if (value.equals("true")) {
        body.put(name, true);
      } else if (name.endsWith("_ids")) {
        body.putArray(name).add(value);
      } else {
        body.put(name, value);
      }
    }
    return body;
  }
}
