package dev.dunlin.inbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.platform.json.Json;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a verified body, which may hold anything. */
final class Payload {
  /** Leaves room for the lists and envelopes that an event's data is put into. */
  private static final int DEEPEST = 100;

  private Payload() {}

  /** A missing node unless the body is a JSON object. */
  static JsonNode json(byte[] body) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString();
      return Json.read(text, JsonNode.class) instanceof ObjectNode object
          ? object
          : MissingNode.getInstance();
    } catch (CharacterCodingException | JacksonException | NumberFormatException notJson) {
      return MissingNode.getInstance();
    }
  }

  /** An event's data: the body itself where every reader can take it as JSON, else its bytes. */
  static ObjectNode eventData(byte[] body, @Nullable String contentType) {
    if (json(body) instanceof ObjectNode object && isPlain(object, 1)) {
      return object;
    }
    return Json.object(null)
        .put("content_type", contentType)
        .put("body_base64", Base64.getEncoder().encodeToString(body));
  }

  /** A sender's text, made fit to store and show. */
  static @Nullable String label(@Nullable String text) {
    if (text == null) {
      return null;
    }
    StringBuilder label = new StringBuilder();
    text.codePoints()
        .limit(255)
        .forEach(point -> label.appendCodePoint(isStorable(point) ? point : '?'));
    return label.toString();
  }

  /** A sender's type, made fit to be part of an event's type and of a header. */
  static String type(@Nullable String given) {
    String type =
        given == null
            ? ""
            : given
                .substring(0, Math.min(given.length(), 100))
                .replaceAll("[^\\w.-]", "_")
                .replaceAll("^\\.+|\\.(?=\\.|$)", "");
    return type.isEmpty() ? "unknown" : type;
  }

  private static boolean isPlain(JsonNode node, int depth) {
    if (node.isString()) {
      return isStorable(node.stringValue());
    }
    return depth <= DEEPEST
        && node.propertyNames().stream().allMatch(Payload::isStorable)
        && node.valueStream().allMatch(child -> isPlain(child, depth + 1));
  }

  private static boolean isStorable(String text) {
    return text.codePoints().allMatch(Payload::isStorable);
  }

  private static boolean isStorable(int point) {
    return point != 0 && Character.getType(point) != Character.SURROGATE;
  }
}
