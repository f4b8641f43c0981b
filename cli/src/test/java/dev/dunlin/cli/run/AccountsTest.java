package dev.dunlin.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.Credentials;
import dev.dunlin.cli.database.DatabaseUrl;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.server.ServerSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class AccountsTest {
  private final Map<String, String> passwords = new ConcurrentHashMap<>();
  private HttpServer dunlin;

  @TempDir Path directories;

  @BeforeEach
  void start() throws IOException {
    dunlin = HttpServer.create(new InetSocketAddress(Ports.LOOPBACK, 0), 0);
    dunlin.createContext("/", this::answer);
    dunlin.start();
  }

  @AfterEach
  void stop() {
    dunlin.stop(0);
  }

  @Test
  void eachDirectoryOnADatabaseGetsOneConsoleUserOfItsOwn() throws Exception {
    Credentials first = prepare("first");
    Credentials second = prepare("second");

    assertThat(prepare("second")).isEqualTo(second);
    assertThat(second.consoleUser()).isEqualTo("admin-2");
    assertThat(passwords)
        .isEqualTo(Map.of("admin", first.consolePassword(), "admin-2", second.consolePassword()));
  }

  @Test
  void aDirectoryFromBeforeTheConsoleKeepsItsPassword() throws Exception {
    Credentials before = prepare("old");
    Files.delete(directories.resolve("old/console-user.id"));
    passwords.clear();

    assertThat(prepare("old")).isEqualTo(before);
    assertThat(passwords).isEqualTo(Map.of("admin", before.consolePassword()));
  }

  private Credentials prepare(String directory) throws IOException, InterruptedException {
    DatabaseUrl database =
        DatabaseUrl.parse("jdbc:postgresql://127.0.0.1/unused?user=dunlin&password=none", Map.of());
    ServerSettings settings =
        new ServerSettings(Ports.LOOPBACK, dunlin.getAddress().getPort(), database, "", "op_1", "");
    try (DataDirectory data = DataDirectory.open(directories.resolve(directory))) {
      return new Accounts(data, settings).prepare(false);
    }
  }

  private void answer(HttpExchange call) throws IOException {
    try (call) {
      JsonNode body = JsonMapper.shared().readTree(call.getRequestBody());
      boolean isTaken =
          body.has("username")
              && passwords.putIfAbsent(
                      body.required("username").asString(), body.required("password").asString())
                  != null;
      call.sendResponseHeaders(isTaken ? 409 : 200, 0);
      call.getResponseBody().write("{\"id\":\"x_1\",\"api_key\":\"sk_test_1\"}".getBytes(UTF_8));
    }
  }
}
