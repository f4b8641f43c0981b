package dev.dunlin.bench.billing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** An http processor's gateway that takes a set time to accept each charge. */
final class SlowGateway implements AutoCloseable {
  private static final JsonMapper JSON = new JsonMapper();

  private final Map<String, Long> book = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile int delayMillis;

  SlowGateway() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    server.setExecutor(threads);
    server.createContext("/charges", this::charge);
    server.start();
  }

  /** Returns the processor's id. */
  String connect(ApiClient api) {
    return api.create(
        "/v1/processors",
        Map.of(
            "kind",
            "http",
            "url",
            "http://127.0.0.1:" + server.getAddress().getPort(),
            "secret",
            Secrets.webhookSecret()));
  }

  /** Empties the book, and takes this long over each charge from now on. */
  void begin(int millis) {
    book.clear();
    delayMillis = millis;
  }

  String countAndSum() {
    return book.size() + " for " + book.values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private void charge(HttpExchange exchange) throws IOException {
    try (exchange) {
      // A look-up finds nothing, so Dunlin sends the key again. The book takes it only once.
      if (exchange.getRequestMethod().equals("GET")) {
        exchange.sendResponseHeaders(404, -1);
        return;
      }
      JsonNode charge = JSON.readTree(exchange.getRequestBody().readAllBytes());
      String key = charge.required("key").asString();
      book.putIfAbsent(key, charge.required("amount_atom").asLong());
      Thread.sleep(delayMillis);
      byte[] answer =
          JSON.writeValueAsString(Map.of("id", key, "status", "succeeded")).getBytes(UTF_8);
      exchange.sendResponseHeaders(200, answer.length);
      exchange.getResponseBody().write(answer);
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }
}
