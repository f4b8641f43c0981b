package dev.dunlin.it.api;

import static dev.dunlin.it.api.Schemas.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What in a later OpenAPI document would break a client that was written for an earlier one. */
final class BreakingChanges {
  private final JsonNode earlier;
  private final JsonNode later;
  private final List<String> found = new ArrayList<>();
  private final Set<String> compared = new HashSet<>();

  private BreakingChanges(JsonNode earlier, JsonNode later) {
    this.earlier = earlier;
    this.later = later;
  }

  static List<String> between(JsonNode earlier, JsonNode later) {
    BreakingChanges changes = new BreakingChanges(earlier, later);
    earlier
        .required("paths")
        .forEachEntry(
            (path, item) ->
                item.forEachEntry(
                    (method, route) ->
                        changes.route(
                            method + " " + path,
                            route,
                            later.path("paths").path(path).path(method))));
    return changes.found;
  }

  private void route(String where, JsonNode old, JsonNode now) {
    if (isGone(where, now)) {
      return;
    }
    for (String fixed : List.of("operationId", "security")) {
      report(!old.path(fixed).equals(now.path(fixed)), where, "has another " + fixed);
    }
    Map<String, JsonNode> oldParameters = parameters(old);
    Map<String, JsonNode> parameters = parameters(now);
    oldParameters.forEach(
        (name, parameter) -> {
          JsonNode kept = parameters.getOrDefault(name, now.path("no such parameter"));
          if (!isGone(where + " " + name, kept)) {
            schema(where + " " + name, parameter.path("schema"), kept.path("schema"), true);
          }
        });
    parameters.forEach(
        (name, parameter) ->
            report(
                isRequired(parameter)
                    && !(oldParameters.containsKey(name) && isRequired(oldParameters.get(name))),
                where + " " + name,
                "is newly required"));
    if (!old.has("requestBody") && now.has("requestBody")) {
      now.at("/requestBody/content")
          .forEach(
              media ->
                  report(
                      !names(resolve(later, media.path("schema")).path("required")).isEmpty(),
                      where,
                      "newly needs a body"));
    }
    report(
        isRequired(now.path("requestBody")) && !isRequired(old.path("requestBody")),
        where + " body",
        "is newly required");
    content(where + " body", old.path("requestBody"), now.path("requestBody"), true);
    old.path("responses")
        .forEachEntry(
            (status, answer) ->
                content(where + " " + status, answer, now.path("responses").path(status), false));
  }

  private void content(String where, JsonNode old, JsonNode now, boolean isRequest) {
    if (old.isMissingNode() || isGone(where, now)) {
      return;
    }
    for (Map.Entry<String, JsonNode> media : old.path("content").properties()) {
      JsonNode kept = now.path("content").path(media.getKey());
      if (!isGone(where + " " + media.getKey(), kept)) {
        schema(where, media.getValue().path("schema"), kept.path("schema"), isRequest);
      }
    }
  }

  private void schema(String where, JsonNode oldRef, JsonNode nowRef, boolean isRequest) {
    if (oldRef.toString().contains("$ref") && !compared.add(isRequest + " " + oldRef + nowRef)) {
      return;
    }
    Set<String> oldTypes = types(earlier, oldRef);
    Set<String> types = types(later, nowRef);
    // A request may take more than it did, and an answer may give less.
    report(
        !(isRequest ? covers(types, oldTypes) : covers(oldTypes, types)),
        where,
        "has changed type from " + oldTypes + " to " + types);
    JsonNode old = resolve(earlier, oldRef);
    JsonNode now = resolve(later, nowRef);
    report(!old.path("format").equals(now.path("format")), where, "has another format");
    if (now.has("enum")) {
      names(old.path("enum"))
          .forEach(
              value ->
                  report(
                      !names(now.get("enum")).contains(value),
                      where,
                      "has lost the value " + value));
      report(isRequest && !old.has("enum"), where, "takes fewer values");
    }
    if (isRequest) {
      limits(where, old, now);
    }
    fields(where, old, now, isRequest);
    for (String inner : List.of("items", "additionalProperties")) {
      if (old.path(inner).isObject()) {
        schema(where + "[]", old.get(inner), now.path(inner), isRequest);
      }
    }
    for (int i = 0; i < old.path("oneOf").size(); i++) {
      if (!isGone(where + " choice " + i, now.path("oneOf").path(i))) {
        schema(where, old.get("oneOf").get(i), now.get("oneOf").get(i), isRequest);
      }
    }
  }

  private void fields(String where, JsonNode old, JsonNode now, boolean isRequest) {
    Set<String> oldRequired = names(old.path("required"));
    Set<String> required = names(now.path("required"));
    for (Map.Entry<String, JsonNode> field : old.path("properties").properties()) {
      String name = field.getKey();
      JsonNode kept = now.path("properties").path(name);
      if (!isGone(where + "." + name, kept)) {
        report(
            !isRequest && oldRequired.contains(name) && !required.contains(name),
            where + "." + name,
            "may now be absent");
        schema(where + "." + name, field.getValue(), kept, isRequest);
      }
    }
    required.forEach(
        name ->
            report(
                isRequest && !oldRequired.contains(name), where + "." + name, "is newly required"));
  }

  private void limits(String where, JsonNode old, JsonNode now) {
    report(
        now.has("pattern") && !now.get("pattern").equals(old.path("pattern")),
        where,
        "has another pattern");
    for (String limit :
        List.of("minimum", "minLength", "minItems", "maximum", "maxLength", "maxItems")) {
      int tighter = limit.startsWith("min") ? 1 : -1;
      report(
          now.has(limit)
              && (!old.has(limit)
                  || now.get(limit).decimalValue().compareTo(old.get(limit).decimalValue())
                      == tighter),
          where,
          "has a tighter " + limit);
    }
  }

  private boolean isGone(String where, JsonNode now) {
    report(now.isMissingNode(), where, "is gone");
    return now.isMissingNode();
  }

  private void report(boolean isBroken, String where, String change) {
    if (isBroken) {
      found.add(where + " " + change);
    }
  }

  /** No types at all means any. */
  private static boolean covers(Set<String> wider, Set<String> narrower) {
    return wider.isEmpty() || (!narrower.isEmpty() && wider.containsAll(narrower));
  }

  private static Set<String> types(JsonNode document, JsonNode schema) {
    Set<String> types = names(resolve(document, schema).path("type"));
    schema.path("anyOf").forEach(choice -> types.addAll(types(document, choice)));
    return types;
  }

  private static Set<String> names(JsonNode oneOrMany) {
    return (oneOrMany.isString() ? Stream.of(oneOrMany) : oneOrMany.valueStream())
        .map(JsonNode::asString)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Map<String, JsonNode> parameters(JsonNode route) {
    Map<String, JsonNode> byName = new TreeMap<>();
    route
        .path("parameters")
        .forEach(
            each ->
                byName.put(
                    each.required("in").asString() + ":" + each.required("name").asString(), each));
    return byName;
  }

  private static boolean isRequired(JsonNode parameter) {
    return parameter.path("required").asBoolean(false);
  }
}
