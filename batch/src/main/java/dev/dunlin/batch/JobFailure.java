package dev.dunlin.batch;

import dev.dunlin.platform.Causes;
import dev.dunlin.platform.SecretRedaction;
import dev.dunlin.platform.db.DatabaseFailures;
import jakarta.transaction.RollbackException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Why an execution failed, and what mends that.
 *
 * @param accountId the account that it was working on, if that is known
 * @param error what the database or the program said, if anything did
 */
public record JobFailure(
    JobFailureCause cause,
    String message,
    String advice,
    @Nullable String accountId,
    @Nullable String error) {
  private static final int LONGEST_ERROR = 300;

  static JobFailure of(JobFailureCause cause, @Nullable String accountId, @Nullable String error) {
    return new JobFailure(cause, cause.message, cause.advice, accountId, error);
  }

  public static JobFailure of(Throwable thrown, @Nullable String accountId) {
    Throwable reason = DatabaseFailures.reason(thrown);
    return of(causeOf(thrown, reason), accountId, firstLine(reason));
  }

  private static JobFailureCause causeOf(Throwable thrown, Throwable reason) {
    String state =
        reason instanceof SQLException answer && answer.getSQLState() != null
            ? answer.getSQLState()
            : "";
    if (state.equals("53100")) {
      return JobFailureCause.DISK_FULL;
    }
    if (state.matches("57014|55P03|40P01|40001")) {
      return JobFailureCause.TIMED_OUT;
    }
    if (DatabaseFailures.isUnavailable(thrown)) {
      return JobFailureCause.DATABASE_UNAVAILABLE;
    }
    if (!state.isEmpty()) {
      return JobFailureCause.DATABASE_REFUSED;
    }
    // The server rolls a transaction back by itself when its time is up.
    return Causes.root(thrown) instanceof RollbackException
        ? JobFailureCause.TIMED_OUT
        : JobFailureCause.UNEXPECTED_ERROR;
  }

  /** PostgreSQL's further lines quote whole rows. */
  private static String firstLine(Throwable reason) {
    String said =
        reason instanceof SQLException
            ? String.valueOf(reason.getMessage()).replaceFirst("^ERROR: ", "")
            : reason.toString();
    String line = SecretRedaction.of(said).lines().findFirst().orElse("").replace('\0', ' ');
    return line.codePointCount(0, line.length()) <= LONGEST_ERROR
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_ERROR)) + "…";
  }
}
