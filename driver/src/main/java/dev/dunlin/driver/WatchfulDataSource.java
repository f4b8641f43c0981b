package dev.dunlin.driver;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGConnectionPoolDataSource;

/** The source of connections that Open Liberty is given. */
public class WatchfulDataSource extends PGConnectionPoolDataSource {
  private static final long serialVersionUID = 1L;

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    if (getSocketFactory() == null) {
      setSocketFactory(WatchedSockets.class.getName());
    }
    return FirstConnection.OF_THIS_SERVER.await(() -> super.getConnection(user, password));
  }
}
