package dev.dunlin.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.Refusal;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What no request may hold, whatever its route. */
public final class InputLimits {
  private static final int MAX_METADATA_BYTES = 10 * 1024;

  private InputLimits() {}

  public static void checkText(String text, String param) {
    if (!canBeStored(text)) {
      throw Refusal.invalid(param, "must not contain NUL or an unpaired surrogate");
    }
  }

  /** PostgreSQL cannot store NUL, and half a surrogate pair has no UTF-8 form. */
  public static boolean canBeStored(String text) {
    // A plain loop, since a batch of usage has ten thousand texts.
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      if (point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
        return false;
      }
      i += Character.charCount(point);
    }
    return true;
  }

  static void check(ObjectNode fields) {
    check(fields, "", 1);
    JsonNode metadata = fields.get("metadata");
    if (metadata != null) {
      checkMetadata(metadata, "metadata");
    }
  }

  public static void checkMetadata(JsonNode metadata, String param) {
    if (Json.write(metadata).getBytes(UTF_8).length > MAX_METADATA_BYTES) {
      throw Refusal.invalid(param, "must be at most 10 KB of JSON");
    }
  }

  private static void check(JsonNode node, String param, int depth) {
    if (node.isString()) {
      checkText(node.stringValue(), param);
    } else if (node.isContainer() && depth > Input.MAX_DEPTH) {
      throw Refusal.invalid(param, "nests deeper than " + Input.MAX_DEPTH + " levels");
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        check(node.get(i), param + "[" + i + "]", depth + 1);
      }
    } else {
      for (Map.Entry<String, JsonNode> field : node.properties()) {
        checkText(field.getKey(), param.isEmpty() ? "body" : param);
        check(
            field.getValue(),
            param.isEmpty() ? field.getKey() : param + "." + field.getKey(),
            depth + 1);
      }
    }
  }
}
