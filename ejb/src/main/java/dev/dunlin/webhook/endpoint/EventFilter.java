package dev.dunlin.webhook.endpoint;

import dev.dunlin.event.EventNames;
import dev.dunlin.event.EventType;
import dev.dunlin.event.EventsLogged;
import dev.dunlin.event.TrialEventSynonyms;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.Spelling;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The event names and wildcards that an endpoint has asked for. */
public record EventFilter(List<String> patterns) {
  static final List<String> EVERYTHING = List.of("*");

  private static final Map<String, List<String>> SYNONYMS =
      Arrays.stream(EventType.values())
          .collect(Collectors.toUnmodifiableMap(EventType::wireName, EventType::synonyms));

  private static final List<String> NAMES =
      SYNONYMS.entrySet().stream()
          .flatMap(type -> Stream.concat(Stream.of(type.getKey()), type.getValue().stream()))
          .sorted()
          .toList();

  /** Such as {@code invoice.*}. */
  private static final List<String> WILDCARDS =
      NAMES.stream()
          .flatMap(
              name ->
                  IntStream.range(0, name.length())
                      .filter(i -> name.charAt(i) == '.')
                      .mapToObj(i -> name.substring(0, i + 1) + "*"))
          .distinct()
          .toList();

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

  /**
   * A sentence for each pattern that looks like a slip. It stays legal, as an account's own name.
   */
  public List<String> warnings() {
    return patterns.stream().distinct().flatMap(pattern -> warning(pattern).stream()).toList();
  }

  private static Optional<String> warning(String pattern) {
    List<String> known = pattern.endsWith("*") ? WILDCARDS : NAMES;
    if (pattern.equals("*")
        || pattern.startsWith(EventNames.INBOUND)
        || known.contains(pattern)
        || TrialEventSynonyms.isOne(pattern)) {
      return Optional.empty();
    }
    String lower = pattern.toLowerCase(Locale.ROOT);
    String nearest =
        Collections.min(known, Comparator.comparingInt(name -> Spelling.edits(lower, name)));
    String unknown = "None of Dunlin's events matches " + pattern + ".";
    // A longer name has room for more slips.
    if (Spelling.edits(lower, nearest) <= Math.max(2, nearest.length() / 6)) {
      return Optional.of(unknown + " Did you mean " + nearest + "?");
    }
    return EventNames.isReserved(pattern) ? Optional.of(unknown) : Optional.empty();
  }

  void check() {
    for (int i = 0; i < patterns.size(); i++) {
      String pattern = patterns.get(i);
      String lower = pattern.toLowerCase(Locale.ROOT);
      String param = "events[" + i + "]";
      if (isDunlinsOrWildcard(pattern)) {
        continue;
      }
      if (isDunlinsOrWildcard(lower)) {
        throw Refusal.invalid(param, "must have " + lower + " in lower case");
      }
      EventNames.checkOwn(pattern, param);
    }
  }

  private static boolean isDunlinsOrWildcard(String pattern) {
    return pattern.matches("\\*|([\\w-]{1,100}\\.){1,10}\\*|inbound\\.[^*]{1,400}(\\.\\*)?")
        || EventNames.builtIn(pattern).isPresent()
        || TrialEventSynonyms.isOne(pattern)
        || EventNames.isReserved(pattern);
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
