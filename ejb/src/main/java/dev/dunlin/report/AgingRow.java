package dev.dunlin.report;

import dev.dunlin.money.CurrencyCode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/** What the open invoices of one age owe. */
public record AgingRow(CurrencyCode currency, Age bucket, long invoiceCount, long amountAtom) {
  /** Days since the due date. */
  public enum Age {
    CURRENT,
    DAYS_1_30,
    DAYS_31_60,
    DAYS_61_90,
    DAYS_OVER_90;

    static Age of(LocalDate due, LocalDate today) {
      long days = ChronoUnit.DAYS.between(due, today);
      if (days <= 0) {
        return CURRENT;
      }
      if (days <= 60) {
        return days <= 30 ? DAYS_1_30 : DAYS_31_60;
      }
      return days <= 90 ? DAYS_61_90 : DAYS_OVER_90;
    }
  }

  static List<AgingRow> of(CurrencyCode currency, Totals owed, LocalDate today) {
    return Stream.of(Age.values())
        .map(
            age -> {
              Totals ofAge = owed.where(sum -> Age.of(sum.day(), today) == age);
              return new AgingRow(currency, age, ofAge.count(), ofAge.atoms());
            })
        .toList();
  }
}
