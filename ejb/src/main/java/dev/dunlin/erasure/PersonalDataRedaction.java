package dev.dunlin.erasure;

import dev.dunlin.platform.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes the personal fields out of JSON that Dunlin has written about the customer. */
final class PersonalDataRedaction {
  private static final Set<String> PERSONAL_ANYWHERE =
      Set.of(
          "comment",
          "memo",
          "customer_email",
          "client_reference_id",
          "success_url",
          "cancel_url",
          "webhook_url",
          "action_url");

  private static final Map<String, Set<String>> PERSONAL_BY_OBJECT =
      Map.of(
          "customer", Set.of("name", "email", "address", "tax_id", "external_id"),
          "payment_method", Set.of("fingerprint"),
          "subscription", Set.of("description"),
          "invoice", Set.of("description"),
          "payment_intent", Set.of("description"));

  /** These say what was sold or why, which the books need, so only the customer is taken out. */
  private static final Set<String> WORDING = Set.of("description", "reason", "reason_code");

  private final PersonalDataMatcher matcher;

  PersonalDataRedaction(PersonalDataMatcher matcher) {
    this.matcher = matcher;
  }

  /**
   * Returns the same text if nothing in it is personal.
   *
   * @param kind what object it is or is part of, where it does not say so itself
   */
  String of(String json, String kind) {
    JsonNode stored = Json.read(json, JsonNode.class);
    JsonNode redacted = stored.deepCopy();
    redact(redacted, kind);
    return redacted.equals(stored) ? json : Json.write(redacted);
  }

  private void redact(JsonNode json, String assumedKind) {
    if (!(json instanceof ObjectNode object)) {
      json.forEach(element -> redact(element, ""));
      return;
    }
    String kind = object.path("object").isString() ? object.path("object").asString() : assumedKind;
    Set<String> personal = PERSONAL_BY_OBJECT.getOrDefault(kind, Set.of());
    for (String name : List.copyOf(object.propertyNames())) {
      JsonNode value = object.path(name);
      if (personal.contains(name) || PERSONAL_ANYWHERE.contains(name)) {
        object.putNull(name);
      } else if (value.isObject() && (name.equals("metadata") || name.equals("buyer"))) {
        object.putObject(name);
      } else if (kind.equals("payment_method") && name.equals("label")) {
        object.put(name, PersonalDataMatcher.ERASED);
      } else if (value.isString() && WORDING.contains(name)) {
        // A price's line has its product's name, which may happen to be the customer's too.
        if (!object.hasNonNull("price_id")) {
          object.put(name, matcher.mask(value.asString()));
        }
      } else {
        redact(value, "");
      }
    }
  }
}
