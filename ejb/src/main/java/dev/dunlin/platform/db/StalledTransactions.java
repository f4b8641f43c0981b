package dev.dunlin.platform.db;

import dev.dunlin.platform.Causes;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.logging.Logger;

/**
 * Ends the transactions of a node that is frozen or cut off. Its leases run out by themselves, but
 * PostgreSQL would keep its locks for as long as its connections look open.
 */
final class StalledTransactions {
  private static final Logger LOG = Logger.getLogger(StalledTransactions.class.getName());
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);
  private static final Duration LONGEST_LOOK = Duration.ofSeconds(5);

  /**
   * Dunlin never waits for anyone else while it holds a row or an advisory lock, except during a
   * migration. It does with none, as in a download, so a timeout on all idle transactions won't do.
   * One that holds up another session, such as a migration, is ended in any case.
   */
  private static final String END =
      """
      select pid, client_addr, pg_terminate_backend(pid) from pg_stat_activity session
      where datname = current_database() and usename = session_user and application_name = 'dunlin'
        and xact_start is not null and wait_event in ('ClientRead', 'ClientWrite')
        and state_change < now() - interval '20 seconds'
        and ((backend_xid is not null
              or exists (select from pg_locks where pid = session.pid and locktype = 'advisory'))
             and not exists (select from pg_locks where datid = database and granted and %s)
          or exists (select from pg_locks waiting
                     where not granted and session.pid = any(pg_blocking_pids(waiting.pid))))
      """
          .formatted(SchemaLock.IN_PG_LOCKS);

  private long lookedAtNanos = System.nanoTime();
  private boolean isFailing;

  void endIfDue(Connection connection) throws SQLException {
    if (System.nanoTime() - lookedAtNanos < BETWEEN_LOOKS.toNanos()) {
      return;
    }
    lookedAtNanos = System.nanoTime();
    int usualMillis = connection.getNetworkTimeout();
    connection.setNetworkTimeout(Runnable::run, (int) LONGEST_LOOK.toMillis());
    try (PreparedStatement statement = connection.prepareStatement(END);
        ResultSet ended = statement.executeQuery()) {
      while (ended.next()) {
        LOG.warning(
            "Ended the transaction of backend %s, whose node at %s held locks in silence."
                .formatted(ended.getString(1), ended.getString(2)));
      }
      isFailing = false;
    } catch (SQLException failure) {
      if (!isFailing) {
        LOG.warning(() -> "Could not look for stalled transactions: " + Causes.root(failure));
      }
      isFailing = true;
    }
    connection.setNetworkTimeout(Runnable::run, usualMillis);
  }
}
