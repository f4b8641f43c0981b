package dev.dunlin.cli.run;

import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.host.LaunchException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Watches the server and the embedded PostgreSQL, and restarts whichever dies. */
final class Supervisor {
  private static final Duration BETWEEN_CHECKS = Duration.ofMillis(250);
  private static final Duration LONGEST_START = Duration.ofMinutes(10);

  /** Root causes when the database is slow or restarting. It was reached a moment ago. */
  private static final Pattern NO_CONNECTION =
      Pattern.compile(
          "PSQLException: (Connection attempt timed out|FATAL: the database system is )"
              + "|ConnectException: Connection refused|SocketTimeoutException: Connect timed out");

  private final ServerProcess server;
  private final @Nullable EmbeddedPostgres postgres;
  private final RestartBudget serverRestarts = new RestartBudget();
  private final RestartBudget postgresRestarts = new RestartBudget();

  Supervisor(ServerProcess server, @Nullable EmbeddedPostgres postgres) {
    this.server = server;
    this.postgres = postgres;
  }

  /**
   * Returns when the EAR is ready. A fault is final; a kill or a missed database is tried again.
   */
  void startServer() throws IOException, InterruptedException {
    server.start();
    Instant deadline = Instant.now().plus(LONGEST_START);
    boolean lostDatabase = false;
    while (!server.isReady()) {
      Thread.sleep(BETWEEN_CHECKS.toMillis());
      lostDatabase |= revivePostgres();
      Optional<String> failure = server.startFailure();
      lostDatabase |= failure.filter(NO_CONNECTION.asPredicate()).isPresent();
      if (failure.isPresent() && (server.wasKilled() || lostDatabase)) {
        announceRestart(server.name(), serverRestarts);
        server.close();
        server.start();
        lostDatabase = false;
      } else if (failure.isPresent()) {
        throw server.log().failure("Dunlin did not start on " + server.name(), failure.get());
      } else if (server.isWaitingForDatabase()) {
        deadline = Instant.now().plus(LONGEST_START);
      } else if (Instant.now().isAfter(deadline)) {
        throw server.log().failure("Dunlin was not ready in time", server.log().tail());
      }
    }
  }

  /** Ends only when it is interrupted, or when a process cannot be kept running. */
  void keepRunning() throws IOException, InterruptedException {
    while (true) {
      Thread.sleep(BETWEEN_CHECKS.toMillis());
      reviveWhatDied();
    }
  }

  void reviveWhatDied() throws IOException, InterruptedException {
    revivePostgres();
    if (!server.isRunning()) {
      // Ctrl-C reaches the server too. Wait a moment, in case this is that and not a crash.
      Thread.sleep(BETWEEN_CHECKS.toMillis());
      announceRestart(server.name(), serverRestarts);
      startServer();
      System.out.println(server.name() + " is back");
    }
  }

  /** Returns whether it had died. */
  private boolean revivePostgres() throws IOException, InterruptedException {
    if (postgres == null || postgres.isRunning()) {
      return false;
    }
    announceRestart("PostgreSQL", postgresRestarts);
    postgres.restart();
    System.out.println("PostgreSQL is back");
    return true;
  }

  private void announceRestart(String name, RestartBudget budget) {
    if (!budget.trySpend(Instant.now())) {
      throw new LaunchException(
          "%s stopped again after %d restarts in %d minutes. The logs are in %s"
              .formatted(
                  name,
                  RestartBudget.RESTARTS,
                  RestartBudget.WINDOW.toMinutes(),
                  server.log().path().getParent()));
    }
    System.out.println(name + " stopped unexpectedly; restarting it");
  }
}
