package dev.dunlin.it;

import static org.awaitility.Awaitility.await;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The database under test, for what the API does not show and for planting faults. */
public record Database(String url) {
  private static final String LOCK_NOT_AVAILABLE = "55P03";

  /** By URL. A new connection costs far more than the statements that tests poll with. */
  private static final Map<String, Queue<Connection>> IDLE = new ConcurrentHashMap<>();

  public static Database of(Deployed dunlin) {
    return new Database(dunlin.jdbcUrl());
  }

  /** A connection whose changes and locks are held until it commits, rolls back or closes. */
  public Connection begin() throws SQLException {
    Connection connection = connect();
    connection.setAutoCommit(false);
    return connection;
  }

  /** Runs a statement and commits it. Returns the first column of its rows, if it has any. */
  public List<String> run(String sql, Object... parameters) {
    Queue<Connection> idle = IDLE.computeIfAbsent(url, absent -> new ConcurrentLinkedQueue<>());
    try {
      Connection kept = idle.poll();
      // Some tests stop PostgreSQL.
      Connection connection = kept != null && kept.isValid(5) ? kept : connect();
      try {
        return run(connection, sql, parameters);
      } finally {
        idle.add(connection);
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(sql, failure);
    }
  }

  /**
   * Changes a table, to plant a fault or remove it. Other tests would queue up behind a change that
   * waited for its lock, so it gives way and tries again.
   */
  public void alter(String ddl) {
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(200))
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptionsMatching(
            failure ->
                failure instanceof SQLException cause
                    && LOCK_NOT_AVAILABLE.equals(cause.getSQLState()))
        .untilAsserted(
            () -> {
              try (Connection own = connect()) {
                run(own, "set lock_timeout = '200ms'; " + ddl);
              }
            });
  }

  /**
   * The pids of the backends that wait for a lock, in a statement that is like the pattern. They
   * may be working for any test.
   */
  public List<String> waitingIn(String pattern) {
    return run(
        "select pid from pg_stat_activity where wait_event_type = 'Lock' and query like ?",
        pattern);
  }

  /** The pids of the backends that wait for the one with this pid. */
  public List<String> blockedBy(String pid) {
    return run("select pid from pg_stat_activity where ?::int = any(pg_blocking_pids(pid))", pid);
  }

  public static List<String> run(Connection connection, String sql, Object... parameters)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      List<String> values = new ArrayList<>();
      if (statement.execute()) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
      return values;
    }
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection(url);
  }
}
