package dev.dunlin.event;

import dev.dunlin.platform.Refusal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which names are Dunlin's, and which are left for an account's own events. */
public final class EventNames {
  /** Events that a provider sent are logged under this. */
  public static final String INBOUND = "inbound.";

  private static final Pattern SHAPE = Pattern.compile("[\\w-]+(\\.[\\w-]+)+");
  private static final int MAX_LENGTH = 200;
  private static final int TYPO_DISTANCE = 2;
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

  /** Refuses a name that an account's own event cannot have. */
  public static void checkOwn(String name, String param) {
    if (name.length() > MAX_LENGTH || !SHAPE.matcher(name).matches()) {
      throw Refusal.invalid(
          param,
          "must be words joined by dots, such as order.shipped, of at most "
              + MAX_LENGTH
              + " characters");
    }
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.startsWith(INBOUND) || BUILT_IN.containsKey(name) || TrialNames.isOne(name)) {
      throw Refusal.invalid(param, "is a name that only Dunlin's own events have");
    }
    // A mistyped name would be an endpoint that silently gets nothing.
    String family = lower.substring(0, lower.indexOf('.') + 1);
    for (String known : BUILT_IN.keySet()) {
      if (known.startsWith(family) && distance(known, lower) <= TYPO_DISTANCE) {
        throw Refusal.invalid(
            param, "is not a built-in type, and too like " + known + " to be one of your own");
      }
    }
  }

  /** The Levenshtein distance. */
  private static int distance(String one, String other) {
    int[] row = IntStream.rangeClosed(0, other.length()).toArray();
    for (int i = 1; i <= one.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= other.length(); j++) {
        int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[other.length()];
  }
}
