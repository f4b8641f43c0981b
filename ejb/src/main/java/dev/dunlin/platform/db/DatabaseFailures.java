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
        || Causes.of(failure).anyMatch(SQLTransientConnectionException.class::isInstance)
        // Open Liberty wraps a commit that the database refuses as it does a failure of its pool.
        || (Causes.of(failure).anyMatch(DatabaseFailures::isFromPool)
            && !hasState(failure, "22", "23", "40", "P0"));
  }

  /** What the database said, or else the innermost cause. */
  public static Throwable reason(Throwable failure) {
    return answers(failure)
        .map(Throwable.class::cast)
        .reduce((outer, inner) -> inner)
        .orElseGet(() -> Causes.root(failure));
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
    return answers(failure)
        .anyMatch(answer -> Arrays.stream(prefixes).anyMatch(answer.getSQLState()::startsWith));
  }

  /** WildFly tells why a commit failed only in a suppressed exception. */
  private static Stream<SQLException> answers(Throwable failure) {
    return Causes.of(failure)
        .flatMap(
            cause ->
                Stream.concat(
                    Stream.of(cause), Arrays.stream(cause.getSuppressed()).flatMap(Causes::of)))
        .filter(SQLException.class::isInstance)
        .map(SQLException.class::cast)
        .filter(answer -> answer.getSQLState() != null);
  }
}
