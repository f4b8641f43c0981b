package dev.dunlin.platform.json;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A PATCH body, applied as a JSON merge patch: absent keeps, null clears, objects merge. */
public final class Patch<T> {
  private final Input input;
  private final Function<Input, T> binder;
  private final @Nullable Consumer<JsonNode> precondition;

  Patch(Input input, Function<Input, T> binder) {
    this(input, binder, null);
  }

  private Patch(Input input, Function<Input, T> binder, @Nullable Consumer<JsonNode> precondition) {
    this.input = input;
    this.binder = binder;
    this.precondition = precondition;
  }

  /**
   * Before it is applied, the check gets the values that it would replace, and may refuse. Services
   * apply a patch under the object's lock, so nothing comes between the check and the write.
   */
  public Patch<T> provided(Consumer<JsonNode> check) {
    return new Patch<>(input, binder, check);
  }

  /** The patched value, validated as a whole. */
  public T applyTo(T current) {
    ObjectNode merged = Json.tree(current);
    if (precondition != null) {
      precondition.accept(replaced(merged, input.fields()));
    }
    merge(merged, input.fields(), false);
    return binder.apply(new Input(merged, input.isForm()));
  }

  /** Whether it sets or clears the field at this JSON pointer. */
  public boolean names(String pointer) {
    return !input.fields().at(pointer).isMissingNode();
  }

  public Set<String> fields() {
    return Set.copyOf(input.fields().propertyNames());
  }

  private static JsonNode replaced(JsonNode current, JsonNode changes) {
    if (!changes.isObject()) {
      return current.deepCopy();
    }
    ObjectNode values = Json.object(null);
    changes.forEachEntry((name, change) -> values.set(name, replaced(current.path(name), change)));
    return values;
  }

  /**
   * Outside metadata, null for a field that is not there stays, so that a wrong name is refused.
   */
  private static void merge(ObjectNode target, ObjectNode changes, boolean isMetadata) {
    for (Map.Entry<String, JsonNode> field : changes.properties()) {
      String name = field.getKey();
      if (field.getValue() instanceof ObjectNode inner) {
        merge(
            target.get(name) instanceof ObjectNode existing ? existing : target.putObject(name),
            inner,
            isMetadata || name.equals("metadata"));
      } else if (field.getValue().isNull() && (isMetadata || target.has(name))) {
        target.remove(name);
      } else {
        target.set(name, field.getValue());
      }
    }
  }
}
