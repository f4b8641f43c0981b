package dev.dunlin.imports.table;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Json;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is imported, and the answers to whatever the file itself leaves open.
 *
 * @param columns by heading, the field that a column holds, or {@code ignore}
 */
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
    @Nullable LapsedPeriods lapsedPeriods,
    @Nullable SimilarRows similarRows,
    @Nullable Map<String, String> columns) {
  public static final String IGNORE = "ignore";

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

  /** What becomes of a row that resembles what the account has, without being the same. */
  public enum SimilarRows {
    REPORT,
    CREATE
  }

  public ImportOptions withColumns(@Nullable Map<String, String> mapping) {
    return new ImportOptions(
        kind,
        processorId,
        encoding,
        sheet,
        dateOrder,
        decimalSeparator,
        timeZone,
        currency,
        periodEnd,
        lapsedPeriods,
        similarRows,
        mapping == null || mapping.isEmpty() ? null : mapping);
  }

  /** Refuses a field that this kind of import does not have. */
  Map<String, String> mapping() {
    Map<String, String> mapping = requireNonNullElse(columns, Map.of());
    mapping.forEach(
        (heading, target) -> {
          if (!target.equalsIgnoreCase(IGNORE) && Column.of(0, target, kind).isEmpty()) {
            throw Refusal.invalid(
                "columns[" + heading + "]",
                "must be ignore, or a field of "
                    + Json.name(kind)
                    + " such as email, but is "
                    + InvalidRowException.quote(target));
          }
        });
    return mapping;
  }

  @Nullable Charset charset() {
    try {
      return encoding == null ? null : Charset.forName(encoding);
    } catch (IllegalArgumentException unknown) {
      throw Refusal.invalid("encoding", "must name an encoding, such as UTF-8 or windows-1252");
    }
  }
}
