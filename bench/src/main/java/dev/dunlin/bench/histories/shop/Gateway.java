package dev.dunlin.bench.histories.shop;

import static dev.dunlin.bench.histories.shop.Fields.atoms;
import static dev.dunlin.bench.histories.shop.Fields.text;
import static dev.dunlin.bench.histories.shop.Fields.textOrNull;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A gateway that does as the history tells it, and keeps a book that Dunlin never sees. It keeps
 * the contract: a key moves money once, and a cancelled key never does.
 */
public final class Gateway implements AutoCloseable {
  /** What befalls the next charge or refund. */
  public enum Mishap {
    NONE,
    WAITS,
    WAITS_AND_CANNOT_BE_STOPPED,
    ANSWER_LOST
  }

  /** How a card answers. */
  public enum Card {
    WORKS,
    DECLINED,
    STOLEN
  }

  /** The states that the contract names, in lower case. */
  public enum Status {
    PENDING,
    SUCCEEDED,
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A charge or a refund. A refund has no token. */
  public record Entry(
      String key, @Nullable String token, long atoms, Status status, Mishap mishap) {
    public boolean isCharge() {
      return token != null;
    }

    Entry with(Status next) {
      return new Entry(key, token, atoms, next, mishap);
    }

    @Override
    public String toString() {
      return (isCharge() ? "the charge of " : "the refund of ") + atoms;
    }
  }

  private static final JsonMapper JSON = new JsonMapper();

  private final String secret = Secrets.webhookSecret();
  // A later gateway may get the same port, and must not take this one's calls.
  private final String root = "/" + UUID.randomUUID();
  private final Map<String, Entry> book = new LinkedHashMap<>();
  private final Map<String, Card> cards = new HashMap<>();
  private final List<Entry> unanswered = new ArrayList<>();
  private final HttpServer server;
  private Mishap next = Mishap.NONE;

  Gateway() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(root, this::serve);
    server.start();
  }

  /** The body that adds it to an account. */
  Map<String, String> asProcessor() {
    String url = "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + root;
    return Map.of("kind", "http", "url", url, "secret", secret);
  }

  public synchronized void expect(Mishap mishap) {
    next = mishap;
  }

  public synchronized void set(String token, Card card) {
    cards.put(token, card);
  }

  public synchronized List<Entry> book() {
    return List.copyOf(book.values());
  }

  /** What it has taken, less what it has given back. */
  public long keptAtoms() {
    return book().stream()
        .filter(entry -> entry.status() == Status.SUCCEEDED)
        .mapToLong(entry -> entry.isCharge() ? entry.atoms() : -entry.atoms())
        .sum();
  }

  synchronized Entry decide(Entry entry, Status status) {
    book.put(entry.key(), entry.with(status));
    return entry.with(status);
  }

  /** The entries whose answers were lost since this was last asked. */
  synchronized List<Entry> takeUnanswered() {
    List<Entry> lost = List.copyOf(unanswered);
    unanswered.clear();
    return lost;
  }

  void sendWebhook(ApiClient dunlin, String path, Entry entry) {
    String id = UUID.randomUUID().toString();
    String type = entry.isCharge() ? "charge.updated" : "refund.updated";
    String body = JSON.writeValueAsString(Map.of("type", type, "id", id, "key", entry.key()));
    long sentAt = Instant.now().getEpochSecond();
    try {
      dunlin
          .withHeader("webhook-id", id)
          .withHeader("webhook-timestamp", Long.toString(sentAt))
          .withHeader("webhook-signature", new Webhook(secret).sign(id, sentAt, body))
          .post(path, body);
    } catch (WebhookSigningException | EmptyWebhookSecretException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private synchronized void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String[] path = exchange.getRequestURI().getPath().substring(root.length()).split("/", -1);
      if (path.length == 2) {
        receive(exchange, JSON.readTree(exchange.getRequestBody().readAllBytes()));
      } else {
        answer(exchange, path.length == 3 ? book.get(path[2]) : cancel(path[2]));
      }
    }
  }

  private void receive(HttpExchange exchange, JsonNode asked) throws IOException {
    String key = text(asked, "key");
    if (!book.containsKey(key)) {
      String token = textOrNull(asked, "/token");
      Status status = cardOf(token) == Card.WORKS ? Status.SUCCEEDED : Status.FAILED;
      boolean waits = next == Mishap.WAITS || next == Mishap.WAITS_AND_CANNOT_BE_STOPPED;
      Entry entry =
          new Entry(key, token, atoms(asked, "amount"), waits ? Status.PENDING : status, next);
      book.put(key, entry);
      next = Mishap.NONE;
      if (entry.mishap() == Mishap.ANSWER_LOST) {
        unanswered.add(entry);
        exchange.sendResponseHeaders(502, -1);
        return;
      }
    }
    answer(exchange, book.get(key));
  }

  private Entry cancel(String key) {
    Entry entry =
        book.computeIfAbsent(key, unseen -> new Entry(key, "", 0, Status.FAILED, Mishap.NONE));
    return entry.status() == Status.PENDING && entry.mishap() == Mishap.WAITS
        ? decide(entry, Status.FAILED)
        : entry;
  }

  private Card cardOf(@Nullable String token) {
    return cards.getOrDefault(token, Card.WORKS);
  }

  private void answer(HttpExchange exchange, @Nullable Entry entry) throws IOException {
    if (entry == null) {
      exchange.sendResponseHeaders(404, -1);
      return;
    }
    Map<String, Object> fields =
        new HashMap<>(Map.of("id", entry.key(), "status", entry.status().toString()));
    if (entry.status() == Status.FAILED) {
      fields.put("failure_code", "card_declined");
      fields.put("hard_decline", cardOf(entry.token()) == Card.STOLEN);
    }
    byte[] body = JSON.writeValueAsBytes(fields);
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
  }
}
