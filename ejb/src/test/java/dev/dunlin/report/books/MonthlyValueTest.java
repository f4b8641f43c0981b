package dev.dunlin.report.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonthlyValueTest {
  @ParameterizedTest
  @CsvSource({
    "1000, MONTH, 1, 1000",
    "1000, MONTH, 3, 333",
    "12006, YEAR, 1, 1001",
    "1200, WEEK, 2, 2600",
    "120, DAY, 1, 3650"
  })
  void aPeriodIsScaledToAMonth(long atoms, IntervalUnit unit, int count, long monthly) {
    assertThat(MonthlyValue.perMonth(atoms, new BillingInterval(unit, count))).isEqualTo(monthly);
  }
}
