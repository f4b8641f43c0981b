package dev.dunlin.platform.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.logging.Logger;
import javax.sql.DataSource;

/**
 * Lets one node at a time migrate. Flyway's own lock does not cover its decision to baseline, and
 * is given up on after a minute, however long the other node's migration takes.
 */
public final class SchemaLock {
  private static final Logger LOG = Logger.getLogger(SchemaLock.class.getName());

  /**
   * The letters "dunl". Locks with two keys are apart from those with one, which all others use.
   */
  private static final int KEY = 0x64756e6c;

  static final String IN_PG_LOCKS = "locktype = 'advisory' and objsubid = 2 and classid = " + KEY;

  private SchemaLock() {}

  /** The lock ends with its transaction, and so also with a node that dies. */
  public static void during(DataSource database, Runnable migration) {
    try (Connection connection = database.getConnection()) {
      connection.setAutoCommit(false);
      try {
        acquire(connection);
        migration.run();
      } finally {
        connection.rollback();
        connection.setAutoCommit(true);
      }
    } catch (SQLException failure) {
      throw new IllegalStateException("Could not lock the schema to migrate it", failure);
    }
  }

  /** Asks again each second, since one long wait would outlast the connection's timeout. */
  private static void acquire(Connection connection) throws SQLException {
    if (tryLock(connection, 0)) {
      return;
    }
    LOG.info("Waiting for another node to finish migrating.");
    while (!tryLock(connection, 1)) {
      connection.rollback();
    }
  }

  private static boolean tryLock(Connection connection, int afterSeconds) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement("select pg_try_advisory_xact_lock(?, 0) from pg_sleep(?)")) {
      statement.setInt(1, KEY);
      statement.setInt(2, afterSeconds);
      try (ResultSet locked = statement.executeQuery()) {
        return locked.next() && locked.getBoolean(1);
      }
    }
  }
}
