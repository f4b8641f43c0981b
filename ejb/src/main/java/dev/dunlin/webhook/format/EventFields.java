package dev.dunlin.webhook.format;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Where a body holds its event's id and type. A dot in a name steps into an object. */
record EventFields(@Nullable String id, String type) {
  static final EventFields USUAL = new EventFields("id", "type");

  EventIdentity read(JsonNode body) {
    return new EventIdentity(id == null ? null : text(body, id), text(body, type));
  }

  private static @Nullable String text(JsonNode body, String path) {
    JsonNode value = body.at("/" + path.replace('.', '/'));
    boolean isText = value.isString() || value.isIntegralNumber();
    return isText && !value.asString().isEmpty() ? value.asString() : null;
  }
}
