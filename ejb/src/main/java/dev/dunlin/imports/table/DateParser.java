package dev.dunlin.imports.table;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.imports.sheet.SerialDates;
import dev.dunlin.imports.table.ImportOptions.DateOrder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as people write them. What can be read in two ways is refused.
 *
 * @param order what the option or the file's other dates say, if anything
 * @param readsZoneNames the file is known to mean America's by an abbreviation such as PST
 */
public record DateParser(@Nullable DateOrder order, boolean readsZoneNames) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.+?)(?:t|,? +(?:at +)?)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? *([ap]\\.?m\\.?)? *"
              + "(z|utc|gmt|[a-z]{1,3}t)? *([-+]\\d\\d?(?::?\\d\\d)?)?");
  private static final Pattern NUMERIC =
      Pattern.compile("(\\d{1,4}) ?([-/.年]) ?(\\d\\d?) ?[-/.月] ?(\\d{1,4})[.日]?");
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");
  private static final Pattern UNIX = Pattern.compile("(\\d{9,10})(?:[.,]\\d+)?|(\\d{9,10})\\d{3}");
  private static final Pattern GROUPED = Pattern.compile("\\d([., ]\\d{3}){3}");
  private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d{1,5}");
  private static final Pattern FILLER =
      Pattern.compile("st|nd|rd|th|er|of|de|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");

  /** Abbreviations such as CST and IST are missing, since several zones go by each. */
  private static final Map<String, Integer> OFFSET_HOURS =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EDT", -4),
          Map.entry("EST", -5),
          Map.entry("CDT", -5),
          Map.entry("MDT", -6),
          Map.entry("MST", -7),
          Map.entry("PDT", -7),
          Map.entry("PST", -8));

  private static final Map<String, Integer> MONTHS = months();
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");
  private static final String NOT_A_DATE =
      "is not a date. Write it as 2027-03-31, or 2027-03-31T14:00:00Z";

  DateParser(@Nullable DateOrder order) {
    this(order, false);
  }

  /** The order that a date shows by itself, as 31/03/2027 does and 03/04/2027 does not. */
  static Optional<DateOrder> impliedBy(String text) {
    Matcher date = NUMERIC.matcher(text);
    if (!date.lookingAt() || date.group(1).length() > 2) {
      return Optional.empty();
    }
    boolean dayFirst = Integer.parseInt(date.group(1)) > 12;
    if (dayFirst && mayStartWithYear(date)) {
      return Optional.empty();
    }
    return dayFirst == Integer.parseInt(date.group(3)) > 12
        ? Optional.empty()
        : Optional.of(dayFirst ? DateOrder.DMY : DateOrder.MDY);
  }

  /**
   * A time with no offset is in the given zone, and a date is its midnight there.
   *
   * @throws IllegalArgumentException with what is wrong, as the end of a sentence
   */
  public Instant parse(String text, ZoneId zone) {
    try {
      Instant time = text.length() > 80 ? Instant.MIN : instant(text, zone);
      if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
        throw new IllegalArgumentException("must be a date from 1970 to 2199");
      }
      return time;
    } catch (DateTimeException noSuchDay) {
      throw new IllegalArgumentException("is not a day or time that exists", noSuchDay);
    }
  }

  private Instant instant(String text, ZoneId zone) {
    // A spreadsheet that takes Unix seconds for an amount groups their digits.
    Matcher unix =
        UNIX.matcher(GROUPED.matcher(text).matches() ? text.replaceAll("\\D", "") : text);
    if (unix.matches()) {
      return Instant.ofEpochSecond(
          Long.parseLong(requireNonNullElse(unix.group(1), unix.group(2))));
    }
    if (SERIAL.matcher(text).matches()) {
      return SerialDates.time(new BigDecimal(text.replace(',', '.')), SerialDates.DAY_ZERO)
          .atZone(zone)
          .toInstant();
    }
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      return date(text).atStartOfDay(zone).toInstant();
    }
    int hour = Integer.parseInt(time.group(2));
    if (time.group(5) != null && hour <= 12) {
      hour = hour % 12 + (time.group(5).toLowerCase(Locale.ROOT).startsWith("p") ? 12 : 0);
    }
    LocalDateTime local =
        date(time.group(1))
            .atTime(
                hour,
                Integer.parseInt(time.group(3)),
                Integer.parseInt(requireNonNullElse(time.group(4), "0")));
    if (time.group(7) != null) {
      return local.toInstant(
          ZoneOffset.of(time.group(7).replaceFirst("^([-+])(\\d)(?=:|$)", "$10$2")));
    }
    return time.group(6) == null
        ? local.atZone(zone).toInstant()
        : in(time.group(6).toUpperCase(Locale.ROOT), local.atZone(zone));
  }

  private Instant in(String abbreviation, ZonedDateTime assumed) {
    if (!readsZoneNames && !abbreviation.matches("Z|UTC|GMT")) {
      throw new IllegalArgumentException(NOT_A_DATE);
    }
    if (DateTimeFormatter.ofPattern("z", Locale.US).format(assumed).equals(abbreviation)) {
      return assumed.toInstant();
    }
    Integer hours = OFFSET_HOURS.get(abbreviation);
    if (hours == null) {
      throw new IllegalArgumentException(
          "is ambiguous: more than one zone may be called "
              + abbreviation
              + ". Set time_zone to the one that is meant");
    }
    return assumed.toLocalDateTime().toInstant(ZoneOffset.ofHours(hours));
  }

  private LocalDate date(String text) {
    Matcher compact = COMPACT.matcher(text);
    if (compact.matches()) {
      return of(compact.group(1), compact.group(2), compact.group(3));
    }
    Matcher date = NUMERIC.matcher(text);
    if (!date.matches()) {
      return withMonthName(text);
    }
    String first = date.group(1);
    String second = date.group(3);
    String last = date.group(4);
    if (first.length() == 4 || (order == DateOrder.YMD && last.length() <= 2)) {
      return of(first, second, last);
    }
    if (order == null && mayStartWithYear(date)) {
      throw new IllegalArgumentException(
          "is ambiguous: its year may be first or last. Set date_order to dmy, mdy or ymd");
    }
    DateOrder own = order == null || order == DateOrder.YMD ? impliedBy(text).orElse(null) : order;
    // Nobody who writes dates with points puts the month first.
    if (own == null
        && !date.group(2).equals(".")
        && Integer.parseInt(first) != Integer.parseInt(second)
        && Integer.parseInt(first) <= 12) {
      throw new IllegalArgumentException(
          "is ambiguous: the day or the month may be first, and no other date settles it. Set date_order to dmy or mdy");
    }
    return own == DateOrder.MDY ? of(last, first, second) : of(last, second, first);
  }

  /** As 27-03-31 may. */
  private static boolean mayStartWithYear(Matcher date) {
    return date.group(2).equals("-") && date.group(4).length() == 2;
  }

  private static LocalDate withMonthName(String text) {
    List<String> numbers = new ArrayList<>();
    List<Integer> months = new ArrayList<>();
    for (String token :
        TOKEN.matcher(text.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList()) {
      if (Character.isDigit(token.charAt(0))) {
        numbers.add(token);
      } else if (MONTHS.containsKey(token)) {
        months.add(MONTHS.get(token));
      } else if (!FILLER.matcher(token).matches()) {
        throw new IllegalArgumentException(NOT_A_DATE);
      }
    }
    if (numbers.size() != 2 || months.size() != 1) {
      throw new IllegalArgumentException(NOT_A_DATE);
    }
    int year = numbers.get(0).length() == 4 ? 0 : 1;
    return of(numbers.get(year), months.get(0).toString(), numbers.get(1 - year));
  }

  private static LocalDate of(String year, String month, String day) {
    return LocalDate.of(
        Integer.parseInt(year) + (year.length() == 2 ? 2000 : 0),
        Integer.parseInt(month),
        Integer.parseInt(day));
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("sept", 9, "mrz", 3, "mär", 3));
    for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da")) {
      for (Month month : Month.values()) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          String name = month.getDisplayName(style, Locale.forLanguageTag(language));
          months.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
        }
      }
    }
    return Map.copyOf(months);
  }
}
