package dev.dunlin.platform.db;

import dev.dunlin.platform.Causes;
import jakarta.resource.ResourceException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Arrays;

/** Tells the failures that pass by themselves from those that are the work's own fault. */
public final class DatabaseFailures {
  private DatabaseFailures() {}

  /** The database is down, restarting or has no connection to spare. */
  public static boolean isUnavailable(Throwable failure) {
    return hasState(failure, "08", "53", "57P")
        || Causes.of(failure)
            .anyMatch(
                cause ->
                    cause instanceof SQLTransientConnectionException
                        || cause instanceof ResourceException);
  }

  static boolean isDeadlock(Throwable failure) {
    return hasState(failure, "40001", "40P01");
  }

  private static boolean hasState(Throwable failure, String... prefixes) {
    return Causes.of(failure)
        .anyMatch(
            cause ->
                cause instanceof SQLException sql
                    && sql.getSQLState() != null
                    && Arrays.stream(prefixes).anyMatch(sql.getSQLState()::startsWith));
  }
}
