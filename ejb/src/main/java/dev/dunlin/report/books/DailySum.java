package dev.dunlin.report.books;

import dev.dunlin.money.CurrencyCode;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A count and an amount for one day, or what one source adds to them. */
public record DailySum(
    Measure measure,
    CurrencyCode currency,
    LocalDate day,
    String subject,
    String label,
    String detail,
    long count,
    long amountAtom) {

  DailySum with(long newCount, long newAmount) {
    return new DailySum(measure, currency, day, subject, label, detail, newCount, newAmount);
  }

  DailySum negated() {
    return with(-count, -amountAtom);
  }

  /** One for each row that they belong to, without those that cancel out. */
  static List<DailySum> merged(List<DailySum> sums) {
    Map<DailySum, DailySum> byRow = new LinkedHashMap<>();
    for (DailySum sum : sums) {
      byRow.merge(
          sum.with(0, 0),
          sum,
          (some, more) ->
              some.with(some.count + more.count, Math.addExact(some.amountAtom, more.amountAtom)));
    }
    return byRow.values().stream().filter(sum -> sum.count != 0 || sum.amountAtom != 0).toList();
  }
}
