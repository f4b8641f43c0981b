package dev.dunlin.driver;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Waits for a database that has never answered yet. Once it has, a connection fails at once when
 * the database is away, so that requests get their 503.
 */
public final class FirstConnection {
  /** One try to connect. */
  public interface Attempt<T> {
    T connect() throws SQLException;
  }

  /** How the message begins that says that a start is waiting. */
  public static final String WAITING = "Waiting for the database";

  public static final String ANSWERED = "The database answers, so the start goes on.";

  static final FirstConnection OF_THIS_SERVER =
      new FirstConnection(
          Duration.ofSeconds(1), Logger.getLogger(FirstConnection.class.getName())::warning);

  private static final Duration BETWEEN_REMINDERS = Duration.ofMinutes(1);

  private final Duration betweenTries;
  private final Consumer<String> log;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private volatile boolean hasAnswered;
  private @Nullable Long reportedAtNanos;

  public FirstConnection(Duration betweenTries, Consumer<String> log) {
    this.betweenTries = betweenTries;
    this.log = log;
  }

  /** A refusal, such as of the password or the database's name, is thrown at once. */
  public <T> T await(Attempt<T> attempt) throws SQLException {
    while (!hasAnswered) {
      try {
        T connection = attempt.connect();
        answered();
        return connection;
      } catch (SQLException failure) {
        if (!mayPass(failure)) {
          answered();
          throw failure;
        }
        report(failure);
        if (!pause()) {
          throw failure;
        }
      }
    }
    return attempt.connect();
  }

  /**
   * No connection or no answer, a database that is starting or stopping, or one with no room. The
   * driver also uses 08004 and 08006 for a missing password and a bad certificate.
   */
  static boolean mayPass(SQLException failure) {
    String state = String.valueOf(failure.getSQLState());
    Throwable cause = failure.getCause();
    return state.equals("08001")
        || state.equals("53300")
        || state.startsWith("57P")
        || (state.startsWith("08")
            && cause instanceof IOException
            && !(cause instanceof SSLException)
            && !(cause instanceof FileNotFoundException));
  }

  private synchronized void report(SQLException failure) {
    if (reportedAtNanos == null) {
      stopWithTheProcess();
    } else if (System.nanoTime() - reportedAtNanos < BETWEEN_REMINDERS.toNanos()) {
      return;
    }
    reportedAtNanos = System.nanoTime();
    Throwable cause = failure.getCause();
    log.accept(WAITING + ": " + failure.getMessage() + (cause == null ? "" : " (" + cause + ")"));
  }

  private synchronized void answered() {
    if (!hasAnswered && reportedAtNanos != null) {
      log.accept(ANSWERED);
    }
    hasAnswered = true;
  }

  /** A server that is told to stop waits for whatever it is still starting. */
  private void stopWithTheProcess() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(stopping::countDown));
    } catch (IllegalStateException alreadyStopping) {
      stopping.countDown();
    }
  }

  private boolean pause() {
    try {
      return !stopping.await(betweenTries.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
