package dev.dunlin.web.console.timeline;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Ids;
import dev.dunlin.web.console.kit.Phrases;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * Words the fields of an event's object for people.
 *
 * @param names what the objects that it mentions are called, by id
 */
public record FieldWords(Map<String, String> names, ZoneId zone) {
  /** One field that an event has changed. */
  public record Change(String field, String label, String before, String after) {}

  static final String NONE = "none";

  private static final Map<String, String> LABELS =
      Map.of(
          "net_d", "Days to pay",
          "external_id", "External ID",
          "tax_id", "Tax ID",
          "tax_rate_ids", "Tax rates",
          "tax_exempt", "Tax status",
          "pending_change", "Booked change",
          "mandate_id", "Spending limit",
          "resumption_date", "Resumes",
          "balances", "Credit balance");

  private static final Pattern CHOICE =
      Pattern.compile(
          "status|tax_exempt|collection_method|feedback|settlement|.*_(reason|interval)|.*failure_code");

  /** What users write stays as they wrote it, even if it looks like a time or an id. */
  private static final Set<String> FREE_TEXT =
      Set.of("name", "nickname", "description", "external_id", "metadata", "address", "comment");

  private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z");

  /** Metadata and balances count key by key. */
  List<Change> changes(JsonNode before, JsonNode after) {
    List<Change> changes = new ArrayList<>();
    for (String field : differing(before, after)) {
      JsonNode old = before.path(field);
      JsonNode now = after.path(field);
      if (field.equals("metadata")) {
        differing(old, now)
            .forEach(
                key ->
                    changes.add(
                        new Change(
                            field,
                            "Metadata “" + key + "”",
                            plain(old.path(key)),
                            plain(now.path(key)))));
      } else if (field.equals("balances")) {
        for (String code : differing(old, now)) {
          AmountFormat format = new AmountFormat(new CurrencyCode(code));
          changes.add(
              new Change(
                  field,
                  label(field),
                  format.full(old.path(code).asLong(0)),
                  format.full(now.path(code).asLong(0))));
        }
      } else {
        changes.add(new Change(field, label(field), value(before, field), value(after, field)));
      }
    }
    return changes;
  }

  String value(JsonNode object, String field) {
    JsonNode value = object.path(field);
    if (isAbsent(value) || FREE_TEXT.contains(field)) {
      return plain(value);
    }
    if (field.endsWith("_atom") && object.hasNonNull("currency")) {
      return money(object, value.asLong());
    }
    if (field.endsWith("items") || field.equals("setup_fees")) {
      return plan(value);
    }
    return switch (field) {
      case "lines" -> Phrases.count(value.size(), "line");
      case "taxes" -> money(object, sum(value.valueStream().toList()));
      case "pending_change" -> plan(value.path("items")) + " on " + value(value, "effective_at");
      case "schedule" ->
          value
              .path("phases")
              .valueStream()
              .map(phase -> plan(phase.path("items")))
              .collect(Collectors.joining(", then "));
      default -> word(field, value);
    };
  }

  /** Such as {@code Team × 10 + Support}. */
  String plan(JsonNode items) {
    return items.valueStream().map(this::item).collect(Collectors.joining(" + "));
  }

  String item(JsonNode item) {
    long quantity = item.path("quantity").asLong(1);
    return name(item.path("price_id").asString())
        + (quantity == 1 ? "" : " × " + Phrases.number(quantity));
  }

  String name(String id) {
    return names.getOrDefault(id, Phrases.shortId(id));
  }

  static String money(JsonNode object, long atoms) {
    return object.hasNonNull("currency")
        ? new AmountFormat(new CurrencyCode(object.path("currency").asString())).brief(atoms)
        : NONE;
  }

  static long sum(List<JsonNode> lines) {
    return lines.stream().mapToLong(line -> line.path("amount_atom").asLong(0)).sum();
  }

  private String word(String field, JsonNode value) {
    if (value.isObject()) {
      return value.propertyNames().stream()
          .filter(name -> !isAbsent(value.path(name)) && !name.endsWith("_atom"))
          .map(name -> label(name) + ": " + value(value, name))
          .collect(Collectors.joining(", "));
    }
    if (value.isArray()) {
      return value.valueStream().map(one -> word(field, one)).collect(Collectors.joining(", "));
    }
    if (value.isBoolean()) {
      return value.asBoolean() ? "yes" : "no";
    }
    String text = value.asString();
    if (TIME.matcher(text).matches()) {
      Instant time = Instant.parse(text);
      boolean isMidnight = time.atZone(zone).toLocalTime().equals(LocalTime.MIDNIGHT);
      return Phrases.time(time, zone, isMidnight ? Phrases.DATE : Phrases.MINUTE);
    }
    if (Ids.isWellFormed(text)) {
      return name(text);
    }
    return CHOICE.matcher(field).matches() ? text.replace('_', ' ') : text;
  }

  private static String plain(JsonNode value) {
    if (isAbsent(value)) {
      return NONE;
    }
    return value.isContainer()
        ? value
            .valueStream()
            .filter(part -> !isAbsent(part))
            .map(FieldWords::plain)
            .collect(Collectors.joining(", "))
        : value.asString();
  }

  private static boolean isAbsent(JsonNode value) {
    return value.isMissingNode() || value.isNull() || (value.isContainer() && value.isEmpty());
  }

  private static String label(String field) {
    return LABELS.getOrDefault(field, Phrases.words(field.replaceFirst("_(atom|id)$", "")));
  }

  private static List<String> differing(JsonNode before, JsonNode after) {
    Set<String> fields = new LinkedHashSet<>(after.propertyNames());
    fields.addAll(before.propertyNames());
    return fields.stream()
        .filter(field -> !before.path(field).equals(after.path(field)))
        .filter(field -> !isAbsent(before.path(field)) || !isAbsent(after.path(field)))
        .toList();
  }
}
