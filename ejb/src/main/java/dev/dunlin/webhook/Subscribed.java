package dev.dunlin.webhook;

import dev.dunlin.event.EventType;
import dev.dunlin.platform.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The event names and wildcards that an endpoint has asked for. */
record Subscribed(List<String> patterns) {
  static final List<String> EVERYTHING = List.of("*");

  private static final Map<String, List<String>> SYNONYMS =
      Arrays.stream(EventType.values())
          .collect(Collectors.toUnmodifiableMap(EventType::wireName, EventType::synonyms));

  /** The name to send an event under: a synonym if that was asked for, else Dunlin's own. */
  Optional<String> nameFor(String type) {
    if (patterns.contains(type)) {
      return Optional.of(type);
    }
    return SYNONYMS.getOrDefault(type, List.of()).stream()
        .filter(patterns::contains)
        .findFirst()
        .or(() -> Optional.of(type).filter(this::matchesWildcard));
  }

  /** A mistyped name would otherwise be an endpoint that silently gets nothing. */
  void checkKnown() {
    for (int i = 0; i < patterns.size(); i++) {
      Subscribed single = new Subscribed(List.of(patterns.get(i)));
      if (SYNONYMS.keySet().stream().allMatch(type -> single.nameFor(type).isEmpty())) {
        throw Refusal.invalid(
            "events[" + i + "]",
            "matches no event type; give a name such as invoice.paid, or invoice.* or *");
      }
    }
  }

  private boolean matchesWildcard(String type) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                pattern.equals("*")
                    || (pattern.endsWith(".*")
                        && type.startsWith(pattern.substring(0, pattern.length() - 1))));
  }
}
