package dev.dunlin.web.console.kit;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Binder;
import dev.dunlin.platform.json.Input;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.platform.memory.Spool;
import dev.dunlin.web.console.request.Parameters;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What was typed into a form, ready to bind to the API's request records by the API's rules. */
public final class SubmittedForm {
  private final Form form;
  private final Parameters typed;
  private final ZoneId zone;
  private final Binder binder;
  private final Function<String, Optional<Spool>> uploads;
  private final Map<FormField, JsonNode> values = new LinkedHashMap<>();
  private final Map<String, @Nullable Object> fixed;
  private @Nullable Consumer<JsonNode> precondition;

  /** Only the form's own fields are read, whatever else was posted. */
  public SubmittedForm(
      Form form,
      Parameters typed,
      ZoneId zone,
      Binder binder,
      Function<String, Optional<Spool>> uploads) {
    this.form = form;
    this.typed = typed;
    this.zone = zone;
    this.binder = binder;
    this.uploads = uploads;
    this.fixed = new LinkedHashMap<>(form.fixedValues());
    for (FormField field : form.fields()) {
      if (field.appliesTo(typed) && !field.is(FormField.Control.FILE)) {
        JsonNode value = FieldValues.read(field, typed, zone);
        if (field.isRequired && value.isNull()) {
          throw Refusal.missing(field.name);
        }
        if (field.is(FormField.Control.RADIOS) && !field.options.containsKey(value.asString())) {
          throw Refusal.invalid(field.name, "must be one of the choices");
        }
        values.put(field, value);
      }
    }
  }

  /** Adds a field to the request. In a patch, null clears it. */
  public SubmittedForm with(String name, @Nullable Object value) {
    fixed.put(name, value);
    return this;
  }

  /** Empty fields are left out. */
  public <T> T as(Class<T> request) {
    return binder.bind(newFields(), request);
  }

  /** Has the fields that differ from what is stored. One that was emptied is null. */
  public <T> Patch<T> patch(Class<T> settings) {
    Patch<T> patch = binder.patch(changedFields(), settings);
    return precondition == null ? patch : patch.provided(precondition);
  }

  /** Gives {@link Patch#provided} this check. */
  public SubmittedForm provided(Consumer<JsonNode> check) {
    precondition = check;
    return this;
  }

  /** Empty text if nothing was typed. */
  public String text(String name) {
    return typed.first(name).strip();
  }

  /** The fingerprint of the {@link Promised} preview that is being confirmed. */
  public String promisedTerms() {
    return typed.first(Promised.FIELD);
  }

  /** Refuses, and so undoes the action, unless these are the terms that were previewed. */
  public void requireAsPreviewed(Promised now) {
    if (!now.terms().equals(promisedTerms())) {
      throw Refusal.conflict(Promised.TERMS_CHANGED, "The terms have changed since the preview.");
    }
  }

  public Spool file(String name) {
    return uploads.apply(name).orElseThrow(() -> Refusal.missing(name));
  }

  Input newFields() {
    ObjectNode fields = Json.object(null);
    values.forEach(
        (field, value) -> {
          if (!value.isNull()) {
            put(fields, field.name, value);
          }
        });
    return withFixed(fields);
  }

  Input changedFields() {
    Parameters initial = FieldValues.initial(form, zone);
    // A patch replaces a list whole, so a change to one entry needs all the others too.
    ObjectNode lists = newFields().fields();
    ObjectNode fields = Json.object(null);
    values.forEach(
        (field, value) -> {
          JsonNode before = FieldValues.read(field, initial, zone);
          int bracket = field.name.indexOf('[');
          if (!value.equals(before) && bracket >= 0) {
            String list = field.name.substring(0, bracket);
            JsonNode entries = lists.at(FieldValues.pointer(list));
            put(fields, list, entries.isMissingNode() ? fields.nullNode() : entries);
          } else if (!value.equals(before)) {
            put(fields, field.name, withRemovals(value, before));
          }
        });
    return withFixed(fields);
  }

  /** A patch merges objects, so a key that was deleted from the text has to be named. */
  private static JsonNode withRemovals(JsonNode value, JsonNode before) {
    if (!(value instanceof ObjectNode object)) {
      return value;
    }
    ObjectNode patch = object.deepCopy();
    before.forEachEntry(
        (name, old) ->
            patch.set(
                name, object.has(name) ? withRemovals(object.get(name), old) : patch.nullNode()));
    return patch;
  }

  private Input withFixed(ObjectNode fields) {
    fixed.forEach((name, value) -> put(fields, name, FieldValues.node(value)));
    return new Input(fields, true);
  }

  private static void put(ObjectNode fields, String name, JsonNode value) {
    if (name.startsWith("_")) {
      return;
    }
    JsonPointer path = FieldValues.pointer(name);
    if (path.last().mayMatchElement()) {
      fields.withArray(path.head()).add(value);
    } else {
      fields.withObject(path.head()).set(path.last().getMatchingProperty(), value);
    }
  }
}
