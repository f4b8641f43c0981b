package dev.dunlin.bench.harness;

import dev.dunlin.cli.client.Account;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.host.Directories;
import dev.dunlin.cli.host.Ports;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A throwaway Dunlin, started by {@code ./dunlin run} with its ordinary settings. */
public final class Node implements AutoCloseable {
  private final Path data;
  private final Process launcher;
  private final Credentials credentials;
  private final long firstServerPid;

  private Node(Path data, Process launcher) throws IOException {
    this.data = data;
    this.launcher = launcher;
    this.credentials = Credentials.read(data.resolve(Credentials.FILE_NAME));
    this.firstServerPid = pid("server.pid");
  }

  static Node start(String server) throws IOException, SQLException {
    Path home = Path.of(System.getProperty("dunlin.home"));
    // In the checkout, since a temporary directory may be in memory, where fsync costs nothing.
    Path data = Files.createTempDirectory(home.resolve("bench/target"), "data");
    ProcessBuilder run =
        new ProcessBuilder(
                home.resolve("dunlin").toString(),
                "run",
                "--no-sample",
                "--server",
                server,
                "--port",
                Integer.toString(Ports.anyFree()),
                "--data",
                data.toString())
            .redirectErrorStream(true);
    run.environment().put("DUNLIN_SKIP_BUILD", "yes");
    Process launcher = run.start();
    Runtime.getRuntime().addShutdownHook(new Thread(launcher::destroy));
    BufferedReader output = launcher.inputReader();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      System.err.println(line);
      if (line.startsWith("Dunlin is ready")) {
        Node node = new Node(data, launcher);
        try {
          node.requireDurable();
        } catch (SQLException | RuntimeException unfit) {
          node.close();
          throw unfit;
        }
        return node;
      }
    }
    throw new IOException("Dunlin did not start");
  }

  public Account newAccount(Map<String, ?> fields) {
    return Account.create(operator(), fields);
  }

  public ApiClient client(Account account) {
    return new ApiClient(credentials.baseUrl(), account.apiKey());
  }

  public java.net.URI baseUrl() {
    return credentials.baseUrl();
  }

  public ResourceUsage usage() throws IOException {
    try {
      return ResourceUsage.of(
          serverPid(),
          pid("postgres/postmaster.pid"),
          Long.parseLong(select("select pg_current_wal_lsn() - '0/0'")));
    } catch (SQLException failure) {
      throw new IOException(failure);
    }
  }

  public Connection connect() throws SQLException {
    return DriverManager.getConnection(credentials.dbUrl());
  }

  /** The first column of a query's first row. */
  public String select(String sql, Object... parameters) throws SQLException {
    try (Connection connection = connect();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet rows = statement.executeQuery()) {
        rows.next();
        return rows.getString(1);
      }
    }
  }

  /** Statements that are separated by semicolons run in one transaction. */
  public void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(credentials.dbUrl());
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  public Credentials credentials() {
    return credentials;
  }

  /** The server's heap in use after a full collection. */
  public long liveHeapBytes() throws IOException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process histogram =
        new ProcessBuilder(jcmd, Long.toString(serverPid()), "GC.class_histogram").start();
    try (BufferedReader lines = histogram.inputReader()) {
      return lines
          .lines()
          .filter(line -> line.startsWith("Total"))
          .mapToLong(line -> Long.parseLong(line.replaceAll(".* ", "")))
          .max()
          .orElseThrow();
    }
  }

  private void requireDurable() throws SQLException {
    Check.equal("fsync", "on", select("show fsync"));
    Check.equal("synchronous_commit", "on", select("show synchronous_commit"));
  }

  public void requireCleanAudit() {
    JsonNode audit = operator().get("/v1/audit");
    Check.equal("audit violations", "[]", audit.required("violations").toString());
  }

  @Override
  public void close() throws IOException {
    // Through its handle, which leaves the launcher's output open for its last words.
    launcher.toHandle().destroy();
    launcher.onExit().join();
    Directories.delete(data);
  }

  public ApiClient operator() {
    return new ApiClient(credentials.baseUrl(), credentials.operatorKey());
  }

  /** The launcher restarts a server that runs out of memory, which must not pass for a result. */
  private long serverPid() throws IOException {
    Check.equal("the server's process", firstServerPid, pid("server.pid"));
    return firstServerPid;
  }

  private long pid(String file) throws IOException {
    return Long.parseLong(Files.readAllLines(data.resolve(file)).get(0).strip());
  }
}
