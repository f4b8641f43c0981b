package dev.dunlin.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFailureTest {
  @ParameterizedTest
  @CsvSource({
    "08006, DATABASE_UNAVAILABLE",
    "57P01, DATABASE_UNAVAILABLE",
    "53300, DATABASE_UNAVAILABLE",
    "53100, DISK_FULL",
    "55P03, TIMED_OUT",
    "42501, DATABASE_REFUSED"
  })
  void theDatabasesStateGivesTheCause(String state, JobFailureCause cause) {
    JobFailure failure = failure(new SQLException("ERROR: no\n  Detail: a row", state));

    assertThat(failure.cause()).isEqualTo(cause);
    assertThat(failure.error()).isEqualTo("no");
  }

  @Test
  void aPoolWithNoConnectionIsAnUnavailableDatabase() {
    assertThat(failure(new SQLTransientConnectionException("none left")).cause())
        .isEqualTo(JobFailureCause.DATABASE_UNAVAILABLE);
  }

  @Test
  void anyOtherErrorIsUnexpectedAndIsNamedByItsInnermostCause() {
    JobFailure failure = failure(new ArithmeticException("long overflow"));

    assertThat(failure.cause()).isEqualTo(JobFailureCause.UNEXPECTED_ERROR);
    assertThat(failure.error()).isEqualTo("java.lang.ArithmeticException: long overflow");
    assertThat(failure.accountId()).isEqualTo("acc_1");
  }

  @Test
  void aLongErrorIsCutBetweenCharacters() {
    assertThat(failure(new SQLException("😀".repeat(301), "23514")).error())
        .isEqualTo("😀".repeat(300) + "…");
  }

  private static JobFailure failure(Exception cause) {
    return JobFailure.of(new IllegalStateException("wrapped", cause), "acc_1");
  }
}
