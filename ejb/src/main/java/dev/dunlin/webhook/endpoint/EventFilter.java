package dev.dunlin.webhook.endpoint;

import dev.dunlin.event.EventNames;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.event.TrialEventSynonyms;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The event names and wildcards that an endpoint has asked for. */
public record EventFilter(List<String> patterns) {
  static final List<String> EVERYTHING = List.of("*");

  private static final Map<String, List<String>> SYNONYMS =
      Arrays.stream(EventType.values())
          .collect(Collectors.toUnmodifiableMap(EventType::wireName, EventType::synonyms));

  /** The name to send an event under: a synonym if that was asked for, else Dunlin's own. */
  public Optional<String> nameFor(EventsLogged.EventRef event) {
    String type = event.type();
    if (patterns.contains(type)) {
      return Optional.of(type);
    }
    List<String> synonyms = SYNONYMS.getOrDefault(type, List.of());
    return synonyms.stream()
        .filter(patterns::contains)
        .findFirst()
        .or(
            () ->
                TrialEventSynonyms.of(type)
                    .filter(
                        name ->
                            patterns.contains(name) && TrialEventSynonyms.applyTo(event.data())))
        .or(
            () ->
                Optional.of(type)
                    .filter(
                        own ->
                            patterns.stream().anyMatch(pattern -> covers(pattern, own, synonyms))));
  }

  void check() {
    for (int i = 0; i < patterns.size(); i++) {
      String pattern = patterns.get(i);
      boolean isFine =
          pattern.matches("\\*|([\\w-]{1,100}\\.){1,10}\\*|inbound\\.[^*]{1,400}(\\.\\*)?")
              || EventNames.builtIn(pattern).isPresent()
              || TrialEventSynonyms.isOne(pattern)
              || EventNames.isReserved(pattern);
      if (!isFine) {
        EventNames.checkOwn(pattern, "events[" + i + "]");
      }
    }
  }

  /**
   * A wildcard goes by Dunlin's names, so {@code customer.*} has no subscriptions in it. One that
   * covers none of them, such as {@code customer.subscription.*}, goes by the synonyms.
   */
  private static boolean covers(String pattern, String type, List<String> synonyms) {
    if (!pattern.endsWith("*")) {
      return false;
    }
    String prefix = pattern.substring(0, pattern.length() - 1);
    return type.startsWith(prefix)
        || (synonyms.stream().anyMatch(name -> name.startsWith(prefix))
            && SYNONYMS.keySet().stream().noneMatch(name -> name.startsWith(prefix)));
  }
}
