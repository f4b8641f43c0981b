package dev.dunlin.web.console.catalog;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Mismatches;
import dev.dunlin.web.console.kit.SubmittedForm;
import java.math.BigDecimal;

/** Reads what a unit costs, which unlike other amounts may be a fraction of an atom. */
final class UnitAmounts {
  private static final int MOST_PLACES = 12;
  private static final int MOST_DIGITS = 15;

  private UnitAmounts() {}

  /** Replaces the major units that were typed with atoms: whole ones if it can, else a decimal. */
  static void convert(SubmittedForm input, String prefix) {
    String field = prefix + "unit_amount_decimal";
    BigDecimal atoms = atoms(field, input.text(field), currency(input));
    if (atoms.scale() > 0) {
      input.with(field, atoms.toPlainString());
    } else {
      input.with(field, null).with(prefix + "unit_amount_atom", atoms.longValueExact());
    }
  }

  /** A comma only ever separates thousands, so 12,50 is refused rather than read as 1250. */
  static BigDecimal atoms(String field, String typed, CurrencyCode currency) {
    if (!typed.matches("(\\d{1,20}|[1-9]\\d{0,2}(,\\d{3}){1,6})(\\.\\d{1,20})?|\\.\\d{1,20}")) {
      throw Refusal.invalid(
          field, "must be an amount of zero or more, with a point before any decimals");
    }
    BigDecimal atoms =
        new BigDecimal(typed.replace(",", ""))
            .movePointRight(currency.exponent())
            .stripTrailingZeros();
    if (atoms.scale() > MOST_PLACES) {
      throw Refusal.invalid(field, "has too many decimal places");
    }
    if (atoms.precision() - atoms.scale() > MOST_DIGITS) {
      throw Refusal.invalid(field, "is too large");
    }
    return atoms;
  }

  private static CurrencyCode currency(SubmittedForm input) {
    try {
      return new CurrencyCode(input.text("currency"));
    } catch (IllegalArgumentException unknown) {
      throw Refusal.invalid("currency", Mismatches.expectation(CurrencyCode.class));
    }
  }
}
