package dev.dunlin.it.payment;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.client.ApiResponse;
import dev.dunlin.cli.host.Secrets;
import dev.dunlin.it.Sandbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An http processor's gateway, with a book of its own. A charge's first status comes from its
 * token: {@code ok}, {@code soft}, {@code hard}, {@code pending}, {@code action}, or {@code lost},
 * which succeeds and then drops the connection.
 */
public final class FakeGateway implements AutoCloseable {
  /** A charge or a refund in the book. */
  public record Entry(
      String key, String status, long amountAtom, String currency, String failureCode) {
    Entry with(String newStatus, long newAmount, String code) {
      return new Entry(key, newStatus, newAmount, currency, code);
    }
  }

  private static final JsonMapper JSON = new JsonMapper();

  private final String secret = Secrets.webhookSecret();
  private final Map<String, Entry> charges = new LinkedHashMap<>();
  private final Map<String, Entry> refunds = new LinkedHashMap<>();
  private final Map<String, JsonNode> requests = new HashMap<>();
  private final AtomicInteger calls = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<String> throttles = new ConcurrentLinkedQueue<>();
  private final HttpServer server;
  private volatile boolean down;
  private volatile boolean refusesLists;
  private volatile String refundStatus = "succeeded";
  private volatile Consumer<Entry> beforeAnswering = entry -> {};
  private volatile CompletableFuture<Void> held = CompletableFuture.completedFuture(null);
  private final AtomicReference<Runnable> duringNextLookUp = new AtomicReference<>();
  private String processorId;
  private URI webhookUrl;

  public FakeGateway() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 1024);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** Sets it up as one of the account's processors, and returns the processor's id. */
  public String connect(Sandbox shop, Map<String, ?> moreSettings) {
    Map<String, Object> settings = new HashMap<>(moreSettings);
    settings.putAll(
        Map.of(
            "kind",
            "http",
            "url",
            "http://127.0.0.1:" + server.getAddress().getPort(),
            "secret",
            secret));
    JsonNode processor = shop.api().post("/v1/processors", settings);
    processorId = processor.required("id").asString();
    webhookUrl = URI.create(processor.required("webhook_url").asString());
    return processorId;
  }

  public String customer(Sandbox shop, String token) {
    String customer = shop.api().create("/v1/customers", Map.of("name", "Example Ltd"));
    payWith(shop, customer, token);
    return customer;
  }

  public String payWith(Sandbox shop, String customer, String token) {
    return shop.api()
        .create(
            "/v1/payment-methods",
            Map.of(
                "customer_id",
                customer,
                "processor_id",
                processorId,
                "token",
                token,
                "make_default",
                true));
  }

  public synchronized List<Entry> charges() {
    return List.copyOf(charges.values());
  }

  public synchronized List<Entry> refunds() {
    return List.copyOf(refunds.values());
  }

  /** The amounts that it has really taken, oldest first. */
  public List<Long> taken() {
    return charges().stream()
        .filter(entry -> entry.status().equals("succeeded"))
        .map(Entry::amountAtom)
        .toList();
  }

  /** The body that first brought the key. */
  public synchronized JsonNode request(String key) {
    return requests.get(key);
  }

  public Entry lastCharge() {
    return charges().get(charges().size() - 1);
  }

  public int calls() {
    return calls.get();
  }

  /** Changes a charge or a refund in the book, and tells nobody. */
  public synchronized void set(String key, String status, long amountAtom) {
    Map<String, Entry> book = charges.containsKey(key) ? charges : refunds;
    book.put(
        key,
        book.get(key)
            .with(status, amountAtom, status.equals("failed") ? "insufficient_funds" : null));
  }

  /** From now on it answers 404 for the charge. */
  public synchronized void forget(String key) {
    charges.remove(key);
  }

  /** While it is down, it answers 503 and enters nothing. */
  public void setDown(boolean isDown) {
    down = isDown;
  }

  /** Answers that many calls with 429, and enters none of them. */
  public void throttleNext(int count, String retryAfter) {
    throttles.addAll(Collections.nCopies(count, retryAfter));
  }

  /** While it does, it answers a list by reference with an object that has no list in it. */
  public void refuseLists(boolean refuses) {
    refusesLists = refuses;
  }

  public void startRefundsAs(String status) {
    refundStatus = status;
  }

  /** Runs after each new charge or refund is in the book, before it is answered. */
  public void beforeAnswering(Consumer<Entry> action) {
    beforeAnswering = action;
  }

  /** Runs once, after a look-up has read the book and before it is answered. */
  public void duringNextLookUp(Runnable action) {
    duringNextLookUp.set(action);
  }

  /** Keeps back the answers to new charges and refunds until the result is completed. */
  public CompletableFuture<Void> holdAnswers() {
    held = new CompletableFuture<>();
    return held;
  }

  /** Posts a signed webhook to Dunlin. */
  public ApiResponse notify(String eventId, String type, String key, Map<String, ?> moreFields) {
    Map<String, Object> fields = new HashMap<>(moreFields);
    fields.putAll(Map.of("id", eventId, "type", type, "key", key));
    String body = JSON.writeValueAsString(fields);
    long seconds = Instant.now().getEpochSecond();
    try {
      return ApiClient.anonymous(webhookUrl)
          .withHeader("webhook-id", eventId)
          .withHeader("webhook-timestamp", Long.toString(seconds))
          .withHeader("webhook-signature", new Webhook(secret).sign(eventId, seconds, body))
          .send("POST", webhookUrl.getPath(), body);
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public void close() {
    held.complete(null);
    server.stop(0);
    threads.shutdownNow();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      calls.incrementAndGet();
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      if (down || !isSigned(exchange, body)) {
        exchange.sendResponseHeaders(down ? 503 : 401, -1);
        return;
      }
      String retryAfter = throttles.poll();
      if (retryAfter != null) {
        exchange.getResponseHeaders().set("Retry-After", retryAfter);
        exchange.sendResponseHeaders(429, -1);
        return;
      }
      String[] path = exchange.getRequestURI().getPath().substring(1).split("/");
      JsonNode request = JSON.readTree(body.isEmpty() ? "{}" : body);
      String query = exchange.getRequestURI().getQuery();
      if (query != null) {
        answer(
            exchange,
            refusesLists
                ? JSON.createObjectNode()
                : under(path[0], query.replaceFirst("^reference=", "")));
        return;
      }
      Entry entry = enter(path, request);
      if (path.length == 1) {
        beforeAnswering.accept(entry);
        held.join();
      } else if (path.length == 2) {
        Optional.ofNullable(duringNextLookUp.getAndSet(null)).ifPresent(Runnable::run);
      }
      if (entry == null) {
        exchange.sendResponseHeaders(404, -1);
      } else if (!request.path("token").asString("").equals("lost")) {
        answer(exchange, json(entry));
      }
    }
  }

  private synchronized JsonNode under(String kind, String reference) {
    ObjectNode list = JSON.createObjectNode();
    ArrayNode data = list.putArray("data");
    for (Entry entry : kind.equals("charges") ? charges() : refunds()) {
      JsonNode request = requests.get(entry.key());
      if (request != null && request.path("reference").asString("").equals(reference)) {
        data.add(
            json(entry)
                .put("key", entry.key())
                .put("currency", entry.currency())
                .put("charge_key", request.path("charge_key").asString(null)));
      }
    }
    return list;
  }

  private synchronized Entry enter(String[] path, JsonNode request) {
    boolean isCharge = path[0].equals("charges");
    Map<String, Entry> book = isCharge ? charges : refunds;
    if (path.length == 1) {
      return book.computeIfAbsent(
          request.required("key").asString(), key -> first(key, isCharge, request));
    }
    String key = path[1];
    if (path.length == 2) {
      return book.get(key);
    }
    if (!isCharge) {
      return null;
    }
    return book.compute(
        key,
        (same, entry) -> {
          if (path[2].equals("capture")) {
            return entry.status().equals("authorized")
                ? entry.with("succeeded", request.required("amount_atom").asLong(), null)
                : entry;
          }
          if (entry == null) {
            return new Entry(key, "failed", 0, "", "canceled");
          }
          return List.of("authorized", "requires_action").contains(entry.status())
              ? entry.with("failed", entry.amountAtom(), "canceled")
              : entry;
        });
  }

  private Entry first(String key, boolean isCharge, JsonNode request) {
    requests.put(key, request);
    long amount = request.required("amount_atom").asLong();
    Entry entry =
        new Entry(key, refundStatus, amount, request.required("currency").asString(), null);
    if (!isCharge) {
      return entry;
    }
    String token = request.required("token").asString();
    if (token.startsWith("code:")) {
      return entry.with("failed", amount, token.substring("code:".length()));
    }
    return switch (token) {
      case "soft" -> entry.with("failed", amount, "insufficient_funds");
      case "hard" -> entry.with("failed", amount, "stolen_card");
      case "pending" -> entry.with("pending", amount, null);
      case "action" -> entry.with("requires_action", amount, null);
      default ->
          entry.with(
              request.required("capture").asBoolean() ? "succeeded" : "authorized", amount, null);
    };
  }

  private static ObjectNode json(Entry entry) {
    return JSON.createObjectNode()
        .put("id", "gw_" + entry.key())
        .put("status", entry.status())
        .put("amount_atom", entry.amountAtom())
        .put("failure_code", entry.failureCode())
        .put("hard_decline", "stolen_card".equals(entry.failureCode()))
        .put(
            "action_url",
            entry.status().equals("requires_action")
                ? "https://gateway.example.com/" + entry.key()
                : null);
  }

  private static void answer(HttpExchange exchange, JsonNode body) throws IOException {
    byte[] json = JSON.writeValueAsBytes(body);
    exchange.sendResponseHeaders(200, json.length);
    exchange.getResponseBody().write(json);
  }

  private boolean isSigned(HttpExchange exchange, String body) {
    Map<String, List<String>> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
    try {
      new Webhook(secret).verify(body, headers);
      return true;
    } catch (WebhookVerificationException forged) {
      return false;
    } catch (Exception impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
