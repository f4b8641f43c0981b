package dev.dunlin.bench.billing;

import dev.dunlin.bench.harness.Node;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * PostgreSQL alone: the same rows, into a table with the same indexes, in one statement a batch.
 */
final class BareUsage implements AutoCloseable {
  static final String TABLE = "bare_usage_event";

  private static final String INSERT =
      """
      insert into %s (account_id, meter_id, id, customer_id, quantity, occurred_at, position)
      select ?, ?, id, customer_id, quantity, to_timestamp(seconds), n
      from unnest(?::text[], ?::text[], ?::bigint[], ?::bigint[])
        with ordinality as sent (id, customer_id, quantity, seconds, n)
      """
          .formatted(TABLE);

  private final BlockingQueue<Connection> idle = new LinkedBlockingQueue<>();

  BareUsage(Node node, int connections) throws SQLException {
    for (int i = 0; i < connections; i++) {
      idle.add(node.connect());
    }
    try (Statement statement = idle.element().createStatement()) {
      statement.execute("create table " + TABLE + " (like usage_event including all)");
    }
  }

  /** The call does nothing but send what is prepared here. */
  Callable<Integer> insert(UsageBatch batch) {
    List<UsageBatch.Row> rows = batch.rows();
    Object[] parameters = {
      batch.accountId(),
      batch.meterId(),
      rows.stream().map(UsageBatch.Row::id).toArray(String[]::new),
      rows.stream().map(UsageBatch.Row::customerId).toArray(String[]::new),
      rows.stream().mapToLong(UsageBatch.Row::quantity).toArray(),
      rows.stream().mapToLong(row -> row.at().getEpochSecond()).toArray()
    };
    return () -> {
      Connection connection = idle.take();
      try (PreparedStatement statement = connection.prepareStatement(INSERT)) {
        for (int i = 0; i < parameters.length; i++) {
          statement.setObject(i + 1, parameters[i]);
        }
        return statement.executeUpdate();
      } finally {
        idle.add(connection);
      }
    };
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : idle) {
      connection.close();
    }
  }
}
