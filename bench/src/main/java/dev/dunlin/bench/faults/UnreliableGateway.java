package dev.dunlin.bench.faults;

import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.EmptyWebhookSecretException;
import com.standardwebhooks.exceptions.WebhookSigningException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.dunlin.cli.client.ApiClient;
import dev.dunlin.cli.host.Ports;
import dev.dunlin.cli.host.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An http processor's gateway behind a bad network. It keeps the contract's promise that a key
 * moves money once, and a book of its own, which Dunlin never sees.
 */
final class UnreliableGateway implements AutoCloseable {
  /** Money that has moved. */
  record Entry(String key, String token, long amountAtom) {}

  /** What can befall a call, and in how many of a hundred. */
  enum Mishap {
    REQUEST_DROPPED(1),
    ANSWER_DROPPED(2),
    ERROR_AFTER_CHARGING(1),
    ARRIVED_AFTER_THE_TIMEOUT(1),
    WEBHOOK_REPEATED_LATE(3),
    NONE(92);

    private final int percent;

    Mishap(int percent) {
      this.percent = percent;
    }
  }

  private static final JsonMapper JSON = new JsonMapper();
  private static final int TIMEOUT_SECONDS = 2;
  private static final int DECLINED_PERCENT = 3;
  private static final int LOOK_UPS_DROPPED_PERCENT = 5;
  private static final int LONGEST_USUAL_MILLIS = 300;

  private final long seed;
  private final List<URI> nodes;
  private final String secret = Secrets.webhookSecret();
  private final Map<String, String> webhookPaths = new ConcurrentHashMap<>();
  private final Map<String, Entry> byKey = new ConcurrentHashMap<>();
  private final Queue<Entry> book = new ConcurrentLinkedQueue<>();
  private final Map<String, String> declinedKeyByToken = new ConcurrentHashMap<>();
  private final Map<String, Integer> callsByToken = new ConcurrentHashMap<>();
  private final Map<Mishap, Integer> mishaps = new ConcurrentHashMap<>();
  private final AtomicInteger repeatedKeys = new AtomicInteger();
  private final AtomicInteger webhooksLost = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;
  private volatile boolean isUnreliable;

  UnreliableGateway(long seed, List<URI> nodes) throws IOException {
    this.seed = seed;
    this.nodes = nodes;
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 512);
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** Adds itself to an account, under a name of that account's. Returns the processor's id. */
  String connect(ApiClient api, String merchant) {
    JsonNode processor =
        api.post(
            "/v1/processors",
            Map.of(
                "kind",
                "http",
                "url",
                "http://" + Ports.LOOPBACK + ":" + server.getAddress().getPort() + "/" + merchant,
                "secret",
                secret,
                "timeout_seconds",
                TIMEOUT_SECONDS));
    webhookPaths.put(merchant, URI.create(processor.required("webhook_url").asString()).getPath());
    return processor.required("id").asString();
  }

  void beUnreliable(boolean unreliable) {
    isUnreliable = unreliable;
  }

  List<Entry> book() {
    return List.copyOf(book);
  }

  Map<Mishap, Integer> mishaps() {
    return new TreeMap<>(mishaps);
  }

  /** How often Dunlin sent a key that had moved money already. */
  int repeatedKeys() {
    return repeatedKeys.get();
  }

  int declines() {
    return declinedKeyByToken.size();
  }

  int webhooksLost() {
    return webhooksLost.get();
  }

  /** Breaks the promise: one key is forgotten, and then arrives again. */
  void plantDoubleCharge() {
    Entry first = book.element();
    byKey.remove(first.key());
    charge(first, false);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  /** An exchange that is closed without an answer breaks its connection. */
  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String[] path = exchange.getRequestURI().getPath().split("/", -1);
      if (exchange.getRequestMethod().equals("GET")) {
        lookUp(exchange, path[path.length - 1]);
        return;
      }
      JsonNode body = JSON.readTree(exchange.getRequestBody().readAllBytes());
      Entry asked =
          new Entry(
              body.required("key").asString(),
              body.required("token").asString(),
              body.required("amount_atom").asLong());
      if (byKey.containsKey(asked.key())) {
        repeatedKeys.incrementAndGet();
      }
      if (isUnreliable) {
        chargeUnreliably(exchange, path[1], asked);
      } else {
        answer(exchange, charge(asked, false));
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void lookUp(HttpExchange exchange, String key) throws IOException, InterruptedException {
    Entry entry = byKey.get(key);
    if (isUnreliable) {
      SplittableRandom random = randomFor("look-up " + (entry == null ? "" : entry.token()));
      // The answer may be out of date by the time it arrives.
      Thread.sleep(random.nextInt(LONGEST_USUAL_MILLIS));
      if (random.nextInt(100) < LOOK_UPS_DROPPED_PERCENT) {
        return;
      }
    }
    answer(exchange, entry);
  }

  /** By card and call, so that the order in which threads arrive decides nothing. */
  private SplittableRandom randomFor(String token) {
    int call = callsByToken.merge(token, 1, Integer::sum);
    return new SplittableRandom((((long) token.hashCode() << 32) | call) ^ (seed * 1_000_003));
  }

  private void chargeUnreliably(HttpExchange exchange, String merchant, Entry asked)
      throws IOException, InterruptedException {
    SplittableRandom random = randomFor(asked.token());
    Mishap mishap = draw(random);
    mishaps.merge(mishap, 1, Integer::sum);
    if (mishap == Mishap.REQUEST_DROPPED) {
      return;
    }
    if (mishap == Mishap.ARRIVED_AFTER_THE_TIMEOUT) {
      Thread.sleep(TIMEOUT_SECONDS * 1000L + random.nextInt(2000));
    }
    Entry booked = charge(asked, random.nextInt(100) < DECLINED_PERCENT);
    Runnable notifyAll = () -> nodes.forEach(node -> notify(node, merchant, booked.key()));
    if (mishap != Mishap.NONE) {
      threads.execute(notifyAll);
    }
    if (mishap == Mishap.WEBHOOK_REPEATED_LATE) {
      CompletableFuture.delayedExecutor(random.nextInt(20_000), TimeUnit.MILLISECONDS, threads)
          .execute(notifyAll);
    }
    Thread.sleep(random.nextInt(LONGEST_USUAL_MILLIS));
    if (mishap == Mishap.ERROR_AFTER_CHARGING) {
      exchange.sendResponseHeaders(502, -1);
    } else if (mishap != Mishap.ANSWER_DROPPED) {
      answer(exchange, booked);
    }
  }

  private static Mishap draw(SplittableRandom random) {
    int left = random.nextInt(100);
    for (Mishap mishap : Mishap.values()) {
      left -= mishap.percent;
      if (left < 0) {
        return mishap;
      }
    }
    return Mishap.NONE;
  }

  /** A card is declined once at most, so that its retry, under a new key, succeeds. */
  private Entry charge(Entry asked, boolean decline) {
    return byKey.computeIfAbsent(
        asked.key(),
        key -> {
          if (!decline || declinedKeyByToken.putIfAbsent(asked.token(), key) != null) {
            book.add(asked);
          }
          return asked;
        });
  }

  /** Each node gets a copy, which races the call's own answer. One that is down never hears. */
  private void notify(URI node, String merchant, String key) {
    String id = "updated_" + key;
    String body = JSON.writeValueAsString(Map.of("type", "charge.updated", "id", id, "key", key));
    long now = Instant.now().getEpochSecond();
    try {
      ApiClient.anonymous(node)
          .withHeader("webhook-id", id)
          .withHeader("webhook-timestamp", Long.toString(now))
          .withHeader("webhook-signature", new Webhook(secret).sign(id, now, body))
          .send("POST", Objects.requireNonNull(webhookPaths.get(merchant)), body);
    } catch (UncheckedIOException nodeIsDown) {
      webhooksLost.incrementAndGet();
    } catch (WebhookSigningException | EmptyWebhookSecretException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private void answer(HttpExchange exchange, @Nullable Entry entry) throws IOException {
    if (entry == null) {
      exchange.sendResponseHeaders(404, -1);
      return;
    }
    byte[] body =
        JSON.writeValueAsBytes(
            entry.key().equals(declinedKeyByToken.get(entry.token()))
                ? Map.of(
                    "id", entry.key(), "status", "failed", "failure_code", "insufficient_funds")
                : Map.of(
                    "id", entry.key(), "status", "succeeded", "amount_atom", entry.amountAtom()));
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body);
  }
}
