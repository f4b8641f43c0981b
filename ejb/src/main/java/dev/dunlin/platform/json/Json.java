package dev.dunlin.platform.json;

import dev.dunlin.platform.memory.MemoryShare;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The mapper for everything that Dunlin writes, and for reading back what it stored. */
public final class Json {
  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          // A record's JSON is its components, whatever its other methods are called.
          .enable(MapperFeature.INFER_RECORD_GETTERS_FROM_COMPONENTS_ONLY)
          // Users' numbers come back digit for digit.
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          // Values stored by an earlier release lack the fields added since.
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .addModule(ValueTypes.module())
          .build();

  private static final ObjectWriter TO_STREAM =
      MAPPER
          .writer()
          .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .with(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8);

  private Json() {}

  public static String write(@Nullable Object value) {
    return MAPPER.writeValueAsString(value);
  }

  /** Writes UTF-8 as it goes, and leaves the stream open. */
  public static void write(Object value, OutputStream out) {
    TO_STREAM.writeValue(out, value);
  }

  public static @Nullable String writeNullable(@Nullable Object value) {
    return value == null ? null : write(value);
  }

  public static <T> T read(String json, Class<T> type) {
    if (JsonNode.class.isAssignableFrom(type)) {
      MemoryShare.takeForTree(json);
    }
    return MAPPER.readValue(json, type);
  }

  public static <T> @Nullable T readNullable(@Nullable String json, Class<T> type) {
    return json == null ? null : read(json, type);
  }

  public static <T> List<T> readList(String json, Class<T[]> arrayType) {
    return List.of(read(json, arrayType));
  }

  /** A stored object; empty if there is none. */
  public static ObjectNode object(@Nullable String json) {
    return json == null ? MAPPER.createObjectNode() : read(json, ObjectNode.class);
  }

  public static ObjectNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** The name that a Java property has in JSON. */
  public static String snakeCase(String name) {
    return name.replaceAll("(?<=[a-z0-9])([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  /** The text that an enum constant has in JSON. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
