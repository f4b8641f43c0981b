package dev.dunlin.web.console.kit;

import dev.dunlin.platform.Ids;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes values for people. */
public final class Phrases {
  public static final String DATE = "d MMM uuuu";
  public static final String MINUTE = "d MMM uuuu, HH:mm";
  public static final String SECOND = "d MMM uuuu, HH:mm:ss";

  private Phrases() {}

  public static String time(Instant time, ZoneId zone, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time.atZone(zone));
  }

  /** "Past due" for {@code past_due}, and "Invoice paid" for {@code invoice.paid}. */
  public static String words(String name) {
    String spaced = name.toLowerCase(Locale.ROOT).replaceAll("[._-]", " ");
    return spaced.isEmpty()
        ? ""
        : spaced.substring(0, 1).toUpperCase(Locale.ROOT) + spaced.substring(1);
  }

  public static String words(Enum<?> constant) {
    return words(constant.name());
  }

  /** "price" for {@code items[0].price_id}, and "tax rates" for {@code tax_rate_ids}. */
  public static String noun(String field) {
    return field
        .replaceAll(".*\\.|\\[\\d*]", "")
        .replaceAll("_id(s?)$|_atom$", "$1")
        .replace('_', ' ')
        .strip();
  }

  public static String number(long number) {
    return String.format(Locale.US, "%,d", number);
  }

  /** "1 event" or "1,200 events". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Its two largest units, such as "2 h 5 min". */
  public static String duration(Duration length) {
    if (length.toSeconds() == 0) {
      return length.toMillis() + " ms";
    }
    long[] amounts = {
      length.toDays(), length.toHoursPart(), length.toMinutesPart(), length.toSecondsPart()
    };
    String[] units = {"d", "h", "min", "s"};
    return IntStream.range(0, amounts.length)
        .dropWhile(i -> amounts[i] == 0)
        .limit(2)
        .filter(i -> amounts[i] != 0)
        .mapToObj(i -> amounts[i] + " " + units[i])
        .collect(Collectors.joining(" "));
  }

  /** The random end of an id tells it from its neighbours. */
  public static String shortId(String id) {
    return Ids.isWellFormed(id)
        ? id.substring(0, id.indexOf('_') + 1) + "…" + id.substring(id.length() - 8)
        : id;
  }
}
