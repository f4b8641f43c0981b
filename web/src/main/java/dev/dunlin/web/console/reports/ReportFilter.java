package dev.dunlin.web.console.reports;

import dev.dunlin.money.AmountFormat;
import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.json.Json;
import dev.dunlin.report.ReportRange;
import dev.dunlin.web.console.kit.Block;
import dev.dunlin.web.console.kit.Ui;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The currency and the stretch of time that a page shows. Both are chosen in its URL. */
public record ReportFilter(
    List<CurrencyCode> currencies,
    CurrencyCode currency,
    List<Stretch> stretches,
    Stretch stretch,
    LocalDate today)
    implements Block {
  /** A stretch of time that ends today, or a year that has ended. */
  public enum Stretch {
    DAYS_30("30 days"),
    WEEKS_13("13 weeks"),
    MONTHS_3("3 months"),
    MONTHS_12("12 months"),
    THIS_YEAR("This year"),
    LAST_YEAR("Last year");

    public final String label;

    Stretch(String label) {
      this.label = label;
    }
  }

  LocalDate first() {
    return switch (stretch) {
      case DAYS_30 -> today.minusDays(29);
      case WEEKS_13 -> today.plusDays(1).minusWeeks(13);
      case MONTHS_3 -> today.withDayOfMonth(1).minusMonths(2);
      case MONTHS_12 -> today.withDayOfMonth(1).minusMonths(11);
      case THIS_YEAR -> today.withDayOfYear(1);
      case LAST_YEAR -> today.withDayOfYear(1).minusYears(1);
    };
  }

  /** How much one point of a chart covers. */
  Period step() {
    return switch (stretch) {
      case DAYS_30 -> Period.ofDays(1);
      case WEEKS_13 -> Period.ofWeeks(1);
      case MONTHS_3, MONTHS_12, THIS_YEAR, LAST_YEAR -> Period.ofMonths(1);
    };
  }

  ReportRange range() {
    return new ReportRange(
        first(),
        stretch == Stretch.LAST_YEAR ? today.withDayOfYear(1) : today.plusDays(1),
        currency);
  }

  /** The path of another page that shows the same. */
  String on(String path) {
    return path + "?currency=" + currency + "&period=" + Json.name(stretch);
  }

  Ui.Amount money(long atoms) {
    return Ui.money(atoms, currency);
  }

  /** Without the code, for tables that are all of one currency. Zero is a dash. */
  @Nullable String cell(long atoms) {
    return atoms == 0 ? null : brief(atoms);
  }

  String brief(long atoms) {
    return new AmountFormat(currency).brief(atoms);
  }

  @Override
  public String template() {
    return "reports/filter";
  }
}
