package dev.dunlin.report;

import static jakarta.ejb.TransactionAttributeType.MANDATORY;

import dev.dunlin.money.CurrencyCode;
import dev.dunlin.report.books.DailySum;
import dev.dunlin.report.books.DailySums;
import dev.dunlin.report.books.Measure;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads the figures of the console's first page. */
@Stateless
@TransactionAttribute(MANDATORY)
public class OverviewService {
  @Inject DailySums sums;

  /** Whether the currency had any revenue or payment before a day. */
  public boolean beganBefore(CurrencyCode currency, LocalDate day) {
    return !sums.read(List.of(Measure.MRR, Measure.COLLECTED), currency, day, day).isEmpty();
  }

  public Overview of(CurrencyCode currency, LocalDate first, Period step, LocalDate today) {
    LocalDate end = today.plusDays(1);
    LocalDate earlier = first.minusDays(ChronoUnit.DAYS.between(first, end));
    List<LocalDate> starts = first.datesUntil(end, step).toList();
    Totals all =
        new Totals(
            sums.read(
                List.of(Measure.MRR, Measure.COLLECTED, Measure.FAILED, Measure.RECOVERED),
                currency,
                earlier,
                end));
    Totals mrr = all.of(Measure.MRR);
    Function<Measure, Overview.Flow> flow =
        measure -> {
          Totals money = all.of(measure);
          Totals shown = money.from(first);
          return new Overview.Flow(
              starts.stream()
                  .map(start -> shown.from(start).before(start.plus(step)).atoms())
                  .toList(),
              shown.count(),
              shown.atoms(),
              money.from(earlier).before(first).atoms());
        };
    return new Overview(
        starts,
        running(mrr, first.minusDays(1), end),
        MrrRow.of(YearMonth.from(today), currency, mrr.before(first), mrr.from(first)),
        flow.apply(Measure.COLLECTED),
        flow.apply(Measure.FAILED),
        flow.apply(Measure.RECOVERED));
  }

  private static Map<LocalDate, Long> running(Totals moves, LocalDate first, LocalDate end) {
    Map<LocalDate, Long> moved =
        moves.sums().stream()
            .collect(Collectors.toMap(DailySum::day, DailySum::amountAtom, Long::sum));
    Map<LocalDate, Long> totals = new LinkedHashMap<>();
    long total = moves.before(first).atoms();
    for (LocalDate day : first.datesUntil(end).toList()) {
      total += moved.getOrDefault(day, 0L);
      totals.put(day, total);
    }
    return totals;
  }
}
