package dev.dunlin.platform.db;

import dev.dunlin.platform.Causes;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether the database answers, so that nothing queues up behind one that does not. It keeps
 * a connection and a thread to itself, since a busy pool or executor is no outage.
 */
@ApplicationScoped
public class DatabaseMonitor {
  private record Question(long askedAtNanos, CountDownLatch settled) {
    static Question now() {
      return new Question(System.nanoTime(), new CountDownLatch(1));
    }
  }

  private static final Logger LOG = Logger.getLogger(DatabaseMonitor.class.getName());
  private static final Duration BETWEEN_QUESTIONS = Duration.ofMillis(200);
  private static final Duration BETWEEN_CONNECTS = Duration.ofSeconds(1);
  private static final Duration USUAL_ANSWER = Duration.ofMillis(100);
  private static final Duration LATEST_ANSWER = Duration.ofSeconds(2);

  private final StalledTransactions stalled = new StalledTransactions();
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final AtomicLong connectionsLost = new AtomicLong();
  private volatile @Nullable Question open;
  private volatile boolean isUnreachable;

  public void start(DataSource database) {
    Thread thread = new Thread(() -> watch(database), "dunlin-database-watch");
    thread.setDaemon(true);
    thread.start();
  }

  public void stop() {
    stopped.countDown();
  }

  /** While an answer is late, this waits for it, up to two seconds from the question. */
  public boolean isAnswering() {
    Question question = open;
    return (question == null || isSettledInTime(question)) && !isUnreachable;
  }

  /** Grows with each outage, so whoever has noted it can tell that there was one since. */
  public long outages() {
    return connectionsLost.get();
  }

  void requireAnswering() {
    if (!isAnswering()) {
      throw new IllegalStateException(
          new SQLTransientConnectionException("The database is not answering"));
    }
  }

  private static boolean isSettledInTime(Question question) {
    long waited = System.nanoTime() - question.askedAtNanos();
    try {
      return waited < USUAL_ANSWER.toNanos()
          || question.settled().await(LATEST_ANSWER.toNanos() - waited, TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** A question outlasts a lost connection: only if no new one can be had is the database away. */
  private void watch(DataSource database) {
    Duration pause = Duration.ZERO;
    while (goesOnAfter(pause)) {
      try (Connection connection = database.getConnection()) {
        askUntilLost(connection);
        pause = USUAL_ANSWER;
      } catch (SQLException | RuntimeException failure) {
        if (!isUnreachable) {
          connectionsLost.incrementAndGet();
          LOG.warning(() -> "The database is away: " + Causes.root(failure));
        }
        settle(false);
        pause = BETWEEN_CONNECTS;
      }
    }
  }

  private void askUntilLost(Connection connection) throws SQLException {
    while (connection.isValid((int) LATEST_ANSWER.toSeconds())) {
      stalled.endIfDue(connection);
      if (isUnreachable) {
        LOG.info("The database is back.");
      }
      settle(true);
      if (!goesOnAfter(BETWEEN_QUESTIONS)) {
        return;
      }
      open = Question.now();
    }
    connectionsLost.incrementAndGet();
  }

  private void settle(boolean answered) {
    Question question = open;
    isUnreachable = !answered;
    open = null;
    if (question != null) {
      question.settled().countDown();
    }
  }

  private boolean goesOnAfter(Duration pause) {
    try {
      return !stopped.await(pause.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
