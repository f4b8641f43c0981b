package dev.dunlin.report;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.platform.account.CurrentAccount;
import dev.dunlin.report.books.DailySum;
import dev.dunlin.report.books.DailySums;
import dev.dunlin.report.books.Measure;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reports that are read from the daily sums. Each row is of one currency. */
@Stateless
@TransactionAttribute(MANDATORY)
public class ReportService {
  private interface MonthRows<T> {
    List<T> of(YearMonth month, CurrencyCode currency, Totals before, Totals during);
  }

  /** Beyond any due date. */
  private static final LocalDate LAST_DAY = LocalDate.of(99_999, 1, 1);

  @Inject DailySums sums;
  @Inject CurrentAccount account;

  /** Reads a request's parameters. */
  public ReportRange range(@Nullable String from, @Nullable String to, @Nullable String currency) {
    return ReportRange.parse(from, to, currency, today());
  }

  public ReportHeading heading(String name, ReportRange range) {
    return new ReportHeading(
        "report", name, range.from(), range.to(), account.settings().timeZone(), account.now());
  }

  public List<MrrRow> mrr(ReportRange range) {
    return monthly(
        range,
        (month, currency, before, during) -> List.of(MrrRow.of(month, currency, before, during)),
        Measure.MRR);
  }

  /** Of the cycles that began in the range, as they stand now. */
  public List<RecoveryRow> recovery(ReportRange range) {
    return read(range, Measure.DUNNING)
        .from(range.floor())
        .by(sum -> List.of(sum.currency(), sum.subject()))
        .stream()
        .flatMap(cycles -> RecoveryRow.of(cycles).stream())
        .toList();
  }

  /** As of today, whatever the range's days. */
  public List<AgingRow> aging(ReportRange range) {
    return read(new ReportRange(null, LAST_DAY, range.currency()), Measure.OWED)
        .by(DailySum::currency)
        .stream()
        .flatMap(owed -> AgingRow.of(owed.last().currency(), owed, today()).stream())
        .toList();
  }

  public List<TaxRow> tax(ReportRange range) {
    return read(range, Measure.TAX, Measure.TAXABLE)
        .from(range.floor())
        .by(sum -> List.of(sum.currency(), YearMonth.from(sum.day()), sum.subject()))
        .stream()
        .map(TaxRow::of)
        .toList();
  }

  public List<LedgerRow> ledger(ReportRange range) {
    return monthly(range, LedgerRow::of, Measure.LEDGER, Measure.RECOGNITION);
  }

  private <T> List<T> monthly(ReportRange range, MonthRows<T> rowsOf, Measure... measures) {
    List<T> rows = new ArrayList<>();
    for (Totals all : read(range, measures).by(DailySum::currency)) {
      DailySum first = all.sums().get(0);
      for (YearMonth month : range.months(first.day())) {
        LocalDate start = Collections.max(List.of(month.atDay(1), range.floor()));
        rows.addAll(
            rowsOf.of(
                month,
                first.currency(),
                all.before(start),
                all.from(start).before(month.plusMonths(1).atDay(1))));
      }
    }
    return rows;
  }

  private Totals read(ReportRange range, Measure... measures) {
    return new Totals(sums.read(List.of(measures), range.currency(), range.floor(), range.to()));
  }

  private LocalDate today() {
    return LocalDate.ofInstant(account.now(), account.settings().timeZone());
  }
}
