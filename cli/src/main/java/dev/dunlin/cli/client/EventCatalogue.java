package dev.dunlin.cli.client;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Dunlin's own event types, by each of their names and synonyms. */
public record EventCatalogue(Map<String, String> typesByName) {
  /** Synonyms that stand only for the events of a subscription with a trial. */
  public static final Map<String, String> TRIAL_NAMES =
      Map.of(
          "subscription.trial_started",
          "subscription.created",
          "subscription.trial_ended",
          "subscription.activated");

  public static EventCatalogue of(ApiClient account) {
    Map<String, String> types = new HashMap<>(TRIAL_NAMES);
    for (JsonNode entry : account.get("/v1/event-types").required("data")) {
      String type = entry.required("type").asString();
      types.put(type, type);
      entry.required("synonyms").forEach(synonym -> types.put(synonym.asString(), type));
    }
    return new EventCatalogue(types);
  }

  public Optional<String> typeNamed(String name) {
    return Optional.ofNullable(typesByName.get(name));
  }
}
