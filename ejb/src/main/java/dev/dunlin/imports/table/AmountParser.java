package dev.dunlin.imports.table;

import dev.dunlin.imports.table.ImportOptions.DecimalSeparator;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people write them. What can be read in two ways is refused.
 *
 * @param separator what the option or the file's other amounts say, if anything
 * @param commaSeparated a hint that the file comes from where a comma groups thousands
 */
public record AmountParser(@Nullable DecimalSeparator separator, boolean commaSeparated) {
  /** A number, and the currency's symbol or code that stood beside it. */
  public record WrittenAmount(String number, String symbol) {
    private static final Pattern WITH_SYMBOL =
        Pattern.compile(
            "([\\p{L}\\p{Sc}]{0,4}|[Ff]r\\.|kr\\.) ?(-?[\\d.,][\\d.,'’ ]*?(?:[eE][-+]?\\d\\d?)?)(?:[.,][-–])? ?([\\p{L}\\p{Sc}]{0,4}|kr\\.)");

    public static Optional<WrittenAmount> of(String text) {
      Matcher parts = WITH_SYMBOL.matcher(text);
      if (text.length() > 60 || !parts.matches()) {
        return Optional.empty();
      }
      String after = parts.group(3);
      boolean agree =
          after.isEmpty()
              || parts.group(1).isEmpty()
              || currency(after).filter(code -> means(parts.group(1), code)).isPresent();
      return agree
          ? Optional.of(new WrittenAmount(parts.group(2), after.isEmpty() ? parts.group(1) : after))
          : Optional.empty();
    }
  }

  private static final Pattern WITH_POINT = numberPattern("[,' ’]", "\\.");
  private static final Pattern WITH_COMMA = numberPattern("[.' ’]", ",");

  /** The currencies that a symbol may stand for. */
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          Map.entry("$", "..D|MXN|ARS|CLP|COP|UYU|BRL|USD[CT]"),
          Map.entry("us$", "USD"),
          Map.entry("a$", "AUD"),
          Map.entry("au$", "AUD"),
          Map.entry("c$", "CAD"),
          Map.entry("ca$", "CAD"),
          Map.entry("nz$", "NZD"),
          Map.entry("hk$", "HKD"),
          Map.entry("s$", "SGD"),
          Map.entry("mx$", "MXN"),
          Map.entry("r$", "BRL"),
          Map.entry("€", "EUR"),
          Map.entry("£", "GBP"),
          Map.entry("¥", "JPY|CNY"),
          Map.entry("円", "JPY"),
          Map.entry("₹", "INR"),
          Map.entry("₩", "KRW"),
          Map.entry("₽", "RUB"),
          Map.entry("₺", "TRY"),
          Map.entry("₪", "ILS"),
          Map.entry("₴", "UAH"),
          Map.entry("₦", "NGN"),
          Map.entry("฿", "THB"),
          Map.entry("₫", "VND"),
          Map.entry("₱", "PHP"),
          Map.entry("zł", "PLN"),
          Map.entry("kč", "CZK"),
          Map.entry("ft", "HUF"),
          Map.entry("kr", "SEK|NOK|DKK|ISK"),
          Map.entry("kr.", "DKK|ISK"),
          Map.entry("fr.", "CHF"),
          Map.entry("r", "ZAR"),
          Map.entry("lei", "RON"));

  /** From a code, or from a symbol that only one currency has. */
  public static Optional<CurrencyCode> currency(String text) {
    try {
      return Optional.of(
          new CurrencyCode(SYMBOLS.getOrDefault(text.toLowerCase(Locale.ROOT), text)));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  public static boolean means(String symbol, CurrencyCode currency) {
    String codes = SYMBOLS.get(symbol.toLowerCase(Locale.ROOT));
    return codes == null
        ? currency.code().equalsIgnoreCase(symbol)
        : currency.code().matches(codes);
  }

  /** The separator that a number shows by itself, as 12,50 does and 1,250 does not. */
  static Optional<DecimalSeparator> impliedBy(String number) {
    boolean point = WITH_POINT.matcher(number).matches();
    return point == WITH_COMMA.matcher(number).matches()
        ? Optional.empty()
        : Optional.of(point ? DecimalSeparator.POINT : DecimalSeparator.COMMA);
  }

  /**
   * The number in units of which {@code decimals} places make one.
   *
   * @throws IllegalArgumentException with what is wrong, as the end of a sentence
   */
  public long parse(String number, boolean isNumber, int decimals) {
    if (number.startsWith("-")) {
      throw new IllegalArgumentException("must not be negative");
    }
    BigDecimal point = decimal(number, WITH_POINT, '.');
    BigDecimal comma = isNumber ? null : decimal(number, WITH_COMMA, ',');
    BigDecimal value;
    if (point == null || comma == null || point.compareTo(comma) == 0) {
      value = point == null ? comma : point;
    } else {
      value = choose(number, decimals) == DecimalSeparator.POINT ? point : comma;
    }
    if (value == null) {
      throw new IllegalArgumentException("is not a number");
    }
    BigDecimal units = value.movePointRight(decimals).stripTrailingZeros();
    if (units.scale() > 0) {
      throw new IllegalArgumentException(
          decimals == 0
              ? "must be a whole number"
              : "has more than the currency's " + decimals + " decimal places");
    }
    if (units.compareTo(BigDecimal.valueOf(Atoms.MAX)) > 0) {
      throw new IllegalArgumentException("is too large");
    }
    return units.longValueExact();
  }

  /** For a number with one separator and three digits after it. */
  private DecimalSeparator choose(String number, int decimals) {
    boolean hasComma = number.contains(",");
    if (separator != null) {
      return separator;
    }
    if (commaSeparated && hasComma == (decimals < 3)) {
      return DecimalSeparator.POINT;
    }
    if (decimals == 0 && !number.endsWith("000")) {
      return hasComma ? DecimalSeparator.POINT : DecimalSeparator.COMMA;
    }
    throw new IllegalArgumentException(
        "is ambiguous: its "
            + (hasComma ? "comma" : "point")
            + " may group thousands or start the decimals. Set decimal_separator to point or comma");
  }

  private static @Nullable BigDecimal decimal(String number, Pattern form, char separator) {
    if (!form.matcher(number).matches()) {
      return null;
    }
    return new BigDecimal(
        number.replaceAll("[^-+eE\\d" + separator + "]", "").replace(separator, '.'));
  }

  /** Groups are of three digits, or as in India of two before the last. */
  private static Pattern numberPattern(String group, String decimal) {
    return Pattern.compile(
        "(?:\\d+|[1-9]\\d{0,2}(?:G\\d{3})+|[1-9]\\d?(?:G\\d\\d)+G\\d{3}|(?=D\\d))(?:D\\d+)?(?:[eE][-+]?\\d\\d?)?"
            .replace("G", group)
            .replace("D", decimal));
  }
}
