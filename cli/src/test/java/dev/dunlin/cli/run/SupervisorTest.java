package dev.dunlin.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.host.Checkout;
import dev.dunlin.cli.server.AppServer;
import dev.dunlin.cli.server.ServerSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SupervisorTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.postgresql.util.PSQLException: Connection attempt timed out.",
        "org.postgresql.util.PSQLException: FATAL: the database system is starting up",
        "java.net.ConnectException: Connection refused",
        "java.net.SocketTimeoutException: Connect timed out"
      })
  void startsAgainWhenTheDatabaseWasSlowOrRestarting(String message) throws Exception {
    FailsOnce server = new FailsOnce(message);

    start(server);

    assertThat(server.starts).isEqualTo(2);
  }

  @Test
  void givesUpOnAFaultThatWillNotPass() {
    FailsOnce server =
        new FailsOnce(
            "org.postgresql.util.PSQLException: ERROR: permission denied for schema public");

    assertThatThrownBy(() -> start(server)).hasMessageContaining("permission denied");
    assertThat(server.starts).isEqualTo(1);
  }

  private void start(AppServer server) throws IOException, InterruptedException {
    HttpServer health = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    health.createContext(
        "/health/ready",
        exchange -> {
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    health.start();
    Checkout checkout = new Checkout(directory, Files.createFile(directory.resolve("built.ear")));
    DatabaseUrl unused = new DatabaseUrl("jdbc:postgresql://127.0.0.1/unused", "user", "");
    ServerSettings settings =
        new ServerSettings("127.0.0.1", health.getAddress().getPort(), unused, "", "", "");
    try (DataDirectory data = DataDirectory.open(directory.resolve("data"));
        ServerProcess process = new ServerProcess(server, checkout, settings, data)) {
      new Supervisor(process, null).startServer();
    } finally {
      health.stop(0);
    }
  }

  /** Like a real server, it stays up after its deployment has failed. */
  private final class FailsOnce implements AppServer {
    private final String message;
    int starts;

    FailsOnce(String message) {
      this.message = message;
    }

    @Override
    public String name() {
      return "The server";
    }

    @Override
    public void configure(Checkout checkout) throws IOException {
      Files.createDirectories(deployments());
    }

    @Override
    public Path deployments() {
      return directory.resolve("deployments");
    }

    @Override
    public ProcessBuilder command(List<String> jvmOptions) {
      starts++;
      String log = starts == 1 ? "Caused by: " + message + "\nFAILED" : "DEPLOYED";
      return new ProcessBuilder("sh", "-c", "echo \"$0\"; read -r never", log, jvmOptions.get(0));
    }

    @Override
    public List<String> deployedCodes() {
      return List.of("DEPLOYED");
    }

    @Override
    public List<String> failedCodes() {
      return List.of("FAILED");
    }
  }
}
