package dev.dunlin.platform.json;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A PATCH body, applied as a JSON merge patch: absent keeps, null clears, objects merge. */
public final class Patch<T> {
  private final Input input;
  private final Function<Input, T> binder;

  Patch(Input input, Function<Input, T> binder) {
    this.input = input;
    this.binder = binder;
  }

  /** The patched value, validated as a whole. */
  public T applyTo(T current) {
    ObjectNode merged = Json.tree(current);
    // Top-level nulls stay, so that an unknown field is refused even when it is null.
    input
        .fields()
        .properties()
        .forEach(
            field ->
                merged.set(field.getKey(), merge(merged.get(field.getKey()), field.getValue())));
    return binder.apply(new Input(merged, input.isForm()));
  }

  public Set<String> fields() {
    return Set.copyOf(input.fields().propertyNames());
  }

  private static JsonNode merge(@Nullable JsonNode current, JsonNode change) {
    if (!change.isObject()) {
      return change;
    }
    ObjectNode merged = current instanceof ObjectNode object ? object : Json.object(null);
    for (Map.Entry<String, JsonNode> field : change.properties()) {
      if (field.getValue().isNull()) {
        merged.remove(field.getKey());
      } else {
        merged.set(field.getKey(), merge(merged.get(field.getKey()), field.getValue()));
      }
    }
    return merged;
  }
}
