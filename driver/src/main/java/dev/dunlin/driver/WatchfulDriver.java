package dev.dunlin.driver;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;

/** The driver that WildFly is given. */
public class WatchfulDriver extends org.postgresql.Driver {
  @Override
  public @Nullable Connection connect(String url, @Nullable Properties given) throws SQLException {
    Properties properties = new Properties();
    if (given != null) {
      given.stringPropertyNames().forEach(name -> properties.put(name, given.getProperty(name)));
    }
    properties.putIfAbsent(PGProperty.SOCKET_FACTORY.getName(), WatchedSockets.class.getName());
    return FirstConnection.OF_THIS_SERVER.await(() -> super.connect(url, properties));
  }
}
