package dev.dunlin.imports.row;

import dev.dunlin.imports.table.AmountParser;
import dev.dunlin.imports.table.AmountParser.WrittenAmount;
import dev.dunlin.imports.table.Column;
import dev.dunlin.imports.table.Dialect;
import dev.dunlin.imports.table.ImportField;
import dev.dunlin.imports.table.InvalidRowException;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.money.Percents;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Reads a row's counts, percentages and amounts of money. */
final class RowAmounts {
  private final AmountParser numbers;
  private final @Nullable CurrencyCode defaultCurrency;

  RowAmounts(AmountParser numbers, @Nullable CurrencyCode defaultCurrency) {
    this.numbers = numbers;
    this.defaultCurrency = defaultCurrency;
  }

  @Nullable Integer count(RowValues values, ImportField field, int min, int max) {
    return values.parse(
        field,
        text -> {
          long count = numbers.parse(text, values.cell(field).isNumber(), 0);
          if (count < min || count > max) {
            throw new IllegalArgumentException("must be from " + min + " to " + max);
          }
          return (int) count;
        });
  }

  /** What the currency column says: the item's own, or else the row's. */
  @Nullable CurrencyCode statedCurrency(RowValues values) {
    return withCurrency(values)
        .keyword(
            ImportField.CURRENCY,
            word -> AmountParser.currency(word).orElse(null),
            "a currency's code, such as USD");
  }

  /** From the currency column, the amount's symbol or heading, or the option. */
  @Nullable CurrencyCode currency(RowValues values, ImportField field) {
    CurrencyCode stated = statedCurrency(values);
    return stated != null
        ? stated
        : AmountParser.currency(symbol(values, field)).orElse(defaultCurrency);
  }

  CurrencyCode requireCurrency(RowValues values, ImportField field) {
    CurrencyCode currency = currency(values, field);
    if (currency == null) {
      throw new InvalidRowException(
          withCurrency(values).column(ImportField.CURRENCY),
          "The amount has no currency. Fill the column, or set the currency option.");
    }
    return currency;
  }

  /** Of an amount in major units, such as 29.00. */
  @Nullable Long atoms(RowValues values, ImportField field) {
    WrittenAmount written = written(values, field);
    if (written == null) {
      return null;
    }
    CurrencyCode currency = requireCurrency(values, field);
    String symbol = symbol(values, field);
    if (!symbol.isEmpty() && !AmountParser.means(symbol, currency)) {
      throw values.invalid(field, "is not an amount in " + currency);
    }
    if (currency.exponent() > 0 && values.says(field) && mayBeMinorUnits(values, field)) {
      throw values.invalid(
          field,
          "is ambiguous: some systems give this in cents. Map the column to amount, or to unit_amount_atom for cents");
    }
    return values.parse(
        field,
        text ->
            numbers.parse(written.number(), values.cell(field).isNumber(), currency.exponent()));
  }

  /** Of an amount in minor units, such as 2900. */
  @Nullable Long minorUnits(RowValues values, ImportField field) {
    return values.parse(field, text -> numbers.parse(text, values.cell(field).isNumber(), 0));
  }

  StatedAmounts stated(RowValues values) {
    Long total = atoms(values, ImportField.TOTAL);
    Long tax = unlessZero(values, ImportField.TAX_AMOUNT);
    BigDecimal taxPercent = percent(values, ImportField.TAX_PERCENT);
    if (tax != null && total == null && taxPercent == null && !values.says(ImportField.TAX_RATES)) {
      values.warn(
          ImportField.TAX_AMOUNT,
          "No tax is added, since the row does not say whether its price includes this. Give a tax_percent or a recurring_total.");
    }
    BigDecimal percentOff = percent(values, ImportField.PERCENT_OFF);
    return new StatedAmounts(
        percentOff,
        percentOff == null ? unlessZero(values, ImportField.AMOUNT_OFF) : null,
        taxPercent,
        total == null ? null : tax,
        total);
  }

  @Nullable Long unlessZero(RowValues values, ImportField field) {
    Long atoms = values.says(field) ? atoms(values, field) : null;
    return atoms == null || atoms == 0 ? null : atoms;
  }

  /** A percentage never groups thousands, so either separator starts its decimals. */
  private static @Nullable BigDecimal percent(RowValues values, ImportField field) {
    if (!values.says(field)) {
      return null;
    }
    return values.parse(
        field,
        text -> {
          if (!text.matches("(\\d{1,3}|(?=[.,]))([.,]\\d{1,20})? ?%?")) {
            throw new IllegalArgumentException("is not a percentage");
          }
          BigDecimal percent = new BigDecimal(text.replace(',', '.').replaceAll("[ %]", ""));
          if (!Percents.isWithin(percent, 0, 100)) {
            throw new IllegalArgumentException(
                "must be from 0 to 100, with at most four decimal places");
          }
          // A spreadsheet keeps 20% as 0.2.
          if (percent.compareTo(BigDecimal.ONE) < 0 && !text.endsWith("%")) {
            throw new IllegalArgumentException(
                "is ambiguous: it may be a share of 1. Write it as text with a percent sign, as in 20%");
          }
          return Percents.plain(percent);
        });
  }

  /** Stripe's unit_amount is in cents and Recurly's is not. Decimals anywhere in the file tell. */
  private boolean mayBeMinorUnits(RowValues values, ImportField field) {
    return numbers.separator() == null
        && values.header().dialect() != Dialect.RECURLY
        && !values.isMapped(field)
        && values.cell(field).text().matches("\\d+")
        && Column.word(values.column(field)).endsWith("unitamount");
  }

  private static RowValues withCurrency(RowValues values) {
    return values.value(ImportField.CURRENCY) == null ? values.forKey("") : values;
  }

  private static String symbol(RowValues values, ImportField field) {
    WrittenAmount written = written(values, field);
    return written == null || written.symbol().isEmpty() ? values.hint(field) : written.symbol();
  }

  private static @Nullable WrittenAmount written(RowValues values, ImportField field) {
    return values.parse(
        field,
        text ->
            WrittenAmount.of(text)
                .orElseThrow(() -> new IllegalArgumentException("is not an amount")));
  }
}
