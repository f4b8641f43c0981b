package dev.dunlin.it.api;

import tools.jackson.databind.JsonNode;

/** Follows the references of an OpenAPI document. */
public final class Schemas {
  private Schemas() {}

  /** The document uses anyOf only for "this, or null". */
  public static JsonNode resolve(JsonNode document, JsonNode schema) {
    if (schema.has("anyOf")) {
      return resolve(document, schema.requiredAt("/anyOf/0"));
    }
    return schema.has("$ref")
        ? document.requiredAt(schema.get("$ref").asString().substring(1))
        : schema;
  }
}
