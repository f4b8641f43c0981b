package dev.dunlin.web.console.kit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Labelled values. */
public final class Facts implements Block {
  /** One line. */
  public record Fact(String label, @Nullable Object value) {}

  private final List<Fact> facts = new ArrayList<>();

  public static Facts of(String label, @Nullable Object value) {
    return new Facts().and(label, value);
  }

  /** An object's metadata, or any other flat JSON. */
  public static Facts of(ObjectNode fields) {
    Facts facts = new Facts();
    fields.forEachEntry(
        (name, value) ->
            facts.and(name, value.isString() ? value.stringValue() : value.toString()));
    return facts;
  }

  public Facts and(String label, @Nullable Object value) {
    facts.add(new Fact(label, value));
    return this;
  }

  /** Leaves the line out if there is no value. */
  public Facts andIfAny(String label, @Nullable Object value) {
    return value == null ? this : and(label, value);
  }

  public List<Fact> all() {
    return facts;
  }

  @Override
  public String template() {
    return "kit/facts";
  }
}
