package dev.dunlin.money;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** An ISO 4217 currency, or one of the two dollar stablecoins. */
public record CurrencyCode(String code) {
  private static final Map<String, Integer> EXPONENTS = exponents();

  public CurrencyCode {
    code = code.toUpperCase(Locale.ROOT);
    if (!EXPONENTS.containsKey(code)) {
      throw new IllegalArgumentException("Not a currency: " + code);
    }
  }

  /** How many decimal places one atom is: 2 for USD, 0 for JPY, 3 for KWD. */
  public int exponent() {
    return requireNonNull(EXPONENTS.get(code));
  }

  /** The amount in major units, such as {@code -1,234.50}. */
  public String digits(long atoms) {
    return String.format(
        Locale.ROOT, "%,." + exponent() + "f", BigDecimal.valueOf(atoms, exponent()));
  }

  /** The amount with its code, such as {@code 1,234.50 USD}. */
  public String format(long atoms) {
    return digits(atoms) + " " + code;
  }

  @Override
  public String toString() {
    return code;
  }

  private static Map<String, Integer> exponents() {
    Map<String, Integer> exponents = new HashMap<>(Map.of("USDC", 6, "USDT", 6));
    for (Currency currency : Currency.getAvailableCurrencies()) {
      // Metals and test codes have no minor unit, so nothing can be billed in them.
      if (currency.getDefaultFractionDigits() >= 0) {
        exponents.put(currency.getCurrencyCode(), currency.getDefaultFractionDigits());
      }
    }
    return Map.copyOf(exponents);
  }
}
