package dev.dunlin.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgingRowTest {
  @ParameterizedTest
  @CsvSource({
    "0, CURRENT",
    "1, DAYS_1_30",
    "30, DAYS_1_30",
    "31, DAYS_31_60",
    "60, DAYS_31_60",
    "61, DAYS_61_90",
    "90, DAYS_61_90",
    "91, DAYS_OVER_90"
  })
  void anAgeIncludesItsLastDay(int daysLate, AgingRow.Age age) {
    LocalDate due = LocalDate.of(2027, 1, 31);
    assertThat(AgingRow.Age.of(due, due.plusDays(daysLate))).isEqualTo(age);
  }
}
