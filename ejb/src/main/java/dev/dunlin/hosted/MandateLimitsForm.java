package dev.dunlin.hosted;

import dev.dunlin.mandate.MandateLimits;
import dev.dunlin.money.Atoms;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.notification.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A mandate's limits as a person types them, in major units. An empty field is no limit. */
public record MandateLimitsForm(
    @Nullable String cap, @Nullable String budget, @Nullable String total) {
  // A comma is taken only between thousands, so that a decimal comma is refused, not misread.
  private static final Pattern AMOUNT =
      Pattern.compile("(\\d{1,18}|[1-9]\\d{0,2}(,\\d{3}){1,5})(\\.\\d{1,6})?");

  public static MandateLimitsForm of(MandateLimits limits, CurrencyCode currency) {
    return new MandateLimitsForm(
        write(limits.capAmountAtom(), currency),
        write(limits.budgetAtom(), currency),
        write(limits.maxAmountAtom(), currency));
  }

  /** As a page would write the same amounts, so that 30 and 30.00 compare as equal. */
  public MandateLimitsForm normalized(CurrencyCode currency) {
    return of(read(currency, 0, null), currency);
  }

  /** Refuses a limit below the least, naming its field. */
  public MandateLimits read(CurrencyCode currency, long leastAtom, @Nullable Instant expiresAt) {
    return new MandateLimits(
        read("cap", cap, currency, leastAtom),
        read("budget", budget, currency, leastAtom),
        read("total", total, currency, leastAtom),
        expiresAt);
  }

  private static @Nullable String write(@Nullable Long atoms, CurrencyCode currency) {
    return atoms == null ? null : BigDecimal.valueOf(atoms, currency.exponent()).toPlainString();
  }

  private static @Nullable Long read(
      String field, @Nullable String typed, CurrencyCode currency, long leastAtom) {
    if (typed == null || typed.isBlank()) {
      return null;
    }
    // With three decimal places, 1,500 could mean either.
    boolean isClear =
        AMOUNT.matcher(typed.strip()).matches()
            && !(currency.exponent() >= 3 && typed.contains(",") && !typed.contains("."));
    BigDecimal atoms =
        isClear
            ? new BigDecimal(typed.strip().replace(",", "")).movePointRight(currency.exponent())
            : null;
    if (atoms == null || atoms.stripTrailingZeros().scale() > 0) {
      throw PageErrors.field(
          field,
          "Enter an amount such as "
              + new BigDecimal(50).setScale(currency.exponent(), RoundingMode.UNNECESSARY)
              + ".");
    }
    if (atoms.compareTo(BigDecimal.valueOf(Atoms.MAX)) > 0) {
      throw PageErrors.field(field, "That amount is too large.");
    }
    if (atoms.longValueExact() < leastAtom) {
      throw PageErrors.field(
          field,
          "Allow at least " + Wording.amount(currency, leastAtom) + ", or the payment would fail.");
    }
    return atoms.longValueExact();
  }
}
