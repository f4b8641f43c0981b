package dev.dunlin.web.console.kit;

import static java.util.Objects.requireNonNull;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An action's form. With no fields it is a confirmation. {@code hint}, {@code required} and the
 * like apply to the field before them. A field whose name starts with {@code _} is not bound.
 */
public final class Form {
  private final String title;
  private final List<FormField> fields = new ArrayList<>();
  private final Map<String, Object> fixed = new LinkedHashMap<>();
  private ObjectNode current = Json.object(null);
  private String submitLabel = "";
  private boolean isDangerous;
  private boolean isEdit;
  private @Nullable Function<SubmittedForm, Object> preview;
  private @Nullable Function<SubmittedForm, ActionResult> action;

  private Form(String title) {
    this.title = title;
  }

  /** The action log keeps the title for good, so it names no customer. */
  public static Form titled(String title) {
    return new Form(title);
  }

  /** Labels by value, in order. */
  public static Map<String, String> options(Enum<?>... values) {
    return options(List.of(values), Json::name, Phrases::words);
  }

  public static Map<String, String> options(String... valuesAndLabels) {
    Map<String, String> options = new LinkedHashMap<>();
    for (int i = 0; i < valuesAndLabels.length; i += 2) {
      options.put(valuesAndLabels[i], valuesAndLabels[i + 1]);
    }
    return options;
  }

  public static <T> Map<String, String> options(
      Collection<T> all, Function<T, String> value, Function<T, String> label) {
    return all.stream()
        .collect(Collectors.toMap(value, label, (first, repeat) -> first, LinkedHashMap::new));
  }

  /**
   * Starts each field with the value of the same name in this object's JSON. That makes it an Edit
   * form, whose input is merged with what others have changed since it was opened.
   */
  public Form from(Object view) {
    isEdit = true;
    current = Json.tree(view);
    return this;
  }

  /** A field of the request that the user does not choose. */
  public Form fixed(String name, Object value) {
    fixed.put(name, value);
    return this;
  }

  /** A sentence, or any block. Null adds nothing. */
  public Form note(@Nullable Object value) {
    if (value != null) {
      add("", "", FormField.Control.NOTE).last().note = value;
    }
    return this;
  }

  public Form heading(String text) {
    return note(new Ui.Styled("subheading", text));
  }

  public Form text(String name, String label) {
    return add(name, label, FormField.Control.TEXT);
  }

  /** Text, with suggestions. */
  public Form text(String name, String label, Map<String, String> suggestions) {
    return text(name, label).among(suggestions);
  }

  public Form timeZone(String name, String label) {
    return text(
        name, label, options(new TreeSet<>(ZoneId.getAvailableZoneIds()), id -> id, id -> ""));
  }

  public Form paragraph(String name, String label) {
    return add(name, label, FormField.Control.PARAGRAPH);
  }

  /** Never sent back to the browser. Left empty, it keeps what is stored. */
  public Form secret(String name, String label) {
    return add(name, label, FormField.Control.SECRET);
  }

  public Form number(String name, String label) {
    return add(name, label, FormField.Control.NUMBER);
  }

  /** Typed as 12.50, and bound as atoms. */
  public Form money(String name, String label, CurrencyCode currency) {
    add(name, label, FormField.Control.MONEY).last().currency = currency;
    return this;
  }

  /** In the currency that another field of the form holds. */
  public Form money(String name, String label, String currencyField) {
    add(name, label, FormField.Control.MONEY).last().currencyField = currencyField;
    return this;
  }

  /** Typed in the account's zone. */
  public Form time(String name, String label) {
    return add(name, label, FormField.Control.TIME);
  }

  /** Unless it is required, it starts with an empty choice, which the placeholder names. */
  public Form select(String name, String label, Map<String, String> options) {
    return add(name, label, FormField.Control.SELECT).among(options);
  }

  /** The first is chosen at the start. What follows a colon in a label is its explanation. */
  public Form radios(String name, String label, Map<String, String> options) {
    return add(name, label, FormField.Control.RADIOS).among(options).required();
  }

  public Form checkbox(String name, String label) {
    return add(name, label, FormField.Control.CHECKBOX);
  }

  public Form checkboxes(String name, String label, Map<String, String> options) {
    return add(name, label, FormField.Control.CHECKBOXES).among(options);
  }

  /** A list, typed one entry to a line or with commas. */
  public Form lines(String name, String label) {
    return add(name, label, FormField.Control.LINES);
  }

  /** A JSON object, such as metadata. */
  public Form json(String name, String label) {
    return add(name, label, FormField.Control.JSON);
  }

  public Form file(String name, String label) {
    return add(name, label, FormField.Control.FILE);
  }

  public Form hint(String text) {
    last().hint = text;
    return this;
  }

  public Form placeholder(String text) {
    last().placeholder = text;
    return this;
  }

  public Form required() {
    last().isRequired = true;
    return this;
  }

  /** Shares its line with a neighbour that is also half. */
  public Form half() {
    last().isHalf = true;
    return this;
  }

  /** What the field starts with, as the API would have it: atoms, an instant, an enum, a list. */
  public Form value(@Nullable Object value) {
    last().initial = FieldValues.node(value);
    return this;
  }

  /** Hidden and ignored unless another field has one of these values; a checkbox has "true". */
  public Form onlyIf(String otherField, String... values) {
    last().dependsOn = otherField;
    last().shownFor = List.of(values);
    return this;
  }

  public Form when(boolean condition, Consumer<Form> additions) {
    if (condition) {
      additions.accept(this);
    }
    return this;
  }

  /** Shown, from a transaction that is rolled back, before the same input can be confirmed. */
  public Form preview(Function<SubmittedForm, Object> block) {
    preview = block;
    return this;
  }

  public Form danger() {
    isDangerous = true;
    return this;
  }

  /** The action runs in a transaction of its own, and again after a deadlock. */
  public Form submit(String label, Function<SubmittedForm, ActionResult> useCase) {
    submitLabel = label;
    action = useCase;
    return this;
  }

  public String title() {
    return title;
  }

  public List<FormField> fields() {
    return fields;
  }

  public String submitLabel() {
    return submitLabel;
  }

  public boolean isDangerous() {
    return isDangerous;
  }

  public boolean isEdit() {
    return isEdit;
  }

  public boolean hasUpload() {
    return fields.stream().anyMatch(field -> field.is(FormField.Control.FILE));
  }

  public @Nullable Function<SubmittedForm, Object> preview() {
    return preview;
  }

  public ActionResult carryOut(SubmittedForm input) {
    return requireNonNull(action, "The form has no submit").apply(input);
  }

  Map<String, Object> fixedValues() {
    return fixed;
  }

  JsonNode initial(FormField field) {
    return field.initial == null ? current.at(FieldValues.pointer(field.name)) : field.initial;
  }

  private Form among(Map<String, String> options) {
    last().options = options;
    return this;
  }

  private Form add(String name, String label, FormField.Control control) {
    fields.add(new FormField(name, label, control));
    return this;
  }

  private FormField last() {
    return fields.get(fields.size() - 1);
  }
}
