package dev.dunlin.web.console.kit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.JsonBody;
import dev.dunlin.platform.json.Mismatches;
import dev.dunlin.web.console.request.Parameters;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Converts between what people type and what the API's records take. */
public final class FieldValues {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private FieldValues() {}

  static JsonPointer pointer(String name) {
    return JsonPointer.compile("/" + name.replace("]", "").replaceAll("[.\\[]", "/"));
  }

  static JsonNode node(@Nullable Object value) {
    return value == null ? NODES.nullNode() : Json.tree(Map.of("value", value)).required("value");
  }

  /** What a form's controls hold before anyone types. */
  static Parameters initial(Form form, ZoneId zone) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    Parameters values = new Parameters(texts);
    // Amounts come last, since they may need another field's currency.
    form.fields().stream()
        .sorted(Comparator.comparing(field -> field.is(FormField.Control.MONEY)))
        .forEach(field -> texts.put(field.name, write(field, form.initial(field), values, zone)));
    return values;
  }

  /** The same, and the fixed values, which tell the rows of a list apart. */
  public static Parameters start(Form form, ZoneId zone) {
    Map<String, List<String>> texts = new LinkedHashMap<>(initial(form, zone).values());
    form.fixedValues().forEach((name, value) -> texts.putIfAbsent(name, List.of(value.toString())));
    return new Parameters(texts);
  }

  /** A null node if the field is empty. */
  public static JsonNode read(FormField field, Parameters values, ZoneId zone) {
    String typed = values.first(field.name).replace("\r\n", "\n");
    String text = field.is(FormField.Control.SECRET) ? typed : typed.strip();
    if (field.is(FormField.Control.CHECKBOX)) {
      return NODES.booleanNode(text.equals("true"));
    }
    if (text.isEmpty()) {
      return NODES.nullNode();
    }
    return switch (field.control) {
      case MONEY ->
          node(atoms(field, text, currency(field, values).orElseThrow(() -> noCurrency(field))));
      case TIME -> node(time(field, text, zone));
      case CHECKBOXES -> node(values.all(field.name));
      case LINES ->
          node(
              Arrays.stream(text.split("[\n,]", -1))
                  .map(String::strip)
                  .filter(line -> !line.isEmpty())
                  .toList());
      case JSON -> json(field, text);
      default -> node(text);
    };
  }

  public static Optional<CurrencyCode> currency(FormField field, Parameters values) {
    try {
      return Optional.of(
          field.currency == null
              ? new CurrencyCode(values.first(field.currencyField).strip())
              : field.currency);
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  private static List<String> write(
      FormField field, JsonNode value, Parameters others, ZoneId zone) {
    if (value.isMissingNode() || value.isNull() || (value.isContainer() && value.isEmpty())) {
      return field.is(FormField.Control.RADIOS)
          ? field.options.keySet().stream().limit(1).toList()
          : List.of();
    }
    return switch (field.control) {
      case SECRET, FILE, NOTE -> List.of();
      case MONEY ->
          currency(field, others).map(code -> code.digits(value.asLong()).replace(",", "")).stream()
              .toList();
      case TIME ->
          List.of(LocalDateTime.ofInstant(Instant.parse(value.asString()), zone).toString());
      case CHECKBOXES -> value.valueStream().map(JsonNode::asString).toList();
      case LINES ->
          List.of(value.valueStream().map(JsonNode::asString).collect(Collectors.joining("\n")));
      case JSON -> List.of(Ui.json(value).text());
      // A browser drops the line breaks of a one-line box, which must not pass for an edit.
      case TEXT -> List.of(value.asString().replaceAll("[\r\n]", ""));
      default -> List.of(value.asString());
    };
  }

  /** A comma only ever separates thousands, so 12,50 is refused rather than read as 1250. */
  private static long atoms(FormField field, String text, CurrencyCode currency) {
    if (!text.matches("-?(\\d{1,20}|[1-9]\\d{0,2}(,\\d{3}){1,6})(\\.\\d{1,20})?|-?\\.\\d{1,20}")) {
      throw Refusal.invalid(field.name, "must be an amount, with a point before any decimals");
    }
    BigDecimal atoms = new BigDecimal(text.replace(",", "")).movePointRight(currency.exponent());
    if (atoms.stripTrailingZeros().scale() > 0) {
      throw Refusal.invalid(field.name, "has more decimal places than " + currency + " has");
    }
    if (atoms.abs().compareTo(BigDecimal.valueOf(Atoms.MAX)) > 0) {
      throw Refusal.invalid(field.name, "is too large");
    }
    return atoms.longValueExact();
  }

  private static Instant time(FormField field, String text, ZoneId zone) {
    try {
      return LocalDateTime.parse(text).atZone(zone).toInstant();
    } catch (DateTimeException unreadable) {
      throw Refusal.invalid(field.name, "must be a date and a time");
    }
  }

  private static JsonNode json(FormField field, String text) {
    try {
      return JsonBody.parse(text.getBytes(UTF_8)).fields();
    } catch (Refusal unreadable) {
      throw Refusal.invalid(field.name, "must be a JSON object, such as {\"key\": \"value\"}");
    }
  }

  private static Refusal noCurrency(FormField field) {
    return Refusal.invalid(field.currencyField, Mismatches.expectation(CurrencyCode.class));
  }
}
