package dev.dunlin.cli.listen;

import dev.dunlin.cli.client.EventCatalogue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Names, synonyms and wildcards, which mean what they do on an endpoint. */
public record EventFilter(List<String> patterns, EventCatalogue catalogue) {
  /** The name to send an event under: a synonym if that was asked for, else Dunlin's own. */
  public Optional<String> nameFor(String type, JsonNode data) {
    if (patterns.contains(type)) {
      return Optional.of(type);
    }
    return patterns.stream()
        .filter(pattern -> catalogue.typeNamed(pattern).equals(Optional.of(type)))
        .filter(
            name -> !EventCatalogue.TRIAL_NAMES.containsKey(name) || data.hasNonNull("trial_end"))
        .findFirst()
        .or(
            () ->
                Optional.of(type)
                    .filter(own -> patterns.stream().anyMatch(pattern -> covers(pattern, own))));
  }

  /** Each is either mistyped, or meant for the account's own events. */
  public List<String> unknown() {
    return patterns.stream()
        .filter(
            pattern -> !pattern.startsWith("inbound.") && catalogue.typeNamed(pattern).isEmpty())
        .filter(
            pattern ->
                catalogue.typesByName().values().stream().noneMatch(type -> covers(pattern, type)))
        .toList();
  }

  /** A wildcard goes by Dunlin's names. One that covers none of them goes by the synonyms. */
  private boolean covers(String pattern, String type) {
    if (!pattern.equals("*") && !pattern.endsWith(".*")) {
      return false;
    }
    String prefix = pattern.substring(0, pattern.length() - 1);
    Map<String, String> types = catalogue.typesByName();
    return type.startsWith(prefix)
        || (types.values().stream().noneMatch(own -> own.startsWith(prefix))
            && types.entrySet().stream()
                .anyMatch(
                    name -> name.getKey().startsWith(prefix) && name.getValue().equals(type)));
  }
}
