package dev.dunlin.bench.histories.shop;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the fields of JSON answers. A field that is missing is an error. */
public final class Fields {
  private Fields() {}

  public static String text(JsonNode object, String field) {
    return object.required(field).asString();
  }

  /** Follows a JSON pointer, on whose way anything may be null. */
  public static @Nullable String textOrNull(JsonNode object, String pointer) {
    JsonNode value = object.at(pointer);
    return value.isString() ? value.asString() : null;
  }

  public static boolean is(JsonNode object, String field, String... anyOf) {
    return List.of(anyOf).contains(object.required(field).asString(""));
  }

  /** The field's name is given without its {@code _atom}. */
  public static long atoms(JsonNode object, String amount) {
    return object.required(amount + "_atom").asLong();
  }

  public static long sum(List<JsonNode> objects, String amount) {
    return objects.stream().mapToLong(object -> atoms(object, amount)).sum();
  }

  public static Instant time(JsonNode object, String field) {
    return Instant.parse(text(object, field));
  }

  public static List<JsonNode> each(JsonNode object, String field) {
    return object.required(field).valueStream().toList();
  }
}
