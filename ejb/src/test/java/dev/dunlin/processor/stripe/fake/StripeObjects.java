package dev.dunlin.processor.stripe.fake;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The objects of one Stripe account, its events, and the lists of both. */
final class StripeObjects {
  /** Older than the one that stripe-java pins, as an account's own version often is. */
  private static final String EVENT_VERSION = "2020-08-27";

  private final Map<String, ObjectNode> byId = new LinkedHashMap<>();
  private int made;

  ObjectNode add(String prefix, String kind, Map<String, String> params) {
    ObjectNode object = Answer.JSON.createObjectNode();
    String id = prefix + "_" + ++made + UUID.randomUUID().toString().substring(0, 8);
    object.put("id", id).put("object", kind).put("created", Instant.now().getEpochSecond());
    ObjectNode metadata = object.putObject("metadata");
    params.forEach(
        (name, value) -> {
          if (name.startsWith("metadata[")) {
            metadata.put(name.substring("metadata[".length(), name.length() - 1), value);
          }
        });
    byId.put(id, object);
    return object;
  }

  /** An id in the path that Stripe does not know is a 404; one in a parameter is a 400. */
  ObjectNode get(String id, @Nullable String param) {
    ObjectNode object = byId.get(id);
    if (object == null) {
      throw new Answer.Refused(
              param == null ? 404 : 400, "invalid_request_error", "resource_missing")
          .with("param", requireNonNullElse(param, "id"));
    }
    return object;
  }

  void remove(String id) {
    byId.remove(id);
  }

  /** Oldest first. */
  List<ObjectNode> all(String kind) {
    return byId.values().stream().filter(object -> is(object, "object", kind)).toList();
  }

  void emit(String type, ObjectNode subject) {
    ObjectNode event = add("evt", "event", Map.of());
    event.put("type", type).put("api_version", EVENT_VERSION);
    event.putObject("data").set("object", subject.deepCopy());
  }

  /** One page, newest first, as Stripe filters and pages its lists. */
  ObjectNode list(String kind, Map<String, String> params) {
    List<ObjectNode> all = new ArrayList<>(all(kind));
    Collections.reverse(all);
    boolean isForward = params.containsKey("ending_before");
    String cursorName = isForward ? "ending_before" : "starting_after";
    if (params.containsKey(cursorName)) {
      int at = all.indexOf(get(params.get(cursorName), cursorName));
      all = isForward ? all.subList(0, at) : all.subList(at + 1, all.size());
    }
    List<ObjectNode> matching = all.stream().filter(object -> matches(object, params)).toList();
    int limit = Integer.parseInt(params.getOrDefault("limit", "10"));
    if (limit > 100) {
      throw Answer.invalid("parameter_invalid_integer", "limit");
    }
    int size = Math.min(limit, matching.size());
    int from = isForward ? matching.size() - size : 0;
    ObjectNode page = Answer.JSON.createObjectNode();
    page.put("object", "list").put("has_more", matching.size() > size);
    page.putArray("data").addAll(matching.subList(from, from + size));
    return page;
  }

  static boolean is(JsonNode object, String field, String value) {
    return value.equals(object.path(field).stringValue(""));
  }

  private static boolean matches(ObjectNode object, Map<String, String> params) {
    long created = object.path("created").asLong();
    boolean byType = params.containsKey("types[0]");
    return Stream.of("customer", "payment_intent")
            .allMatch(name -> !params.containsKey(name) || is(object, name, params.get(name)))
        && (!byType || params.containsValue(object.path("type").asString()))
        && created >= Long.parseLong(params.getOrDefault("created[gte]", "0"))
        && created < Long.parseLong(params.getOrDefault("created[lt]", "" + Long.MAX_VALUE));
  }
}
