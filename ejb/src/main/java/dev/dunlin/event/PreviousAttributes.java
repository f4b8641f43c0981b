package dev.dunlin.event;

import dev.dunlin.platform.json.ApiObject;
import dev.dunlin.platform.json.Json;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The fields of a view that a change altered, with their earlier values. */
final class PreviousAttributes {
  private record Field(String name, Method accessor) {}

  private static final Map<Class<?>, List<Field>> FIELDS = new ConcurrentHashMap<>();

  private PreviousAttributes() {}

  /** Compares the records, which is much cheaper than writing both and comparing their JSON. */
  static Map<String, @Nullable Object> between(ApiObject before, ApiObject after) {
    Map<String, @Nullable Object> previous = new LinkedHashMap<>();
    try {
      for (Field field : FIELDS.computeIfAbsent(after.getClass(), PreviousAttributes::fields)) {
        Object was = field.accessor().invoke(before);
        if (!Objects.equals(was, field.accessor().invoke(after))) {
          previous.put(field.name(), was);
        }
      }
    } catch (ReflectiveOperationException notPublic) {
      throw new IllegalStateException("A view must be a public record", notPublic);
    }
    return previous;
  }

  private static List<Field> fields(Class<?> view) {
    return Arrays.stream(view.getRecordComponents())
        .map(component -> new Field(Json.snakeCase(component.getName()), component.getAccessor()))
        .toList();
  }
}
