package dev.dunlin.imports.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dunlin.calendar.BillingInterval;
import dev.dunlin.calendar.IntervalUnit;
import dev.dunlin.imports.table.ImportOptions;
import dev.dunlin.imports.table.InvalidRowException;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** It is 10 March 2027. */
class RowPeriodsTest {
  private static final BillingInterval MONTHLY = new BillingInterval(IntervalUnit.MONTH, 1);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      period_start,period_end                 | 2027-02-28,2027-03-31            | ACTIVE 2027-02-28 2027-03-31 2027-04-30 2027-05-31
      period_start,period_end                 | 2027-02-28,2027-03-28            | ACTIVE 2027-02-28 2027-03-28 2027-04-28 2027-05-28
      period_start,period_end                 | 2027-03-31,2027-04-30            | ACTIVE 2027-03-31 2027-04-30 2027-05-31 2027-06-30
      period_start,period_end                 | 2027-03-01,2027-03-31 23:59:59   | ACTIVE 2027-03-01 2027-04-01 2027-05-01 2027-06-01
      period_start,period_end                 | 2027-03-01,2027-03-31 23:59      | ACTIVE 2027-03-01 2027-04-01 2027-05-01 2027-06-01
      period_start,period_end                 | 2027-03-05,2027-03-20            | ACTIVE 2027-03-05 2027-03-20 2027-04-20 2027-05-20
      period_end                              | 2027-03-31                       | ACTIVE 2027-02-28 2027-03-31 2027-04-30 2027-05-31
      start_date,period_end                   | 2026-08-31,2027-04-30            | ACTIVE 2027-03-31 2027-04-30 2027-05-31 2027-06-30
      start_date,period_start                 | 2026-08-31,2027-02-28            | ACTIVE 2027-02-28 2027-03-31 2027-04-30 2027-05-31
      start_date                              | 2026-08-30                       | ACTIVE 2027-02-28 2027-03-30 2027-04-30 2027-05-30
      start_date                              | 2027-04-01                       | SCHEDULED 2027-04-01 2027-05-01 2027-06-01 2027-07-01
      start_date,billing_cycle_anchor         | 2027-03-12,2027-03-31            | ACTIVE 2027-02-28 2027-03-31 2027-04-30 2027-05-31
      period_start,trial_end                  | 2027-03-01,2027-03-15            | TRIALING 2027-03-01 2027-03-15 2027-04-15 2027-05-15
      status,period_start,period_end          | unpaid,2026-12-01,2027-01-01     | PAUSED 2026-12-01 2027-01-01 2027-02-01 2027-03-01
      period_end,cancel_at_period_end         | 2027-03-01,TRUE                  | CANCELLED 2027-02-01 2027-03-01 2027-04-01 2027-05-01
      """)
  void theNextRenewalsFallWhereTheyWould(String columns, String values, String expected) {
    assertThat(periods(columns, values, "")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      2027-01-31,2027-02-28 | lapsed_periods | paid        | ACTIVE 2027-02-28 2027-03-31 2027-04-30 2027-05-31
      2027-01-31,2027-02-28 | lapsed_periods | bill        | ACTIVE 2027-01-31 2027-02-28 2027-03-31 2027-04-30
      2027-03-01,2027-03-31 | period_end     | last_day    | ACTIVE 2027-03-01 2027-04-01 2027-05-01 2027-06-01
      2027-03-01,2027-03-31 | period_end     | renewal_day | ACTIVE 2027-03-01 2027-03-31 2027-04-30 2027-05-31
      """)
  void anOpenQuestionNamesTheOptionThatSettlesIt(
      String values, String option, String answer, String expected) {
    assertThatThrownBy(() -> periods("period_start,period_end", values, ""))
        .hasMessageContaining("Set " + option)
        .hasMessageContaining(answer);
    assertThat(periods("period_start,period_end", values, "'" + option + "':'" + answer + "'"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      period_start,period_end         | 2027-04-01,2027-03-20 | not after its start
      period_start,period_end         | 2027-03-01,2027-06-01 | interval_count
      billing_cycle_anchor,period_end | 2027-01-05,2027-03-20 | does not renew at
      status                          | active                | Give current_period_end
      status                          | trialing              | needs its end
      """)
  void datesThatDoNotAddUpAreRefused(String columns, String values, String cause) {
    assertThatThrownBy(() -> periods(columns, values, ""))
        .isInstanceOf(InvalidRowException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aLastDayWithItsLastSecondRenewsAtMidnight() {
    assertThat(periods("period_end", "2027-03-31 23:59:59", "'period_end':'last_day'"))
        .isEqualTo("ACTIVE 2027-03-01 2027-04-01 2027-05-01 2027-06-01");
  }

  @ParameterizedTest
  @CsvSource({"2027-04-10, 0", "2031-03-27, 1"})
  void aRenewalMoreThanAPeriodAwayIsPointedOut(String end, int warnings) {
    ImportOptions options = SampleFiles.options("");
    String file = "name,price_id,period_end\nA,p," + end;
    ImportRow row = SampleFiles.read(file.getBytes(UTF_8), options).rows().get(0);

    RowPeriods.of(row, MONTHLY, options, SampleFiles.NOW);

    assertThat(row.warnings()).hasSize(warnings);
  }

  @Test
  void aPeriodThatIsWholeOnlyInUtcKeepsToUtc() {
    assertThat(
            periods(
                "period_start,period_end",
                "2027-02-28T00:00:00Z,2027-03-31T00:00:00Z",
                "'time_zone':'America/New_York'"))
        .isEqualTo("ACTIVE 2027-02-28 2027-03-31 2027-04-30 2027-05-31");
  }

  /** The status, the period, and the two boundaries after it. */
  private static String periods(String columns, String values, String fields) {
    ImportOptions options = SampleFiles.options(fields);
    String file = "name,amount,currency,interval," + columns + "\nA,5,USD,month," + values;
    ImportRow row = SampleFiles.read(file.getBytes(UTF_8), options).rows().get(0);
    RowPeriods.Position position = RowPeriods.of(row, MONTHLY, options, SampleFiles.NOW);
    Instant end = position.period().end();
    return Stream.of(
            position.status(),
            position.period().start(),
            end,
            position.calendar().endOfPeriods(end, 1),
            position.calendar().endOfPeriods(end, 2))
        .map(value -> value.toString().replace("T00:00:00Z", ""))
        .collect(Collectors.joining(" "));
  }
}
