package dev.dunlin.web.console.kit;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.web.console.request.Parameters;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One control of a form. It is named as the API names the field: {@code items[0].price_id}. */
public final class FormField {
  /** How it is drawn and read. */
  public enum Control {
    TEXT,
    PARAGRAPH,
    SECRET,
    NUMBER,
    MONEY,
    TIME,
    SELECT,
    RADIOS,
    CHECKBOX,
    CHECKBOXES,
    LINES,
    JSON,
    FILE,
    /** No control: something to read among them. */
    NOTE
  }

  final String name;
  final String label;
  final Control control;
  Map<String, String> options = Map.of();
  String hint = "";
  String placeholder = "";
  boolean isRequired;
  boolean isHalf;
  @Nullable Object note;
  @Nullable JsonNode initial;
  @Nullable CurrencyCode currency;
  String currencyField = "";
  String dependsOn = "";
  List<String> shownFor = List.of();

  FormField(String name, String label, Control control) {
    this.name = name;
    this.label = label;
    this.control = control;
  }

  public String name() {
    return name;
  }

  public String id() {
    return "field-" + name.replaceAll("\\W+", "-");
  }

  public String label() {
    return label;
  }

  public boolean is(Control... any) {
    return List.of(any).contains(control);
  }

  public Map<String, String> options() {
    return options;
  }

  public String hint() {
    return hint;
  }

  public String placeholder() {
    return placeholder;
  }

  public boolean isRequired() {
    return isRequired;
  }

  public boolean isHalf() {
    return isHalf;
  }

  public @Nullable Object note() {
    return note;
  }

  /** What stands beside the box: the currency or the time zone. */
  public String unit(ZoneId zone) {
    return control == Control.TIME ? zone.getId() : Objects.toString(currency, "");
  }

  /** The field and the values that it is shown for, separated by spaces; empty if always. */
  public String condition() {
    return (dependsOn + " " + String.join(" ", shownFor)).strip();
  }

  /** The field that decides whether this one is shown; empty if none does. */
  public String dependsOn() {
    return dependsOn;
  }

  /** Whether it holds text that the person wrote, rather than a choice, a secret or a file. */
  public boolean isTyped() {
    return is(
        Control.TEXT,
        Control.PARAGRAPH,
        Control.NUMBER,
        Control.MONEY,
        Control.TIME,
        Control.LINES,
        Control.JSON);
  }

  /** What the person sees of a value: a choice's label without its explanation, or the text. */
  public String labelOf(String value) {
    String shown = isTyped() ? value : options.getOrDefault(value, value);
    if (is(Control.TIME)) {
      return shown.replace('T', ' ');
    }
    return is(Control.RADIOS) ? shown.split(": ", 2)[0] : shown;
  }

  public boolean appliesTo(Parameters values) {
    return control != Control.NOTE
        && (dependsOn.isEmpty() || shownFor.contains(values.first(dependsOn)));
  }

  /** Whether a refusal's {@code param} is this field or a part of it. */
  public boolean covers(String param) {
    return control != Control.NOTE
        && (param.equals(name) || param.startsWith(name + "[") || param.startsWith(name + "."));
  }
}
