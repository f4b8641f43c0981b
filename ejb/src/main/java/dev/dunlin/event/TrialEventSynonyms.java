package dev.dunlin.event;

import dev.dunlin.platform.json.Json;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Two synonyms that stand for only some events of a type: those of a subscription with a trial. */
public final class TrialEventSynonyms {
  private static final Map<String, String> BY_TYPE =
      Map.of(
          EventType.SUBSCRIPTION_CREATED.wireName(), "subscription.trial_started",
          EventType.SUBSCRIPTION_ACTIVATED.wireName(), "subscription.trial_ended");

  private TrialEventSynonyms() {}

  public static Set<String> types() {
    return BY_TYPE.keySet();
  }

  public static boolean isOne(String name) {
    return BY_TYPE.containsValue(name);
  }

  public static Optional<String> of(String type) {
    return Optional.ofNullable(BY_TYPE.get(type));
  }

  /** Takes the stored data of an event of one of the {@link #types}. */
  public static boolean applyTo(String subscription) {
    return Json.object(subscription).hasNonNull("trial_end");
  }
}
