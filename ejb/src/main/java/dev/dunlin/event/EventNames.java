package dev.dunlin.event;

import dev.dunlin.platform.Refusal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Which names are Dunlin's, and which are left for an account's own events. */
public final class EventNames {
  /** Events that a provider sent are logged under this. */
  public static final String INBOUND = "inbound.";

  private static final Pattern SHAPE = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
  private static final int MAX_LENGTH = 200;

  /**
   * Kept free, so that no account's own event is ever mistaken for one that Dunlin comes to log.
   */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(checkout\\.session|coupon|allowance|customer\\.discount|credit_note)\\..+|(product|price)\\.deleted");

  private static final Map<String, EventType> BUILT_IN = new TreeMap<>();

  static {
    for (EventType type : EventType.values()) {
      BUILT_IN.put(type.wireName(), type);
      type.synonyms().forEach(synonym -> BUILT_IN.put(synonym, type));
    }
  }

  private EventNames() {}

  /** The type that has this name or synonym. */
  public static Optional<EventType> builtIn(String name) {
    return Optional.ofNullable(BUILT_IN.get(name));
  }

  public static boolean isReserved(String name) {
    return name.length() <= MAX_LENGTH
        && RESERVED.matcher(name).matches()
        && SHAPE.matcher(name).matches();
  }

  /** Refuses a name that an account's own event cannot have. */
  public static void checkOwn(String name, String param) {
    if (name.length() > MAX_LENGTH || !SHAPE.matcher(name).matches()) {
      throw Refusal.invalid(
          param,
          "must be a word, or words joined by dots, such as order.shipped, of at most "
              + MAX_LENGTH
              + " characters");
    }
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.startsWith(INBOUND)
        || BUILT_IN.containsKey(lower)
        || TrialEventSynonyms.isOne(lower)
        || isReserved(lower)) {
      throw Refusal.invalid(param, "is a name that only Dunlin's own events have");
    }
  }
}
