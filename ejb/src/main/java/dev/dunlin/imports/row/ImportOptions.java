package dev.dunlin.imports.row;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What is imported, and the answers to whatever the file itself leaves open. */
public record ImportOptions(
    ImportKind kind,
    @Nullable String processorId,
    @Nullable String encoding,
    @Nullable String sheet,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalSeparator decimalSeparator,
    @Nullable ZoneId timeZone,
    @Nullable CurrencyCode currency,
    @Nullable PeriodEnd periodEnd,
    @Nullable LapsedPeriods lapsedPeriods) {

  /** The order of day, month and year in a date such as 03/04/27. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** What stands before the decimals of an amount. */
  public enum DecimalSeparator {
    POINT,
    COMMA
  }

  /** Whether a period's end is the day that it renews on, or the day before. */
  public enum PeriodEnd {
    RENEWAL_DAY,
    LAST_DAY
  }

  /** Whether renewals between the file's making and its import were paid, or are to be billed. */
  public enum LapsedPeriods {
    PAID,
    BILL
  }

  @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException unknown) {
      throw Refusal.invalid("encoding", "must name an encoding, such as UTF-8 or windows-1252");
    }
  }
}
