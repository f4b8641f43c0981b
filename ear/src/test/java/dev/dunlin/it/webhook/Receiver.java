package dev.dunlin.it.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import dev.dunlin.it.Polling;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.awaitility.core.ConditionFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A webhook receiver on loopback that keeps what it is sent, and answers as a test tells it. */
public final class Receiver implements AutoCloseable {
  /** One request. */
  public record Received(HttpHeaders headers, String body) {
    public JsonNode json() {
      return JsonMapper.shared().readTree(body);
    }
  }

  private final List<Received> received = new CopyOnWriteArrayList<>();
  private final List<Runnable> cleanUps = new ArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile HttpHandler answer;

  Receiver(String address, HttpHandler answer) throws IOException {
    this(HttpServer.create(new InetSocketAddress(address, 0), 256), answer);
  }

  Receiver(HttpServer server, HttpHandler answer) {
    this.answer = answer;
    this.server = server;
    server.setExecutor(threads);
    server.createContext("/", this::receive);
    server.start();
  }

  public static Receiver answering(int status) throws IOException {
    return new Receiver("127.0.0.1", exchange -> exchange.sendResponseHeaders(status, -1));
  }

  public void answer(int status) {
    answer(exchange -> exchange.sendResponseHeaders(status, -1));
  }

  public void answer(HttpHandler handler) {
    answer = handler;
  }

  /** Adds an endpoint, which is disabled on closing so that nothing more goes to the port. */
  public String register(Sandbox shop, Map<String, ?> settings) {
    Map<String, Object> body = new HashMap<>(settings);
    body.put("url", url());
    String id = shop.api().create("/v1/webhook-endpoints", body);
    cleanUps.add(
        () ->
            shop.api().send("PATCH", "/v1/webhook-endpoints/" + id, Map.of("status", "disabled")));
    return id;
  }

  public List<Received> awaitRequests(int count) {
    patiently().until(() -> received.size() >= count);
    return requests();
  }

  public List<Received> requests() {
    return List.copyOf(received);
  }

  public static ConditionFactory patiently() {
    return Polling.atMost(Duration.ofSeconds(40));
  }

  public String url() {
    return (server instanceof HttpsServer ? "https://" : "http://")
        + server.getAddress().getHostString()
        + ":"
        + port()
        + "/hook";
  }

  int port() {
    return server.getAddress().getPort();
  }

  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
    server.stop(0);
    threads.shutdownNow();
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      HttpHandler current = answer;
      received.add(
          new Received(
              HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
      current.handle(exchange);
    }
  }
}
