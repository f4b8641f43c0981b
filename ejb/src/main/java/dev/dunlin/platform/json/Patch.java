package dev.dunlin.platform.json;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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
