package dev.dunlin.platform.db;

import dev.dunlin.platform.Causes;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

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
                        || isFromPool(cause)
                        // WildFly tells why a commit failed only in this way.
                        || Arrays.stream(cause.getSuppressed())
                            .anyMatch(reason -> hasState(reason, "08", "57P")));
  }

  static boolean isDeadlock(Throwable failure) {
    return hasState(failure, "40001", "40P01");
  }

  /** By name, since Open Liberty does not show the connector API to the application. */
  private static boolean isFromPool(Throwable cause) {
    return Stream.<Class<?>>iterate(cause.getClass(), Objects::nonNull, Class::getSuperclass)
        .anyMatch(type -> type.getName().equals("jakarta.resource.ResourceException"));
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
