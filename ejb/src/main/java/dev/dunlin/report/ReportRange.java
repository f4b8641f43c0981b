package dev.dunlin.report;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.Refusal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which days a report covers, in the account's zone, and in which currency if only one.
 *
 * @param from null for the first day that has anything
 * @param to the day after the last, which is today at the latest
 */
public record ReportRange(@Nullable LocalDate from, LocalDate to, @Nullable CurrencyCode currency) {
  public static ReportRange parse(
      @Nullable String from, @Nullable String to, @Nullable String currency, LocalDate today) {
    LocalDate first = date(from, "from");
    LocalDate end = date(to, "to");
    if (first != null && end != null && !end.isAfter(first)) {
      throw Refusal.invalid("to", "must be after from, as the report ends before that day");
    }
    LocalDate tomorrow = today.plusDays(1);
    return new ReportRange(
        first, end == null || end.isAfter(tomorrow) ? tomorrow : end, currency(currency));
  }

  public static @Nullable CurrencyCode currency(@Nullable String code) {
    try {
      return code == null || code.isEmpty() ? null : new CurrencyCode(code);
    } catch (IllegalArgumentException unknown) {
      throw Refusal.invalid("currency", "must be a currency's code, such as USD");
    }
  }

  /** A day that nothing in the range comes before. */
  LocalDate floor() {
    return requireNonNullElse(from, LocalDate.EPOCH.minusDays(1));
  }

  /** Each month that the range touches, for a currency whose first figure is of the given day. */
  public List<YearMonth> months(LocalDate firstFigure) {
    LocalDate first = requireNonNullElse(from, firstFigure);
    return Stream.iterate(
            YearMonth.from(first),
            month -> first.isBefore(to) && month.atDay(1).isBefore(to),
            month -> month.plusMonths(1))
        .toList();
  }

  private static @Nullable LocalDate date(@Nullable String text, String param) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    try {
      if (text.matches("\\d{4}-\\d\\d-\\d\\d")
          && !LocalDate.parse(text).isBefore(LocalDate.EPOCH)) {
        return LocalDate.parse(text);
      }
    } catch (DateTimeException noSuchDay) {
      throw Refusal.invalid(param, "is not a day of the calendar");
    }
    throw Refusal.invalid(param, "must be a date such as 2027-03-01, from 1970 on");
  }
}
