package dev.dunlin.cli.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dunlin.cli.host.LaunchException;
import dev.dunlin.driver.FirstConnection;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;

/** A JDBC URL with its user and password held apart, so that {@code address} is safe to show. */
public record DatabaseUrl(String address, String user, String password) {
  private static final String LOGIN_TIMEOUT_SECONDS = "10";

  /** A user or password that the URL lacks is taken from the environment. */
  public static DatabaseUrl parse(String url, Map<String, String> environment) {
    String user = environment.getOrDefault("DUNLIN_DB_USER", System.getProperty("user.name"));
    String password = environment.getOrDefault("DUNLIN_DB_PASSWORD", "");
    String[] parts = url.split("\\?", 2);
    StringJoiner others = new StringJoiner("&", "?", "").setEmptyValue("");
    for (String parameter : parts.length == 1 ? new String[0] : parts[1].split("&", -1)) {
      if (parameter.startsWith("user=")) {
        user = valueOf(parameter);
      } else if (parameter.startsWith("password=")) {
        password = valueOf(parameter);
      } else if (!parameter.isEmpty()) {
        others.add(parameter);
      }
    }
    String address = parts[0] + others;
    if (parts[0].contains("@") || !driverAccepts(address)) {
      throw malformed();
    }
    return new DatabaseUrl(address, user, password);
  }

  public String withCredentials() {
    return "%s%suser=%s&password=%s"
        .formatted(
            address,
            address.contains("?") ? "&" : "?",
            URLEncoder.encode(user, UTF_8),
            URLEncoder.encode(password, UTF_8));
  }

  /**
   * Logs in once, and waits for a database that is away. The server would take far longer to say
   * less about a failure.
   */
  public void awaitReachable() throws InterruptedException {
    try {
      new FirstConnection(Duration.ofSeconds(1), System.out::println).await(this::connect).close();
    } catch (SQLException failure) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      String state = String.valueOf(failure.getSQLState());
      String problem =
          state.startsWith("28")
              ? "The database at %s refused the user %s".formatted(address, user)
              : "Cannot reach the database at " + address;
      throw new LaunchException(problem + ":\n  " + failure.getMessage(), failure);
    }
  }

  Connection connect() throws SQLException {
    Properties login = new Properties();
    login.setProperty("user", user);
    login.setProperty("password", password);
    login.setProperty("loginTimeout", LOGIN_TIMEOUT_SECONDS);
    return DriverManager.getConnection(address, login);
  }

  @Override
  public String toString() {
    return address;
  }

  private static boolean driverAccepts(String address) {
    try {
      DriverManager.getDriver(address);
      return true;
    } catch (SQLException noSuitableDriver) {
      return false;
    }
  }

  private static String valueOf(String parameter) {
    try {
      return URLDecoder.decode(parameter.substring(parameter.indexOf('=') + 1), UTF_8);
    } catch (IllegalArgumentException badEscape) {
      throw malformed();
    }
  }

  // The URL is not repeated, because it may hold a password.
  private static LaunchException malformed() {
    return new LaunchException(
        "--db takes a URL like jdbc:postgresql://HOST:5432/DATABASE?user=USER&password=PASSWORD,"
            + " with its values percent-encoded.");
  }
}
