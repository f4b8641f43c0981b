package dev.dunlin.it.system.release;

import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.database.EmbeddedPostgres;
import dev.dunlin.cli.host.Downloads;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A stock server and a PostgreSQL on which the deployment guide's own commands are run. */
final class GuidedInstallation implements AutoCloseable {
  private final Release release;
  private final StockServer server;
  private final EmbeddedPostgres postgres;
  private final Path settings;
  private final Map<String, String> variables;
  private @Nullable Shell terminal;

  GuidedInstallation(Release release, StockServer server, Downloads downloads, Path directory)
      throws IOException, InterruptedException {
    this.release = release;
    this.server = server;
    this.postgres = new EmbeddedPostgres(downloads, directory);
    this.settings = directory.resolve("dunlin.env");
    this.variables = new HashMap<>(server.variables());
    variables.put("SETTINGS", settings.toString());
    variables.put("DUNLIN_EGRESS_ALLOW", "127.0.0.1/32");
    variables.put("JDK_JAVA_OPTIONS", System.getenv("DUNLIN_JAVA_OPTS"));
  }

  /** Returns while the server is still starting, with its database down. */
  void start() throws IOException, InterruptedException, SQLException {
    DatabaseUrl administrator = postgres.start();
    try (Connection connection = DriverManager.getConnection(administrator.withCredentials());
        Statement sql = connection.createStatement()) {
      for (String statement : release.guide("The database").lines().toList()) {
        sql.execute(statement);
      }
    }
    variables.put(
        "DB_HOST", URI.create(administrator.address().substring("jdbc:".length())).getAuthority());
    String commands = release.guide("The settings") + release.guide(server.heading());
    postgres.stop();
    terminal = new Shell(release.home(), variables, commands);
  }

  void startDatabaseOnceTheServerWaits() throws IOException, InterruptedException {
    terminal.awaitOutput("Waiting for the database", server.kind().failedCodes());
    postgres.restart();
  }

  StockServer server() {
    return server;
  }

  Shell terminal() {
    return terminal;
  }

  String runInAnotherTerminal(String heading) throws IOException {
    return Shell.run(release.home(), variables, release.guide(heading));
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + variables.get("PORT"));
  }

  ApiClient operator() throws IOException {
    Properties written = new Properties();
    written.load(new StringReader(Files.readString(settings)));
    return new ApiClient(url(), written.getProperty("DUNLIN_OPERATOR_KEY"));
  }

  @Override
  public void close() throws IOException {
    try (postgres) {
      if (terminal != null) {
        terminal.close();
      }
    }
  }
}
