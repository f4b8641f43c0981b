package dev.dunlin.bench.faults;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Downloads;
import dev.dunlin.cli.host.Poll;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.cli.server.ServerKind;
import dev.dunlin.cli.server.ServerSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;

/** One WildFly and one Open Liberty on one durable PostgreSQL, all on loopback. */
final class Cluster implements AutoCloseable {
  private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(5);

  private final Path data;
  private final Checkout checkout;
  private final EmbeddedPostgres postgres;
  private final DatabaseUrl database;
  private final String operatorKey = Secrets.operatorKey();
  private final List<Server> servers = new CopyOnWriteArrayList<>();

  Cluster(Checkout checkout, Path data) throws IOException, InterruptedException {
    this.data = data;
    this.checkout = checkout;
    this.postgres = new EmbeddedPostgres(new Downloads(checkout), data);
    this.database = postgres.start();
  }

  /** Both at once, on the empty database, so that they race to migrate it. */
  void startServers() throws IOException, InterruptedException {
    String masterKey = Secrets.masterKey();
    for (ServerKind kind : ServerKind.values()) {
      servers.add(
          new Server(
              kind.install(new Downloads(checkout), data),
              checkout,
              new ServerSettings(
                  Ports.LOOPBACK,
                  Ports.anyFree(),
                  database,
                  masterKey,
                  operatorKey,
                  "127.0.0.1/32"),
              data.resolve("logs").resolve(kind.name().toLowerCase(Locale.ROOT))));
    }
    awaitReady();
  }

  void awaitReady() throws InterruptedException {
    for (Server server : servers) {
      server.awaitReady();
    }
  }

  List<Server> servers() {
    return servers;
  }

  ApiClient operator(Server server) {
    return new ApiClient(server.baseUrl(), operatorKey);
  }

  void killDatabase() throws IOException, InterruptedException {
    long postmaster =
        Long.parseLong(Files.readAllLines(databaseFiles().resolve("postmaster.pid")).get(0));
    ProcessHandle.of(postmaster).orElseThrow().destroyForcibly();
    Poll.until(LONGEST_OUTAGE, () -> !postgres.isRunning());
  }

  void stopDatabase() throws IOException, InterruptedException {
    postgres.stop();
  }

  void startDatabase() throws IOException, InterruptedException {
    postgres.restart();
  }

  Path databaseFiles() {
    return data.resolve("postgres");
  }

  Path backupFiles() {
    return data.resolve("backup");
  }

  /** Throws the database away, and starts the latest {@link Backup} in its place. */
  void restoreBackup() throws IOException, InterruptedException {
    postgres.stop();
    Directories.delete(databaseFiles());
    Files.move(backupFiles(), databaseFiles());
    postgres.restart();
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(database.withCredentials());
  }

  /** The first column of each row, if the statement has any. */
  List<String> query(String sql) {
    try (Connection connection = connect()) {
      return query(connection, sql);
    } catch (SQLException failure) {
      throw new IllegalStateException(sql, failure);
    }
  }

  static List<String> query(Connection connection, String sql) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(sql)) {
        ResultSet rows = statement.getResultSet();
        while (rows.next()) {
          values.add(rows.getString(1));
        }
      }
    }
    return values;
  }

  @Override
  public synchronized void close() throws IOException {
    servers.forEach(Server::close);
    postgres.close();
  }
}
