package dev.dunlin.money;

import java.util.Map;

/** Writes amounts for people to read, with every decimal place that the currency has. */
public record AmountFormat(CurrencyCode currency) {
  // Not the JDK's table, which changes between releases. No symbol stands for two currencies here.
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "USD", "$", "EUR", "€", "GBP", "£", "JPY", "¥", "INR", "₹", "AUD", "A$", "BRL", "R$",
          "CAD", "CA$", "NZD", "NZ$");

  /** {@code -$1,234.50}, {@code ¥882} or {@code 1.500 KWD}: for where the code is shown nearby. */
  public String brief(long atoms) {
    String symbol = SYMBOLS.get(currency.code());
    if (symbol == null) {
      return currency.format(atoms);
    }
    String digits = currency.digits(atoms);
    return atoms < 0 ? "-" + symbol + digits.substring(1) : symbol + digits;
  }

  /** {@code -$1,234.50 USD}, {@code ¥882 JPY} or {@code 1.500 KWD}: for an amount on its own. */
  public String full(long atoms) {
    return SYMBOLS.containsKey(currency.code()) ? brief(atoms) + " " + currency : brief(atoms);
  }
}
